namespace I2cConformance.Tests;

/// <summary>No conforming slave that comes with the suite gets a finding, with any of its settings.</summary>
internal static class SoundSlavesTests
{
    static readonly string[] TestedAtLength =
    [
        "reference-slave",
        "avr312-fixed-slave",
        "ds3231",
        "at24c256",
        "ads1115",
        "ssd1306",
        "mpu6050",
        "pcf8574",
        "bmp280",
        "tca9548a",
        "max17043",
    ];

    /// <summary>The rest of the 24Cxx family is the same code as the AT24C256, with other sizes.</summary>
    static readonly string[] TestedBriefly =
    [
        .. Catalogue.Parts.Select(part => part.Name).Except(TestedAtLength),
        .. TestedAtLength.Where(name => name != "avr312-fixed-slave").Select(name => $"{name},stretch=25us"),
        "24c02,write_time=2ms",
        "24c02,write_time=1ms..8ms,page=16",
        "24c02,write_protect=true",
        "m24c02,write_protect=true",
        "ads1115,address=0x4A",
        "mpu6050,address=0x69",
        "ds3231,stretch=300ms",
        "avr312-fixed-slave,cpu=1MHz",
        "avr312-fixed-slave,overflow_hold=at-fall",
    ];

    /// <summary>The catalogue begins with one part of each kind, and goes on with more EEPROMs.</summary>
    static IEnumerable<string> OneOfEachKind => Catalogue.Parts.Take(9).Select(part => part.Name);

    public static IEnumerable<Test> All() =>
        [
            .. TestedAtLength.Select(name => Case($"{name} passes a long run", () => PassesLongRun(name))),
            .. TestedBriefly.Select((name, index) => Case($"{name} passes", () => PassesShortRun(name, index))),
            ReferenceSlaveCase(Mode.Standard),
            ReferenceSlaveCase(Mode.FastPlus),
            .. OneOfEachKind.Select(name => Case($"{name} passes as opaque", () => PassesAsOpaque(name))),
        ];

    static Test ReferenceSlaveCase(Mode mode) =>
        Case($"reference-slave passes in {mode.Name()} mode", () => Passes("reference-slave", mode, cases: 5_000));

    static void PassesLongRun(string name) =>
        Passes(name, Mode.Fast, cases: name == "reference-slave" ? 100_000 : CasesPerSoundModel);

    /// <summary>The slaves take the modes in turn. An AVR may be too slow for the faster ones.</summary>
    static void PassesShortRun(string name, int index)
    {
        var mode = IsAvr(name) ? Mode.Standard : PlainModes[index % PlainModes.Length];
        Passes(name, mode, cases: 1_800);
    }

    static void PassesAsOpaque(string name)
    {
        var own = Behaviour.Named(name);
        var target = Slaves.OfModel(name, own.Create, Behaviour.Opaque(own.Address));
        var report = Conformance.Test(target, new() { Cases = 1_500 });
        Same(Findings(report));
    }

    static void Passes(string name, Mode mode, int cases)
    {
        var report = Conformance.Test(Slaves.BuiltIn(name, new Bench(mode)), new() { Cases = cases });
        Same(Findings(report));
        Equal(report.Cases, cases);
        Equal(report.Conclusion, Conclusion.Pass);

        var shouldStretch = name.Contains("stretch", StringComparison.Ordinal) || IsAvr(name);
        Equal(report.Coverage.Stretches > 0, shouldStretch);
    }

    static bool IsAvr(string name) => name.StartsWith("avr", StringComparison.Ordinal);
}
