namespace I2cConformance.Captures;

/// <summary>The bits of <see cref="ChannelLevels"/> when just SCL and SDA are read, in that order.</summary>
internal static class LineMask
{
    public const ulong Scl = 1;
    public const ulong Sda = 2;
    public const ulong Both = Scl | Sda;
}
