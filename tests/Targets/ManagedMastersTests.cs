using FsCheck.Fluent;

namespace I2cConformance.Tests;

internal static class ManagedMastersTests
{
    /// <summary>Writes to one address, with the byte 0x42 in one case of five.</summary>
    static readonly TestOptions Sometimes = new()
    {
        Sweep = false,
        Cases = 60,
        Generator = _ =>
            Gen.Elements<byte>(1, 2, 3, 4, 0x42).Select(value => Scenario.Of(Message.Write(0x08, 7, value))),
    };

    static readonly (string Name, Target Target, string Rule, string Says)[] Fatal =
    [
        ("throws", Masters.Of<Throws>(), "no-crash", "threw InvalidOperationException in Throws.Misbehave: no"),
        ("exits", Masters.Of<Exits>(), "no-crash", "exit code 3"),
        ("recurses", Masters.Of<Recurses>(), "no-crash", "overflowed its stack"),
        ("spins", Masters.Of<Spins>(), "terminates", "stopped making pin, delay or clock calls"),
        ("catches everything", Masters.Of<CatchesEverything>(), "terminates", "still waiting"),
        (
            "throws and leaves a static lock set",
            Masters.Of<ThrowsWhileLocked>(),
            "no-crash",
            "threw InvalidOperationException"
        ),
        (
            "throws in this process",
            Masters.InProcess("m", pins => new Throws(pins)),
            "no-crash",
            "threw InvalidOperationException"
        ),
    ];

    public static IEnumerable<Test> All() => [.. Fatal.Select(fatal => Case($"a master that {fatal.Name}", () =>
                {
                    var report = Conformance.Test(fatal.Target, Sometimes);
                    Same(Findings(report), $"{fatal.Rule}: transfer; write 0x08 data 42");
                    Contains(report.Findings[0].Violation.Message, fatal.Says);
                    Equal(report.Cases, 60);
                })), Case("a fault that needs state from earlier cases gets a case that replays", () =>
            {
                var target = Masters.Of<Remembers>();
                var example = Conformance.Test(target, Sometimes).Findings.Single().Counterexamples.Single();
                Equal(
                    ((Scenario)example.Scenario)
                        .Messages.SelectMany(message => message.Data)
                        .Count(value => value == 0x42),
                    3
                );
                Equal(example.Scenario.DataBytes, 3);
                Same(
                    Conformance.Replay(target, [example.Scenario]).Findings.Select(finding => finding.Rule.Id),
                    "wire-matches-request"
                );
            }), Case("a class that cannot be made is refused", () =>
            {
                Contains(
                    Refusal(() => Conformance.Test(Masters.Of<NeedsMore>())),
                    "needs a constructor whose only parameter is Pins"
                );
                Contains(
                    Refusal(() => Conformance.Test(Masters.Of<Scratch>())),
                    "is not a class that implements IMessageMaster, IByteMaster or IRegisterMaster"
                );
            }), Case("a target file that does not single out a master lists them", () =>
            {
                using var scratch = new Scratch();
                string Tried(string assembly, string more) =>
                    Refusal(() =>
                        Conformance.Test(
                            TargetLoader.Load(scratch.Write("t.toml", $"[dotnet]\nassembly = '{assembly}'\n{more}"))
                        )
                    );
                var tests = typeof(Throws).Assembly.Location;
                Contains(Tried(tests, ""), "t.toml: ", "several masters", "I2cConformance.Tests.Throws");
                Contains(Tried(tests, "type = 'Thorws'"), "no master called 'Thorws'", "I2cConformance.Tests.Throws");
                Contains(Tried(typeof(Time).Assembly.Location, ""), "has no class that implements");
                Contains(Tried(scratch.Write("text.dll", "text"), ""), "is not a .NET assembly");
            })];
}
