namespace I2cConformance.Tests;

/// <summary>The variants of Fixtures/many_masters.c.</summary>
internal static class NativeMastersTests
{
    const string TwoByteRead = "transfer; read 0x08 data 00 00";

    static readonly string[] Conforming =
    [
        "PLAIN",
        "COUNTS_POLLS",
        "BARELY_WAITS",
        "WAITS_TWO_SECONDS",
        "SPINS_ON_THE_CLOCK",
        "POLLS_SLOWLY",
        "STOPS_AFTER_TIMEOUT",
        "CLEARS_THE_BUS",
        "RETRIES_AFTER_STOP",
        "RETRIES_AFTER_RESTART",
        "RETRIES_AFTER_TIMEOUT",
        "SLOW",
        "SAYS_ONLY_ERROR",
        "SAYS_ONLY_NACK",
        "ZERO_HOLD",
        "LATE_DATA",
        "SAMPLES_AT_THE_RISE",
        "CHECKS_ARBITRATION",
        "TRUSTS_THE_BUS",
        "RESTS_AFTER_STOP",
        "REFUSES_ODD_SIZES",
        "PRINTS",
        "COUNTS_CALLS",
        "SPINS_IN_RESET",
    ];

    static readonly FaultyMaster[] Faulty =
    [
        new("NEVER_GIVES_UP", ["warning terminates: transfer; stuck scl; write 0x08"]),
        new("GARBLES_ONE_VALUE", ["wire-matches-request: transfer; write 0x08 data B7"]),
        new("GARBLES_ONE_ADDRESS", ["wire-matches-request: transfer; write 0x5B"]),
        new("EIGHT_BIT_LENGTH", ["wire-matches-request: transfer; write 0x08 data " + Words.Hex(new byte[256])]),
        new("STALE_NACK", ["result-matches-wire: transfer; write 0x08; nack address; transfer; write 0x08"]),
        new("CACHES_ADDRESS", ["wire-matches-request: transfer; write 0x08; transfer; write 0x09"]),
        new("DROPS_TOP_BIT", ["result-matches-wire: transfer; read 0x08 data 80"]),
        new("IGNORES_LAST_NACK", ["result-matches-wire: transfer; write 0x08 data 00; nack byte 1"]),
        new("SHORT_BUS_FREE", ["t-buf: transfer; write 0x08; transfer; write 0x08"]),
        new("SHORT_START_HOLD", ["t-hd-sta: transfer; write 0x08"]),
        new("SHORT_STOP_SETUP", ["t-su-sto: transfer; write 0x08"]),
        new("SHORT_DATA_SETUP", ["t-su-dat: transfer; write 0x08"]),
        new("SHORT_HIGH", ["t-high: transfer; write 0x08"]),
        new("FAST_CLOCK", ["f-scl: transfer; write 0x08"]),
        new("SLOW_DATA", ["t-vd: transfer; write 0x08"]),
        new("SAMPLES_AFTER_THE_FALL", ["result-matches-wire: transfer; write 0x08; valid after 10ns"]),
        new("HASTY_SECOND_BYTE", ["t-low: transfer; write 0x08 data 00 00"]),
        new("NO_WAIT_AT_ACK", ["stretch-honored: transfer; write 0x08; stretch 5.04us before address ack"]),
        new("KEEPS_SDA_FOR_ACK", ["ack-ninth-clock: transfer; write 0x08"]),
        new("EMPTY_START", ["void-message: transfer; write 0x08"]),
        new("TIRES", ["wire-matches-request: " + string.Join("; ", Enumerable.Repeat("transfer; write 0x08", 21))]),
        new("TWO_FAULTS", ["nack-last-read: transfer; read 0x08 data 00", "t-hd-sta: transfer; write 0x08"]),
    ];

