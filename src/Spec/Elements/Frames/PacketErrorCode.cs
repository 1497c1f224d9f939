namespace I2cConformance.Spec;

/// <summary>SMBus's CRC-8. It begins at 0, and a message that ends with its own code gives 0 again.</summary>
internal static class PacketErrorCode
{
    /// <summary>x^8 + x^2 + x + 1.</summary>
    const int Polynomial = 0x107;

    /// <summary>The code after one more byte.</summary>
    public static byte Next(byte soFar, byte value)
    {
        var code = soFar ^ value;
        for (var bit = 0; bit < 8; bit++)
        {
            var carry = code >> 7;
            code = (code << 1) ^ (carry * Polynomial);
        }
        return (byte)code;
    }
}
