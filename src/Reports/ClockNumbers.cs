namespace I2cConformance.Reports;

/// <summary>Finds the byte and the bit of a clock, where the clocks of a message are counted from 0.</summary>
internal static class ClockNumbers
{
    public const int BitsPerByte = 8;

    /// <summary>The address is byte 0.</summary>
    public static int ByteIndex(int clock) => clock / ByteClocks.Count;

    /// <summary>From 7, which is sent first, down to 0. It is null for the acknowledge.</summary>
    public static int? Bit(int clock)
    {
        var position = clock % ByteClocks.Count;
        return position < BitsPerByte ? BitsPerByte - 1 - position : null;
    }
}
