namespace I2cConformance.Tests;

/// <summary>Slaves in C and C#, plugged in as a user would plug them in.</summary>
internal static class PluggedSlavesTests
{
    static readonly Behaviour Inverting = new("inverter", () => new InverterModel(0x2A));
    static readonly Behaviour Opaque = Behaviour.Opaque(0x2A);
    static readonly TestOptions Few = new() { Cases = 1_200 };

    static readonly PollingVariant[] PollingVariants =
    [
        new("SOUND", Finding: null, Message: ""),
        new(
            "ABORTS",
            "no-crash: transfer; write 0x50 data 00 00 00 00",
            "called abort() in message at polling_slave.c:"
        ),
        new("SPINS", "terminates: transfer; write 0x50 data 00 00 00", "stopped making pin, delay or clock calls"),
        new("HOLDS_SCL", "terminates: transfer; write 0x50 data 00 00", "still held SCL low after 10 s"),
        new("SLOW", "t-vd: transfer; write 0x50 data 00", "at most 3.45 µs is allowed"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. PollingVariants.Select(PollingSlaveInC),
            Case("the C example on bare pins has no filter, which shows in Fast mode", BarePinsHaveNoFilter),
            Case("the C EEPROM held to a larger page is caught", SmallPageIsCaught),
            Case("code of the other role is named as such", OtherRoleIsNamed),
            Case(
                "a byte-level slave in C# passes its user's model from a target file, and its delay is a stretch",
                ByteSlavePassesItsModel
            ),
            Case("one that loses a bit departs from that model", LostBitDepartsFromModel),
            Case("but keeps the protocol", LostBitKeepsProtocol),
            Case("an exception is a crash", ExceptionIsACrash),
            Case("a byte event that never returns is a hang", EndlessEventIsAHang),
            Case("an edge slave with no hold time fails only on slow falls, which it can disclaim", NoHoldTime),
            Case("a slave that never answers does not pass, even as opaque", DeafSlaveFails),
            Case("a model that throws is the user's mistake, and no finding", ThrowingModelIsRefused),
        ];

    static Test PollingSlaveInC(PollingVariant variant) => Case($"a polling slave in C, {variant.Define}", () =>
        {
            const string settings = "role = 'slave'\naddress = 0x50\nbehaviour = 'registers'";
            using var scratch = new Scratch();
            var target = LoadC(scratch, "tests/Fixtures/polling_slave.c", settings, variant.Define);
            var report = Conformance.Test(target, new() { Cases = 600 });
            Same(Findings(report), variant.Finding is null ? [] : [variant.Finding]);
            Contains(string.Concat(report.Findings.Select(finding => finding.Violation.Message)), variant.Message);
        });

    static void BarePinsHaveNoFilter()
    {
        var target = TargetLoader.Load(Scratch.InRepository("examples/c-slave/pins.toml"), Mode.Fast);
        Same(FindingsOf(target), "spike-filter: transfer; write 0x50; spike 1ns on scl-low in address bit 7");
    }

    static void SmallPageIsCaught()
    {
        using var scratch = new Scratch();
        var target = LoadC(scratch, "examples/c-slave/eeprom.c", "role = 'slave'\nbehaviour = 'M24C02'");

        // The ninth byte wraps round onto the first.
        Contains(
            FindingsOf(target).Single(),
            "matches-model: transfer; write 0x50 data 00 01 00 00 00 00 00 00 00 00; transfer after 2.9",
            "write 0x50 data 00; read 0x50 length 1"
        );
    }

    static void OtherRoleIsNamed()
    {
        using var scratch = new Scratch();
        var refusal = Refusal(() => Conformance.Test(LoadC(scratch, "examples/c-slave/pins.c", settings: "")));
        Contains(refusal, "the code has the functions of a slave. Set role = \"slave\".");
    }

    static void ByteSlavePassesItsModel()
    {
        var assembly = typeof(Inverter).Assembly.Location;
        var targetFile = $"""
            role = 'slave'
            address = 0x2A
            [dotnet]
            assembly = '{assembly}'
            type = 'Inverter'
            [model]
            assembly = '{assembly}'
            type = 'InverterModel'
            """;
        using var scratch = new Scratch();
        var path = scratch.Write("t.toml", targetFile);
        var report = Conformance.Test(TargetLoader.Load(path), Few);
        Same(Findings(report));
        Holds(report.Coverage is { Stretches: > 0, BytesChecked: > 0 });
    }

    static void LostBitDepartsFromModel()
    {
        var target = Slaves.Of<SevenBitInverter>(Inverting);
        Same(FindingsOf(target), "matches-model: transfer; write 0x2A data 80; read 0x2A length 1");
    }

    static void LostBitKeepsProtocol()
    {
        var target = Slaves.InProcess("s", pins => new SevenBitInverter(pins), Opaque);
        Same(FindingsOf(target));
    }

    static void ExceptionIsACrash()
    {
        var target = Slaves.InProcess("s", pins => new ThrowingInverter(pins), Inverting);
        Same(FindingsOf(target), "no-crash: transfer; write 0x2A data F0");
    }

    static void EndlessEventIsAHang()
    {
        var target = Slaves.InProcess("s", pins => new StuckInverter(pins), Inverting);
        Same(FindingsOf(target), "terminates: transfer; write 0x2A data 03");
    }

    static void NoHoldTime()
    {
        var claiming = Slaves.Of<HastyEdgeSlave>(Opaque);
        Same(FindingsOf(claiming), "t-hd-dat: pace slow-fall 1ns; transfer; write 0x2A");

        var noSlowFalls = new Bench { Supports = new() { SlowFall = false } };
        var disclaiming = Slaves.InProcess("s", pins => new HastyEdgeSlave(pins), Opaque, noSlowFalls);
        Same(FindingsOf(disclaiming));
    }

    static void DeafSlaveFails()
    {
        var report = Conformance.Test(Slaves.Of<DeafPollingSlave>(Opaque), new() { Cases = 300 });
        Same(Findings(report), "address-match: transfer; write 0x2A");
    }

    static void ThrowingModelIsRefused()
    {
        var throwing = new Behaviour("mine", () => new ThrowingModel());
        var target = Slaves.InProcess("s", pins => new Inverter(pins), throwing);
        var refusal = Refusal(() => Conformance.Test(target));
        Contains(refusal, "The model mine threw NotSupportedException in ThrowingModel.OnStop: No STOP.");
    }

    static IEnumerable<string> FindingsOf(Target target) => Findings(Conformance.Test(target, Few));

    static Target LoadC(Scratch scratch, string source, string settings, string define = "NONE")
    {
        var targetFile = $"""
            {settings}
            [c]
            sources = ['{Scratch.InRepository(source)}']
            defines = ['{define}']
            """;
        var path = scratch.Write("t.toml", targetFile);
        return TargetLoader.Load(path);
    }

    /// <summary>A build of polling_slave.c, its one finding if it has any, and a part of that one's message.</summary>
    sealed record PollingVariant(string Define, string? Finding, string Message);
}
