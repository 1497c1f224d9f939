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

/// <summary>The reserved first bytes.</summary>
internal static class FirstByte
{
    public static Purpose PurposeOf(int first) =>
        first switch
        {
            0x00 => Purpose.GeneralCall,
            0x01 => Purpose.StartByte,
            <= 0x03 => Purpose.Cbus,
            <= 0x07 or >= 0xFA => Purpose.Reserved,
            <= 0x0F => Purpose.MasterCode,
            >= 0xF8 => Purpose.DeviceId,
            >= 0xF0 => Purpose.TenBit,
            _ => Purpose.Ordinary,
        };

    /// <summary>Completes "The first byte is ...".</summary>
    internal static string Describe(int first) =>
        PurposeOf(first) switch
        {
            Purpose.StartByte => "the START byte",
            Purpose.Cbus => "the CBUS address",
            Purpose.MasterCode => "a High-speed master code",
            _ => "reserved",
        };

    /// <summary>Whether these seven bits begin a 10-bit address.</summary>
    public static bool IsTenBitPrefix(int address) => address >> 2 == 0x1E;

    /// <summary>The seven bits that go before the low byte of a 10-bit address.</summary>
    public static int PrefixOf(int tenBitAddress) => 0x78 | tenBitAddress >> 8;

    public static int TenBitAddress(int prefix, byte low) => (prefix & 3) << 8 | low;

    /// <summary>SMBus's packet error code, a byte further on. A message that ends with its own code gives 0.</summary>
    public static byte Pec(byte sofar, byte next)
    {
        var code = sofar ^ next;
        for (var bit = 0; bit < 8; bit++)
            code = code << 1 ^ (code >> 7 & 1) * 0x107;
        return (byte)code;
    }
}
