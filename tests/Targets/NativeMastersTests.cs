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

    static readonly (string Variant, string[] Findings)[] Faulty =
    [
        ("NEVER_GIVES_UP", ["warning terminates: transfer; stuck scl; write 0x08"]),
        ("GARBLES_ONE_VALUE", ["wire-matches-request: transfer; write 0x08 data B7"]),
        ("GARBLES_ONE_ADDRESS", ["wire-matches-request: transfer; write 0x5B"]),
        ("EIGHT_BIT_LENGTH", ["wire-matches-request: transfer; write 0x08 data " + Words.Hex(new byte[256])]),
        ("STALE_NACK", ["result-matches-wire: transfer; write 0x08; nack address; transfer; write 0x08"]),
        ("CACHES_ADDRESS", ["wire-matches-request: transfer; write 0x08; transfer; write 0x09"]),
        ("DROPS_TOP_BIT", ["result-matches-wire: transfer; read 0x08 data 80"]),
        ("IGNORES_LAST_NACK", ["result-matches-wire: transfer; write 0x08 data 00; nack byte 1"]),
        ("SHORT_BUS_FREE", ["t-buf: transfer; write 0x08; transfer; write 0x08"]),
        ("SHORT_START_HOLD", ["t-hd-sta: transfer; write 0x08"]),
        ("SHORT_STOP_SETUP", ["t-su-sto: transfer; write 0x08"]),
        ("SHORT_DATA_SETUP", ["t-su-dat: transfer; write 0x08"]),
        ("SHORT_HIGH", ["t-high: transfer; write 0x08"]),
        ("FAST_CLOCK", ["f-scl: transfer; write 0x08"]),
        ("SLOW_DATA", ["t-vd: transfer; write 0x08"]),
        ("SAMPLES_AFTER_THE_FALL", ["result-matches-wire: transfer; write 0x08; valid after 10ns"]),
        ("HASTY_SECOND_BYTE", ["t-low: transfer; write 0x08 data 00 00"]),
        ("NO_WAIT_AT_ACK", ["stretch-honored: transfer; write 0x08; stretch 5.04us before address ack"]),
        ("KEEPS_SDA_FOR_ACK", ["ack-ninth-clock: transfer; write 0x08"]),
        ("EMPTY_START", ["void-message: transfer; write 0x08"]),
        ("TIRES", ["wire-matches-request: " + string.Join("; ", Enumerable.Repeat("transfer; write 0x08", 21))]),
        ("TWO_FAULTS", ["nack-last-read: transfer; read 0x08 data 00", "t-hd-sta: transfer; write 0x08"]),
    ];

    static readonly (string Variant, string Finding, string Says)[] Fatal =
    [
        ("NULL_POINTER", $"no-crash: {TwoByteRead}", "(SIGSEGV) in misbehave at many_masters.c:"),
        ("DIVIDES_BY_ZERO", $"no-crash: {TwoByteRead}", "(SIGFPE)"),
        ("EXITS", $"no-crash: {TwoByteRead}", "called exit(0) in misbehave"),
        ("EXITS_AT_ONCE", $"no-crash: {TwoByteRead}", "exit code 7"),
        ("ABORTS", $"no-crash: {TwoByteRead}", "called abort()"),
        ("ASSERTS", $"no-crash: {TwoByteRead}", "'message->length < 2'"),
        ("RECURSES", $"no-crash: {TwoByteRead}", "overflowed its stack"),
        ("OVERRUNS_BUFFER", $"no-crash: {TwoByteRead}", "past the end of a buffer of 2 bytes"),
        (
            "SMASHES_STACK",
            "no-crash: transfer; write 0x08 data " + Words.Hex(new byte[33]),
            "overran a buffer on its stack"
        ),
        ("FREES_TWICE", $"no-crash: {TwoByteRead}", "SIGABRT"),
        ("BAD_LEVEL", $"no-crash: {TwoByteRead}", "passed 128 as a conform_level"),
        ("CRASHES_IN_RESET", "no-crash: transfer; write 0x08", "in target_reset"),
        ("SPINS", $"terminates: {TwoByteRead}", "stopped making pin, delay or clock calls in misbehave"),
        ("SPINS_ON_A_PIN", $"terminates: {TwoByteRead}", "still waiting"),
        ("CLOCKS_FOR_EVER", $"terminates: {TwoByteRead}", "still moving the lines"),
        ("SLEEPS", $"terminates: {TwoByteRead}", "stopped making pin, delay or clock calls"),
    ];

    public static IEnumerable<Test> All() =>
        [.. Conforming.Select(variant => Case($"no false alarm for {variant}", () =>
                {
                    var report = Tested(
                        variant,
                        cases: variant.StartsWith("SPINS", StringComparison.Ordinal) ? null : 3_000
                    );
                    Same(Findings(report));
                    Equal(report.Conclusion, Conclusion.Pass);
                })), .. Faulty.Select(faulty => Case(faulty.Variant, () => Same(Findings(Tested(faulty.Variant, cases: 1_700)), faulty.Findings))), .. Fatal.Select(fatal => Case(fatal.Variant, () =>
                {
                    var report = Tested(fatal.Variant, cases: 400);

                    // How far past its end a buffer must be written to reach the compiler's guard is the compiler's choice.
                    Contains(Findings(report).Single(), fatal.Finding);
                    Holds(report.Findings[0].Counterexamples[0].Scenario.DataBytes <= 49);
                    Contains(report.Findings[0].Violation.Message, fatal.Says);
                    Equal(report.Cases, 400);
                }))];

    public static string TargetFor(Scratch scratch, string variant) =>
        scratch.Write(
            "master.toml",
            $"[c]\nsources = ['{Scratch.InRepository("tests/Fixtures/many_masters.c")}']\ndefines = ['VARIANT={variant}']\n"
        );

    static Report Tested(string variant, long? cases)
    {
        using var scratch = new Scratch();
        return Conformance.Test(TargetLoader.Load(TargetFor(scratch, variant)), new() { Cases = cases });
    }
}
