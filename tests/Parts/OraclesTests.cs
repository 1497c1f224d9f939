namespace I2cConformance.Tests;

/// <summary>
/// A model that passes itself proves little as an oracle. Here each is given a part that is wrong in one way.
/// </summary>
internal static class OraclesTests
{
    static readonly Impostor[] Impostors =
    [
        new("at24c256", "pages of 128", () => new Eeprom(new(Size: 32_768, PageSize: 128))),
        new("at24c256", "half the size", () => new Eeprom(new(Size: 16_384, PageSize: 64))),
        new("24c02,write_time=3ms..4ms", "never busy", () => EepromThatWritesIn(Time.Zero)),
        new("24aa025uid", "a writable upper half", () => new Eeprom(new(Size: 256, PageSize: 16))),
        new("ds3231", "time that stands still", () => new Altered(new Ds3231()) { ChangeTime = _ => Time.Zero }),
        new("ds3231", "a control register that resets to 0", () => Sending(new Ds3231(), 0x00, inPlaceOf: 0x1C)),
        new("ads1115", "the low byte first", () => new Altered(new Ads1115()) { ChangeIndex = index => index ^ 1 }),
        new("mpu6050", "another ID", () => Sending(new Mpu6050(), 0x70, inPlaceOf: 0x68)),
        new("bmp280", "the ID of a BME280", () => Sending(new Bmp280(), 0x60, inPlaceOf: 0x58)),
        new("pcf8574", "a pin that is stuck", () => new Pcf8574 { PulledLow = 0x10 }),
        new("tca9548a", "four channels", () => new Altered(new Tca9548a()) { ChangeByte = LowHalf }),
        new("max17043", "a pointer that wraps", () => Sending(new Max17043(), 0x00, inPlaceOf: 0xFF)),
        new("ssd1306", "no data taken", () => EepromThatRefusesData(address: 0x3C)),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Impostors.Select(impostor => Case(impostor.TestName, () => IsCaught(impostor))),
            Case("24c02 catches a write cycle of over 5 ms", SlowWriteIsCaught),
            Case("registers catches two pointers to one byte, with no long write between them", AliasingIsCaught),
            Case("what a data sheet leaves open is no fault", WhatIsLeftOpenPasses),
        ];

    static void IsCaught(Impostor impostor) => Same(BrokenRules(impostor.Part, impostor.Create), "matches-model");

    static void SlowWriteIsCaught() =>
        Same(BrokenRules("24c02", () => EepromThatWritesIn(Time.Ms(6))), "address-match");

    static void AliasingIsCaught()
    {
        var report = HoldTo("registers", () => new RegisterFile(size: 128));
        Same(
            Findings(report),
            "matches-model: transfer; write 0x50 data 00 00; write 0x50 data 80 01; "
                + "write 0x50 data 00; read 0x50 length 1"
        );
    }

    static void WhatIsLeftOpenPasses()
    {
        Same(BrokenRules("24c02", () => EepromThatWritesIn(Time.Us(300))));
        Same(BrokenRules("pcf8574,inputs=0x10", () => new Pcf8574 { PulledLow = 0x10 }));
        Same(BrokenRules("ds3231", ColdClockThatRunsFast));
    }

    static IEnumerable<string> BrokenRules(string part, Func<DeviceModel> create) =>
        HoldTo(part, create).Findings.Select(finding => finding.Rule.Id);

    static Report HoldTo(string behaviour, Func<DeviceModel> create) =>
        Conformance.Test(Slaves.OfModel("impostor", create, Behaviour.Named(behaviour)), new() { Cases = 2_500 });

    static Eeprom EepromThatWritesIn(Time time) => new(new(Size: 256, PageSize: 8)) { WriteTime = (time, time) };

    static Eeprom EepromThatRefusesData(int address)
    {
        var chip = new EepromChip(Size: 256, PageSize: 8) { RefusesProtectedData = true };
        return new Eeprom(chip, address) { IsWriteProtected = true };
    }

    static Altered ColdClockThatRunsFast()
    {
        var clock = new Ds3231 { DateTime = new(2031, 5, 6, 7, 8, 9), Celsius = -3 };
        return new Altered(clock) { ChangeTime = now => now + now / 1_000 };
    }

    static Altered Sending(DeviceModel part, byte wrong, byte inPlaceOf) =>
        new(part) { ChangeByte = value => value == inPlaceOf ? wrong : value };

    static byte LowHalf(byte value) => (byte)(value & 0x0F);

    /// <summary>A device that claims to be a part, and is wrong in one way.</summary>
    sealed record Impostor(string Part, string Wrong, Func<DeviceModel> Create)
    {
        public string TestName => $"{Part} catches {Wrong}";
    }

    /// <summary>A part with a change to the time that it sees, or to what it sends.</summary>
    sealed class Altered(DeviceModel inner) : DeviceModel(inner.Address)
    {
        public Func<Time, Time> ChangeTime { get; init; } = now => now;

        public Func<int, int> ChangeIndex { get; init; } = index => index;

        public Func<byte, byte> ChangeByte { get; init; } = value => value;

        public override bool Hears(int address, Direction direction) => inner.Hears(address, direction);

        protected internal override void OnStart() => InnerAtPresentTime().OnStart();

        protected internal override void OnStop() => InnerAtPresentTime().OnStop();

        protected internal override bool OnAddress(int address, Direction direction) =>
            InnerAtPresentTime().OnAddress(address, direction);

        protected internal override bool OnWrite(int index, byte value) => InnerAtPresentTime().OnWrite(index, value);

        protected internal override byte OnRead(int index)
        {
            var value = InnerAtPresentTime().OnRead(ChangeIndex(index));
            return ChangeByte(value);
        }

        protected internal override void Forget() => InnerAtPresentTime().Forget();

        DeviceModel InnerAtPresentTime()
        {
            inner.Now = ChangeTime(Now);
            return inner;
        }
    }
}
