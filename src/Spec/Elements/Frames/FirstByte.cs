namespace I2cConformance.Spec;

/// <summary>What a message's first byte is for (UM10204 3.1.12).</summary>
internal enum Purpose
{
    Ordinary,
    GeneralCall,
    StartByte,
    Cbus,
    Reserved,
    MasterCode,
    TenBit,
    DeviceId,
}

/// <summary>The first byte of a message: seven address bits, and then R/W.</summary>
internal static class FirstByte
{
    public const byte GeneralCall = 0x00;

    /// <summary>A write to 0x08, the lowest address that is not reserved.</summary>
    public const byte FirstOrdinary = 0x10;

    /// <summary>11110, which begins a 10-bit address. Every first byte from here up is reserved.</summary>
    public const byte FirstTenBit = 0xF0;

    public const byte DeviceIdWrite = 0xF8;
    public const byte DeviceIdRead = 0xF9;

    const int TenBitPrefix = FirstTenBit >> 1;

    /// <summary>The two bits of a prefix that are the top of its 10-bit address.</summary>
    const int TenBitTop = 0b11;

    public static int AddressOf(byte first) => first >> 1;

    public static Direction DirectionOf(byte first) => (Direction)(first & 1);

    public static Purpose PurposeOf(int first) =>
        first switch
        {
            GeneralCall => Purpose.GeneralCall,
            0x01 => Purpose.StartByte,
            <= 0x03 => Purpose.Cbus,
            <= 0x07 => Purpose.Reserved,
            < FirstOrdinary => Purpose.MasterCode,
            < FirstTenBit => Purpose.Ordinary,
            < DeviceIdWrite => Purpose.TenBit,
            <= DeviceIdRead => Purpose.DeviceId,
            _ => Purpose.Reserved,
        };

    /// <summary>Completes "The first byte is ...", for one that no slave may own.</summary>
    public static string Describe(int first) =>
        PurposeOf(first) switch
        {
            Purpose.StartByte => "the START byte",
            Purpose.Cbus => "the CBUS address",
            Purpose.MasterCode => "a High-speed master code",
            _ => "reserved",
        };

    /// <summary>Whether these seven bits begin a 10-bit address.</summary>
    public static bool IsTenBitPrefix(int address) => (address & ~TenBitTop) == TenBitPrefix;

    /// <summary>The seven bits that go before the low byte of a 10-bit address.</summary>
    public static int PrefixOf(int tenBitAddress) => TenBitPrefix | (tenBitAddress >> 8);

    public static int TenBitAddress(int prefix, byte low) => ((prefix & TenBitTop) << 8) | low;
}
