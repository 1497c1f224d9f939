namespace I2cConformance.Models;

/// <summary>A model that has a name.</summary>
internal sealed record Part(string Name, string Description, Func<Settings, DeviceModel> Create);

/// <summary>The behaviours that come with the suite.</summary>
internal static class Catalogue
{
    public static ValueList<Part> Parts { get; } =
    [
        new("ds3231", "Real-time clock.", settings => new Ds3231(settings.Address(0x68))),
        new("ads1115", "16-bit ADC with four inputs.", settings => new Ads1115(settings.Address(0x48))),
        new("ssd1306", "OLED controller, 128 by 64.", settings => new Ssd1306(settings.Address(0x3C))),
        new("mpu6050", "Accelerometer and gyroscope.", settings => new Mpu6050(settings.Address(0x68))),
        new("pcf8574", "8-bit port.", settings => new Pcf8574(settings.Address(0x20))
        {
            Inputs = (byte)(settings.Number("inputs", 0, 0xFF) ?? 0),
        }),
        new("bmp280", "Pressure and temperature sensor.", settings => new Bmp280(settings.Address(0x76))),
        new("tca9548a", "8-channel bus switch.", settings => new Tca9548a(settings.Address(0x70))),
        new("max17043", "Battery fuel gauge.", settings => new Max17043(settings.Address(0x36))),
        Rom("at24c256", EepromChip.At24c256),
        Rom("cat24c256", EepromChip.At24c256),
        Rom("24aa02", new(256, 8) { IgnoresAddressPins = true }, ", at any address from 0x50 to 0x57"),
        Rom("24aa025uid", new(256, 16) { WritableSize = 128 }, ", of which the upper half is read-only"),
        Rom("m24c02", new(256, 16) { RefusesProtectedData = true }),
        .. new[]
        {
            (1, 8),
            (2, 8),
            (4, 16),
            (8, 16),
            (16, 16),
            (32, 32),
            (64, 32),
            (128, 64),
            (256, 64),
            (512, 128),
        }.Select(((int Kilobits, int Page) size) => Rom($"24c{size.Kilobits:00}", new(size.Kilobits * 128, size.Page))),
    ];

    public static ValueList<Part> Behaviours { get; } =
    [
        new("opaque", "", settings => new OpaqueDevice(
            settings.Address(0x50),
            settings.Duration("busy"),
            (Direction)settings.Choice("answers", "write", "read")
        )),
        new("registers", "", Registers),
        .. Parts,
    ];

    public static Part? Find(string name) => Behaviours.FirstOrDefault(part => part.Name == name);

    public static RegisterFile Registers(Settings settings) =>
        new(settings.Address(0x50), settings.Number("size", 1, 256) ?? 256);

    static Part Rom(string name, EepromChip chip, string more = "") =>
        new(name, $"EEPROM of {Words.Count(chip.Size, "byte")} in pages of {chip.PageSize}{more}.", settings =>
        {
            var page = settings.Number("page", 1, Math.Min(chip.Size, 256)) ?? chip.PageSize;
            return new Eeprom(
                int.IsPow2(page)
                    ? chip with
                    {
                        PageSize = page,
                    }
                    : throw settings.Error("'page' must be a power of two."),
                settings.Address(0x50)
            )
            {
                WriteTime = settings.Range("write_time"),
                IsWriteProtected = settings.Choice("write_protect", "false", "true") == 1,
            };
        });
}