    static readonly FatalMaster[] Fatal =
    [
        new("NULL_POINTER", $"no-crash: {TwoByteRead}", "(SIGSEGV) in misbehave at many_masters.c:"),
        new("DIVIDES_BY_ZERO", $"no-crash: {TwoByteRead}", "(SIGFPE)"),
        new("EXITS", $"no-crash: {TwoByteRead}", "called exit(0) in misbehave"),
        new("EXITS_AT_ONCE", $"no-crash: {TwoByteRead}", "exit code 7"),
        new("ABORTS", $"no-crash: {TwoByteRead}", "called abort()"),
        new("ASSERTS", $"no-crash: {TwoByteRead}", "'message->length < 2'"),
        new("RECURSES", $"no-crash: {TwoByteRead}", "overflowed its stack"),
        new("OVERRUNS_BUFFER", $"no-crash: {TwoByteRead}", "past the end of a buffer of 2 bytes"),
        new(
            "SMASHES_STACK",
            "no-crash: transfer; write 0x08 data " + Words.Hex(new byte[33]),
            "overran a buffer on its stack"
        ),
        new("FREES_TWICE", $"no-crash: {TwoByteRead}", "SIGABRT"),
        new("BAD_LEVEL", $"no-crash: {TwoByteRead}", "passed 128 as a conform_level"),
        new("CRASHES_IN_RESET", "no-crash: transfer; write 0x08", "in target_reset"),
        new("SPINS", $"terminates: {TwoByteRead}", "stopped making pin, delay or clock calls in misbehave"),
        new("SPINS_ON_A_PIN", $"terminates: {TwoByteRead}", "still waiting"),
        new("CLOCKS_FOR_EVER", $"terminates: {TwoByteRead}", "still moving the lines"),
        new("SLEEPS", $"terminates: {TwoByteRead}", "stopped making pin, delay or clock calls"),
    ];

    public static IEnumerable<Test> All() =>
        [.. Conforming.Select(HasNoFalseAlarm), .. Faulty.Select(IsCaught), .. Fatal.Select(EndsOnlyItsCase)];

    /// <summary>Writes a target file for a variant, and gives its path.</summary>
    public static string TargetFor(Scratch scratch, string variant)
    {
        var source = Scratch.InRepository("tests/Fixtures/many_masters.c");
        return scratch.Write("master.toml", $"[c]\nsources = ['{source}']\ndefines = ['VARIANT={variant}']\n");
    }

    static Test HasNoFalseAlarm(string variant) => Case($"no false alarm for {variant}", () =>
        {
            // A master that spins is slow to simulate, and a default run allows for that.
            var spins = variant.StartsWith("SPINS", StringComparison.Ordinal);
            var report = Search(variant, cases: spins ? null : 3_000);
            Same(Findings(report));
            Equal(report.Conclusion, Conclusion.Pass);
        });

    static Test IsCaught(FaultyMaster master) =>
        Case(master.Variant, () => Same(Findings(Search(master.Variant, cases: 1_700)), master.Findings));

    static Test EndsOnlyItsCase(FatalMaster master) => Case(master.Variant, () =>
        {
            var report = Search(master.Variant, cases: 400);

            // The compiler chooses how far past a buffer its guard lies, so a case may be longer than the one listed.
            Contains(Findings(report).Single(), master.Finding);
            Holds(report.Findings[0].Counterexamples[0].Scenario.DataBytes <= 49);
            Contains(report.Findings[0].Violation.Message, master.Says);
            Equal(report.Cases, 400);
        });

    static Report Search(string variant, long? cases)
    {
        using var scratch = new Scratch();
        return Conformance.Test(TargetLoader.Load(TargetFor(scratch, variant)), new() { Cases = cases });
    }

    /// <summary>A variant that is wrong on the wire or in its result, and all its findings.</summary>
    sealed record FaultyMaster(string Variant, string[] Findings);

    /// <summary>A variant that crashes or hangs, its one finding, and a part of that finding's message.</summary>
    sealed record FatalMaster(string Variant, string Finding, string Says);
}
