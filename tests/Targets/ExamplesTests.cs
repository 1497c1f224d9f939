namespace I2cConformance.Tests;

internal static class ExamplesTests
{
    public static IEnumerable<Test> All() =>
    [
        .. ((string[])["c-master/standard.toml", "c-master/fast.toml", "csharp-master/target.toml"]).Select(path => Case($"{path} passes", () =>
        {
            var report = Conformance.Test(TargetLoader.Load(Scratch.InRepository($"examples/{path}")));
            Same(Findings(report));
            Same(report.Rules.Where(result => result.Tally.Standing != Standing.Held).Select(result => result.Rule.Id), "t-rise", "t-fall");
        })),
        .. ((string[])["pins", "eeprom"]).Select(name => Case($"c-slave/{name}.toml passes", () =>
        {
            var report = Conformance.Test(TargetLoader.Load(Scratch.InRepository($"examples/c-slave/{name}.toml")));
            Same(Findings(report));
            Holds(report.Coverage.BytesChecked > 1_000);
        })),
        Case("the C# example passes as a program, with its own rule", () =>
        {
            using var scratch = new Scratch();
            var ran = scratch.Run("dotnet", Scratch.InRepository("examples/csharp-master/bin/CSharpMaster.dll"));
            Equal(ran.Code, 0);
            Contains(ran.Output, "t-high-max", "PASS");
        }),
        .. ((string[])["standard", "fast"]).Select(mode => Case($"Linux's driver in {mode} mode loses three time-outs, and nothing else", () =>
        {
            var finding = Conformance.Test(TargetLoader.Load(Scratch.InRepository($"examples/linux-i2c-algo-bit/{mode}.toml"))).Findings.Single();
            Equal(finding.Rule.Id, "stretch-honored");
            Same(finding.Counterexamples.Select(example => $"{example.Violation.Place}: {string.Join(", ", Notation.Transactions(example.Trace))}"),
                "address byte, acknowledge bit: S 08W A 10 A P", "STOP: S 08W A", "repeated START before message 2: S 08W A 10 A P");

            // The glue allows 100 jiffies of 1 ms, and the driver waits for the one after.
            Holds(finding.Counterexamples.All(example => example.Thresholds is [{ Fails: var length }] && length > Time.Ms(100) && length <= Time.Ms(101)));
        })),
    ];
}
