namespace I2cConformance.Tests;

/// <summary>A model that passes itself proves little as an oracle. Here each is given a part that is wrong in one way.</summary>
internal static class OraclesTests
{
    static readonly (string Part, string Wrong, Func<DeviceModel> Create)[] Impostors =
    [
        ("at24c256", "pages of 128", () => new Eeprom(new(32_768, 128))),
        ("at24c256", "half the size", () => new Eeprom(new(16_384, 64))),
        ("24c02,write_time=3ms..4ms", "never busy", () =>
            new Eeprom(new(256, 8)) { WriteTime = (Time.Zero, Time.Zero) }
        ),
        ("24aa025uid", "a writable upper half", () => new Eeprom(new(256, 16))),
        ("ds3231", "time that stands still", () => new Warped(new Ds3231(), time: _ => Time.Zero)),
        ("ds3231", "a control register that resets to 0", () =>
            new Warped(new Ds3231(), read: (_, value) => value == 0x1C ? (byte)0 : value)
        ),
        ("ads1115", "the low byte first", () => new Warped(new Ads1115(), index: index => index ^ 1)),
        ("mpu6050", "another ID", () =>
            new Warped(new Mpu6050(), read: (_, value) => value == 0x68 ? (byte)0x70 : value)
        ),
        ("bmp280", "the ID of a BME280", () =>
            new Warped(new Bmp280(), read: (_, value) => value == 0x58 ? (byte)0x60 : value)
        ),
        ("pcf8574", "a pin that is stuck", () => new Pcf8574 { PulledLow = 0x10 }),
        ("tca9548a", "four channels", () => new Warped(new Tca9548a(), read: (_, value) => (byte)(value & 0x0F))),
        ("max17043", "a pointer that wraps", () =>
            new Warped(new Max17043(), read: (_, value) => value == 0xFF ? (byte)0 : value)
        ),
        ("ssd1306", "no data taken", () =>
            new Eeprom(new(256, 8) { RefusesProtectedData = true }, 0x3C) { IsWriteProtected = true }
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Impostors.Select(impostor =>
                Case($"{impostor.Part} catches {impostor.Wrong}", () =>
                    Same(Broken(impostor.Part, impostor.Create), "matches-model")
                )
            ),
            Case("24c02 catches a write cycle of over 5 ms", () =>
                Same(
                    Broken("24c02", () => new Eeprom(new(256, 8)) { WriteTime = (Time.Ms(6), Time.Ms(6)) }),
                    "address-match"
                )
            ),
            Case("registers catches two pointers to one byte, with no long write between them", () =>
                Same(
                    Findings(Tested("registers", () => new RegisterFile(size: 128))),
                    "matches-model: transfer; write 0x50 data 00 00; write 0x50 data 80 01; write 0x50 data 00; read 0x50 length 1"
                )
            ),
            Case("what a data sheet leaves open is no fault", () =>
            {
                Same(Broken("24c02", () => new Eeprom(new(256, 8)) { WriteTime = (Time.Us(300), Time.Us(300)) }));
                Same(Broken("pcf8574,inputs=0x10", () => new Pcf8574 { PulledLow = 0x10 }));
                Same(
                    Broken("ds3231", () =>
                        new Warped(new Ds3231 { DateTime = new(2031, 5, 6, 7, 8, 9), Celsius = -3 }, time: now =>
                            now + now / 1_000
                        )
                    )
                );
            }),
        ];

    static IEnumerable<string> Broken(string part, Func<DeviceModel> create) =>
        Tested(part, create).Findings.Select(finding => finding.Rule.Id);

    static Report Tested(string part, Func<DeviceModel> create) =>
        Conformance.Test(Slaves.OfModel("impostor", create, Behaviour.Named(part)), new() { Cases = 2_500 });

    sealed class Warped(
        DeviceModel inner,
        Func<Time, Time>? time = null,
        Func<int, byte, byte>? read = null,
        Func<int, int>? index = null
    ) : DeviceModel(inner.Address)
    {
        readonly Func<int, int> order = index ?? (same => same);

        public override bool Hears(int address, Direction direction) => inner.Hears(address, direction);

        protected internal override void OnStart() => Inner().OnStart();

        protected internal override void OnStop() => Inner().OnStop();

        protected internal override bool OnAddress(int address, Direction direction) =>
            Inner().OnAddress(address, direction);

        protected internal override bool OnWrite(int index, byte value) => Inner().OnWrite(index, value);

        protected internal override byte OnRead(int index) =>
            Inner().OnRead(order(index)) is var value && read is not null ? read(index, value) : value;

        protected internal override void Forget() => Inner().Forget();

        DeviceModel Inner()
        {
            inner.Now = time?.Invoke(Now) ?? Now;
            return inner;
        }
    }
}
