using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>C# masters that crash, hang or keep state, and classes that cannot be masters at all.</summary>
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

    static readonly FatalMaster[] FatalMasters =
    [
        new("throws", Masters.Of<Throws>(), "no-crash", "threw InvalidOperationException in Throws.Misbehave: no"),
        new("exits", Masters.Of<Exits>(), "no-crash", "exit code 3"),
        new("recurses", Masters.Of<Recurses>(), "no-crash", "overflowed its stack"),
        new("spins", Masters.Of<Spins>(), "terminates", "stopped making pin, delay or clock calls"),
        new("catches everything", Masters.Of<CatchesEverything>(), "terminates", "still waiting"),
        new(
            "throws and leaves a static lock set",
            Masters.Of<ThrowsWhileLocked>(),
            "no-crash",
            "threw InvalidOperationException"
        ),
        new(
            "throws in this process",
            Masters.InProcess("m", pins => new Throws(pins)),
            "no-crash",
            "threw InvalidOperationException"
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. FatalMasters.Select(IsCaught),
            Case("a fault that needs state from earlier cases gets a case that replays", StatefulFaultReplays),
            Case("a class that cannot be made is refused", UnusableClassIsRefused),
            Case("a target file that does not single out a master lists them", UnclearFileListsMasters),
        ];

    static Test IsCaught(FatalMaster master) => Case($"a master that {master.Does}", () =>
        {
            var report = Conformance.Test(master.Target, Sometimes);
            Same(Findings(report), $"{master.Rule}: transfer; write 0x08 data 42");
            Contains(report.Findings[0].Violation.Message, master.Message);
            Equal(report.Cases, 60);
        });

    static void StatefulFaultReplays()
    {
        var target = Masters.Of<Remembers>();
        var report = Conformance.Test(target, Sometimes);
        var example = report.Findings.Single().Counterexamples.Single();
        var data = ((Scenario)example.Scenario).Messages.SelectMany(message => message.Data);
        Equal(data.Count(value => value == 0x42), 3);
        Equal(example.Scenario.DataBytes, 3);

        var replayed = Conformance.Replay(target, [example.Scenario]);
        Same(replayed.Findings.Select(finding => finding.Rule.Id), "wire-matches-request");
    }

    static void UnusableClassIsRefused()
    {
        var wrongConstructor = Refusal(() => Conformance.Test(Masters.Of<NeedsMore>()));
        Contains(wrongConstructor, "needs a constructor whose only parameter is Pins");
        var notAMaster = Refusal(() => Conformance.Test(Masters.Of<Scratch>()));
        Contains(notAMaster, "is not a class that implements IMessageMaster, IByteMaster or IRegisterMaster");
    }

    static void UnclearFileListsMasters()
    {
        using var scratch = new Scratch();
        var tests = typeof(Throws).Assembly.Location;
        var notAnAssembly = scratch.Write("text.dll", "text");
        Contains(RefusalOf(tests), "t.toml: ", "several masters", "I2cConformance.Tests.Throws");
        Contains(RefusalOf(tests, "type = 'Thorws'"), "no master called 'Thorws'", "I2cConformance.Tests.Throws");
        Contains(RefusalOf(typeof(Time).Assembly.Location), "has no class that implements");
        Contains(RefusalOf(notAnAssembly), "is not a .NET assembly");

        string RefusalOf(string assembly, string moreKeys = "")
        {
            var path = scratch.Write("t.toml", $"[dotnet]\nassembly = '{assembly}'\n{moreKeys}");
            return Refusal(() => Conformance.Test(TargetLoader.Load(path)));
        }
    }

    /// <summary>
    /// A master whose call never returns, the rule that it breaks, and a part of the finding's message.
    /// </summary>
    sealed record FatalMaster(string Does, Target Target, string Rule, string Message);
}
