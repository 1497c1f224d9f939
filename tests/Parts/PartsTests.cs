using static I2cConformance.Tests.PartTalk;

namespace I2cConformance.Tests;

/// <summary>What each data sheet says, as a talk with the part. <see cref="PartTalk"/> has the notation.</summary>
internal static class PartsTests
{
    static readonly Fact[] Facts =
    [
        new("ds3231", "reset values", "68 0E, 68 = 1C 88"),
        new("ds3231", "time runs in BCD", "68 00 58 59 09; 3s; 68 00, 68 = 01 00 10"),
        new("ds3231", "a leap day", "68 00 59 59 23 07 28 02 24; 1.1s; 68 00, 68 = 00 00 00 01 29 02 24"),
        new("ds3231", "no leap day", "68 00 59 59 23 05 28 02 25; 1.1s; 68 00, 68 = 00 00 00 06 01 03 25"),
        new("ds3231", "the century", "68 00 59 59 23 04 31 12 99; 1.1s; 68 00, 68 = 00 00 00 05 01 81 00"),
        new("ds3231", "11 AM goes to 12 PM", "68 00 59 59 51; 1.1s; 68 02, 68 = 72"),
        new("ds3231", "the pointer wraps", "68 00 30; 68 11, 68 = 19 00 30"),
        new("ds3231", "bits fixed at 0", "68 00 B0 B0 92 FB; 68 00, 68 = 30 30 12 03"),
        new(
            "ds3231",
            "an alarm sets its flag, and 0 clears it",
            "68 00 00; 68 07 02 80 80 80; 68 0F 00; 2.5s; 68 0F, 68 = 01; 68 0F 00; 68 0F, 68 = 00"
        ),
        new("at24c256", "a write wraps in its page", "50 00 3F 01 02; 5.1ms; 50 00 3F, 50 = 01 FF; 50 00 00, 50 = 02"),
        new("at24c256", "it is busy for tWR", "50 00 00 01; 50 !; 4.5ms; 50 !; 500us; 50"),
        new("at24c256", "a read wraps, and the top bit is ignored", "50 80 00 07; 5.1ms; 50 7F FF, 50 = FF 07"),
        new("at24c256", "the counter lasts", "50 01 00 0A 0B; 5.1ms; 50 01 00, 50 = 0A; 50 = 0B"),
        new("24c16", "the bus address chooses the block", "51 00 11; 5.1ms; 50 FF, 50 = FF 11; 58 !"),
        new("24aa02", "the address pins are ignored", "57 00 11; 5.1ms; 52 00, 53 = 11"),
        new("m24c02,write_protect=true", "protected data is refused", "50 00 11 !; 50 00, 50 = FF"),
        new(
            "ads1115",
            "reset values, and a pointer that stays put",
            "48 = 00 00; 48 01; 48 = 85 83; 48 = 85 83; 48 02, 48 = 80 00; 48 03, 48 = 7F FF"
        ),
        new("ads1115", "a conversion at 860 a second", "48 01 C5 E3; 48 = 45 E3; 1.2ms; 48 = C5 E3"),
        new("ads1115", "the general call resets it", "48 02 12 34; 48 = 12 34; 00 06; 48 02, 48 = 80 00"),
        new("mpu6050", "reset values", "68 6B, 68 = 40; 68 75, 68 = 68; 68 19, 68 = 00 00 00 00"),
        new(
            "mpu6050",
            "a burst write, and a reset",
            "68 6B 00; 68 19 07 03; 68 19, 68 = 07 03; 68 6B 80; 101ms; 68 19, 68 = 00 00; 68 6B, 68 = 40"
        ),
        new("mpu6050", "1 g is 16384", "68 6B 00; 68 3F, 68 = 40 00"),
        new("pcf8574", "the latch", "20 = FF; 20 5A; 20 = 5A 5A; 00 !"),
        new("bmp280", "reset values", "76 D0, 76 = 58; 76 F7, 76 = 80 00 00 80 00 00"),
        new("bmp280", "writes are pairs", "76 F5 90 F4 24; 76 F4, 76 = 24 90"),
        new(
            "bmp280",
            "only B6 resets",
            "76 F5 90 E0 B5; 76 F5, 76 = 90; 76 E0 B6; 3ms; 76 F5, 76 = 00; 76 E0, 76 = 00"
        ),
        new("tca9548a", "the last byte wins", "70 = 00; 70 01 82; 70 = 82"),
        new(
            "max17043",
            "CONFIG, and the reset that is not acknowledged",
            "36 0C, 36 = 97 1C; 36 0C 12 14; 36 0C, 36 = 12 14; 36 FE 54 00 !; 36 0C, 36 = 97 1C"
        ),
        new(
            "max17043",
            "3.7 V is 2960 steps, and the pointer does not wrap",
            "36 02, 36 = B9 00 32 00; 36 FF, 36 = 00 FF FF FF"
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Facts.Select(fact => Case($"{fact.Part}: {fact.Name}", () => Check(fact))),
            Case("ds3231: a read is of a snapshot, until the pointer wraps", Ds3231ReadsSnapshot),
            Case("bmp280: the data sheet's worked example", Bmp280GivesWorkedExample),
            Case("pcf8574: a read gives the pins", Pcf8574ReadsPins),
            Case("ssd1306: control bytes, and the three ways to advance", Ssd1306AdvancesInEachMode),
            Case("tca9548a: two parts share an address, and a repeated START does not switch", Tca9548aSwitchesAtStop),
            Case("ads1115: it lets go of a bus that stalls for 25 ms", Ads1115TimesOut),
        ];

    static void Check(Fact fact) => Talk(Behaviour.Named(fact.Part).Create(), fact.Talk);

    /// <summary>The stretch makes the read so slow that the clock ticks during it.</summary>
    static void Ds3231ReadsSnapshot()
    {
        var clock = new Ds3231 { Stretch = Time.Ms(20) };
        Talk(clock, "68 00 59; 920ms; 68 00, 68 = 59 00 00 01 01 01 00 00 00 00 00 00 00 00 1C 88 00 19 00 00 01");
    }

    static void Bmp280GivesWorkedExample()
    {
        var bus = new SimulatedBus();
        bus.Attach(new Bmp280 { Celsius = 25.08248, Pascals = 100_653.27 });
        Talk(bus, "76 88, 76 = 70 6B 43 67 18 FC; 76 F4 25; 6ms; 76 F4, 76 = 24; 76 F7");
        var data = new byte[6];
        bus.Transfer(new MessageBuffer(0x76, Direction.Read, data));

        int ReadingAt(int msb) => (data[msb] << 12) | (data[msb + 1] << 4) | (data[msb + 2] >> 4);
        Holds(Math.Abs(ReadingAt(0) - 415_148) <= 1);
        Holds(Math.Abs(ReadingAt(3) - 519_888) <= 1);
    }

    static void Pcf8574ReadsPins() => Talk(new Pcf8574 { PulledLow = 0x81 }, "20 = 7E; 20 0F; 20 = 0E");

    static void Ssd1306AdvancesInEachMode()
    {
        Equal(PixelsLitBy("3C 80 B1 80 0F 80 17 40 01 02"), "127,8 0,9");
        Equal(PixelsLitBy("3C 00 20 00 21 7E 7F; 3C 40 01 01 01"), "126,0 127,0 126,8");
        Equal(PixelsLitBy("3C 00 20 01 22 06 07; 3C C0 01 C0 01 40 01"), "0,48 1,48 0,56");
    }

    static string PixelsLitBy(string talk)
    {
        var display = new Ssd1306();
        Talk(display, talk);
        var pixels =
            from row in Enumerable.Range(0, 64)
            from column in Enumerable.Range(0, 128)
            where display.IsLit(column, row)
            select $"{column},{row}";
        return string.Join(' ', pixels);
    }

    static void Tca9548aSwitchesAtStop()
    {
        var bus = new SimulatedBus();
        var mux = bus.Attach(new Tca9548a());
        bus.Attach(new Ds3231(), mux, channel: 0);
        bus.Attach(new Mpu6050(), mux, channel: 7);
        Talk(bus, "68 !; 70 01, 68 !; 68 0E, 68 = 1C; 70 80; 68 75, 68 = 68; 70 00; 68 !");
    }

    static void Ads1115TimesOut()
    {
        Equal(Ads1115ReadWithPause("24ms"), "S 48R A 00 N P");
        Equal(Ads1115ReadWithPause("26ms"), "S 48R A 0F N P");
    }

    static string Ads1115ReadWithPause(string pause)
    {
        var script = ParseScript($"transfer; read 48 length 1; pause {pause} before byte 1 bit 3");
        var run = SlaveDriver.Of(() => new Ads1115()).Simulate(script, new Bench(), Patience.Quick).Run();
        return Notation.Transactions(run.Trace).Single();
    }

    /// <summary>One thing that a data sheet says, and a talk that shows it.</summary>
    sealed record Fact(string Part, string Name, string Talk);
}
