namespace I2cConformance.Models;

/// <summary>The parts and behaviours that come with the suite, and the settings that each of them takes.</summary>
internal static class Catalogue
{
    const int BytesPerKilobit = 128;
    const int LargestEepromPage = 256;

    /// <summary>The models of real chips. Each is a built-in slave as well as a behaviour.</summary>
    public static ValueList<CatalogueEntry> Parts { get; } =
    [
        new("ds3231", "Real-time clock.", settings => new Ds3231(settings.Address(0x68))),
        new("ads1115", "16-bit ADC with four inputs.", settings => new Ads1115(settings.Address(0x48))),
        new("ssd1306", "OLED controller, 128 by 64.", settings => new Ssd1306(settings.Address(0x3C))),
        new("mpu6050", "Accelerometer and gyroscope.", settings => new Mpu6050(settings.Address(0x68))),
        new("pcf8574", "8-bit port.", CreatePcf8574),
        new("bmp280", "Pressure and temperature sensor.", settings => new Bmp280(settings.Address(0x76))),
        new("tca9548a", "8-channel bus switch.", settings => new Tca9548a(settings.Address(0x70))),
        new("max17043", "Battery fuel gauge.", settings => new Max17043(settings.Address(0x36))),
        EepromPart("at24c256", EepromChip.At24c256),
        EepromPart("cat24c256", EepromChip.At24c256),
        EepromPart(
            "24aa02",
            new(Size: 256, PageSize: 8) { IgnoresAddressPins = true },
            remark: ", at any address from 0x50 to 0x57"
        ),
        EepromPart(
            "24aa025uid",
            new(Size: 256, PageSize: 16) { WritableSize = 128 },
            remark: ", of which the upper half is read-only"
        ),
        EepromPart("m24c02", new(Size: 256, PageSize: 16) { RefusesProtectedData = true }),
        Generic24c(kilobits: 1, pageSize: 8),
        Generic24c(kilobits: 2, pageSize: 8),
        Generic24c(kilobits: 4, pageSize: 16),
        Generic24c(kilobits: 8, pageSize: 16),
        Generic24c(kilobits: 16, pageSize: 16),
        Generic24c(kilobits: 32, pageSize: 32),
        Generic24c(kilobits: 64, pageSize: 32),
        Generic24c(kilobits: 128, pageSize: 64),
        Generic24c(kilobits: 256, pageSize: 64),
        Generic24c(kilobits: 512, pageSize: 128),
    ];

    /// <summary>All that a slave can be held to by name.</summary>
    public static ValueList<CatalogueEntry> Behaviours { get; } =
    [new("opaque", Description: "", CreateOpaque), new("registers", Description: "", CreateRegisters), .. Parts];

    public static CatalogueEntry? Find(string name) => Behaviours.FirstOrDefault(part => part.Name == name);

    static OpaqueDevice CreateOpaque(ModelSettings settings)
    {
        var address = settings.Address(0x50);
        var busyTime = settings.Duration("busy");
        var answersWrites = settings.Choice("answers", "write", "read") == 0;
        return new OpaqueDevice(address, busyTime, answersWrites ? Direction.Write : Direction.Read);
    }

    static RegisterFile CreateRegisters(ModelSettings settings)
    {
        var address = settings.Address(RegisterFile.UsualAddress);
        var size = settings.Number("size", least: 1, most: RegisterFile.LargestSize);
        return new RegisterFile(address, size ?? RegisterFile.LargestSize);
    }

    static Pcf8574 CreatePcf8574(ModelSettings settings)
    {
        var address = settings.Address(0x20);
        var inputs = settings.Number("inputs", least: 0, most: 0xFF) ?? 0;
        return new Pcf8574(address) { Inputs = (byte)inputs };
    }

    static CatalogueEntry Generic24c(int kilobits, int pageSize) =>
        EepromPart($"24c{kilobits:00}", new EepromChip(kilobits * BytesPerKilobit, pageSize));

    static CatalogueEntry EepromPart(string name, EepromChip chip, string remark = "")
    {
        var description = $"EEPROM of {Words.Count(chip.Size, "byte")} in pages of {chip.PageSize}{remark}.";
        return new CatalogueEntry(name, description, settings => CreateEeprom(chip, settings));
    }

    static Eeprom CreateEeprom(EepromChip chip, ModelSettings settings)
    {
        var largestPage = Math.Min(chip.Size, LargestEepromPage);
        var pageSize = settings.Number("page", least: 1, most: largestPage) ?? chip.PageSize;
        if (!int.IsPow2(pageSize))
            throw settings.Error("'page' must be a power of two.");

        return new Eeprom(chip with { PageSize = pageSize }, settings.Address(0x50))
        {
            WriteTime = settings.Range("write_time"),
            IsWriteProtected = settings.IsTrue("write_protect"),
        };
    }
}
