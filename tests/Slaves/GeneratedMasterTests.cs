using FsCheck;

namespace I2cConformance.Tests;

/// <summary>The master that a slave under test meets, and the scripts that it is given.</summary>
internal static class GeneratedMasterTests
{
    static readonly (string Script, string Wire)[] Plays =
    [
        (
            "transfer; write 50 data 07 42; transfer; write 50 data 07; read 50 length 2",
            "S 50W A 07 A 42 A P, S 50W A 07 A Sr 50R A 42 A 00 N P"
        ),
        ("transfer; write 51 data 01; write 50", "S 51W N Sr 50W A P"),
        ("transfer; read 51 data A0 FF; another answers", "S 51R A A0 A FF N P"),
        ("transfer; void; transfer; write 50", "S P, S 50W A P"),
        ("transfer; write 50 data A5; cut before byte 1 bit 4; write 50", "S 50W A b101 Sr 50W A P"),
        // The slave sends zeros, so SDA is first free in the acknowledge slot.
        ("transfer; read 50 length 1; cut before byte 1 bit 5", "S 50R A 00 A P"),
        // One clock as the master goes, and nine to clear the bus.
        ("transfer; write 50 data 00; abandon before byte 1 bit 3", "S 50W A 0F A b11111 P"),
    ];

    public static Gen<Script> Scripts(Mode mode) => ScriptGen.Scripts(Space(mode));

    public static IEnumerable<Test> All() =>
        [
            .. Plays.Select(play => Case(play.Script, () => Equal(WireOf(ParseScript(play.Script)), play.Wire))),
            .. PlainModes.Select(mode =>
                ForAll(
                    $"it keeps every limit of {mode.Name()} mode, and every rule unless the script disturbs",
                    Scripts(mode),
                    script => KeepsTheRules(script, mode),
                    count: 1_500
                )
            ),
            .. PlainModes.Select(mode =>
                ForAll($"every script of {mode.Name()} mode is one that the slave is held to", Scripts(mode), script =>
                    Equal(Space(mode).Objection(script), expected: null)
                )
            ),
            Case("the sweep has every address, and each time at its limit", SweepReachesTheLimits),
            Case("what a slave disclaims is not generated", DisclaimedIsNotGenerated),
        ];

    static void KeepsTheRules(Script script, Mode mode)
    {
        var trace = Played(script, mode);
        var withoutNoise = trace with { Calls = [], Samples = Noise.Filtered(trace) };
        var specification = new Specification(Limits.Of(mode) with { HighSpeed = null }, Specification.BuiltInRules);
        var violations = specification.Check(withoutNoise).Violations.Select(group => group.First);

        // A cut or a void message breaks the framing on purpose, but even then no time may be out of its limits.
        var isDisturbed =
            script.Operations.Any(operation => operation.Cut is not null)
            || script.Transactions.Any(transaction => transaction.Operations.Count == 0);
        var unexcused = violations.Where(violation => !isDisturbed || violation.Measurement is not null);
        Same(unexcused.Select(violation => violation.Message));
    }

    static void SweepReachesTheLimits()
    {
        var sweep = ScriptSweep.Of(Space(Mode.Fast));
        var addresses = sweep.SelectMany(script => script.Operations).Select(operation => operation.Address);
        Equal(addresses.Distinct().Count(), 128);

        var shortestOfEachPhase = sweep
            .SelectMany(script => script.Pace)
            .GroupBy(pacing => pacing.Phase)
            .OrderBy(group => group.Key)
            .Select(group => group.Min(pacing => pacing.Length).Nanoseconds);
        Same(shortestOfEachPhase, 1_300, 600, 600, 600, 0, 100, 600, 1);
    }

    static void DisclaimedIsNotGenerated()
    {
        var supports = new Capabilities
        {
            RepeatedStart = false,
            Read = false,
            Disturbances = false,
            Spikes = false,
            SlowFall = false,
            MaxLength = 4,
            LongestPause = Time.Us(50),
        };
        var slave = Slaves.BuiltIn("restart-as-stop-slave", new Bench(Mode.Fast) { Supports = supports });
        var report = Conformance.Test(slave, new TestOptions { Cases = 1_500 });
        Same(Findings(report));

        var beyondPlainWrites = report.Coverage with
        {
            Transfers = 0,
            Addresses = 0,
            ValuesWritten = 0,
            ValuesRead = 0,
            AddressNacks = 0,
            Map = [],
        };
        Equal(beyondPlainWrites, new Coverage { LongestMessage = 4 });
        Contains(report.Notes[0], "repeated STARTs", "spikes", "pauses of over 50 µs");
    }

    static string WireOf(Script script) => string.Join(", ", Notation.Transactions(Played(script, Mode.Standard)));

    static ScriptSpace Space(Mode mode) => new(Behaviour.Registers(0x50), new(mode));

    static Trace Played(Script script, Mode mode) =>
        SlaveDriver.Of(() => new RegisterFile()).Simulate(script, new(mode), Patience.Quick).Run().Trace;
}
