namespace I2cConformance.Tests;

internal static class SoundSlavesTests
{
    static readonly string[] Long =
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
    static readonly string[] Short =
    [
        .. Catalogue.Parts.Select(part => part.Name).Except(Long),
        .. Long.Where(name => name != "avr312-fixed-slave").Select(name => $"{name},stretch=25us"),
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

    public static IEnumerable<Test> All() =>
        [
            .. Long.Select(name =>
                Case($"{name} passes a long run", () => Passes(name, Mode.Fast, name == Long[0] ? 100_000 : LongRun))
            ),
            .. Short.Select(
                (name, index) =>
                    Case($"{name} passes", () =>
                        Passes(
                            name,
                            name.StartsWith("avr", StringComparison.Ordinal) ? Mode.Standard : (Mode)(index % 3),
                            1_800
                        )
                    )
            ),
            .. ((Mode[])[Mode.Standard, Mode.FastPlus]).Select(mode =>
                Case($"reference-slave passes in {mode.Name()} mode", () => Passes("reference-slave", mode, 5_000))
            ),
            .. Catalogue
                .Parts.Take(9)
                .Select(part => Case($"{part.Name} passes as opaque", () =>
                    {
                        var own = Behaviour.Named(part.Name);
                        Same(
                            Findings(
                                Conformance.Test(
                                    Slaves.OfModel(part.Name, own.Create, Behaviour.Opaque(own.Address)),
                                    new() { Cases = 1_500 }
                                )
                            )
                        );
                    })),
        ];

    static void Passes(string name, Mode mode, int cases)
    {
        var report = Conformance.Test(Slaves.BuiltIn(name, new(mode)), new() { Cases = cases });
        Same(Findings(report));
        Equal((report.Cases, report.Conclusion), (cases, Conclusion.Pass));
        Equal(
            report.Coverage.Stretches > 0,
            name.Contains("stretch", StringComparison.Ordinal) || name.StartsWith("avr", StringComparison.Ordinal)
        );
    }
}
