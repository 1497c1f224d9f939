namespace I2cConformance.Models;

/// <summary>A place in a message: one low phase of SCL, named after the clock that it comes before.</summary>
/// <param name="Clock">Which clock. Clock 0 follows the START, and each byte has nine.</param>
public readonly record struct Slot(int Clock)
{
    /// <summary>The number of a byte's first bit on the wire.</summary>
    internal const int HighestBit = 7;

    /// <summary>The low phase before the repeated START or STOP that ends the message.</summary>
    public static Slot End => new(int.MaxValue);

    /// <summary>0 in the address, and <c>n</c> in the <c>n</c>th data byte.</summary>
    internal int ByteIndex => Clock / ByteClocks.Count;

    /// <summary>Which of its byte's nine clocks follows, counting from 0.</summary>
    internal int Position => Clock % ByteClocks.Count;

    internal bool IsInAddress => Clock < ByteClocks.Count;

    internal bool IsAcknowledge => Position == ByteClocks.Acknowledge;

    /// <summary>The low phase before one bit of a byte.</summary>
    /// <param name="index">0 for the address, <c>n</c> for the <c>n</c>th data byte.</param>
    /// <param name="bit">From 7, which is the first on the wire, to 0.</param>
    public static Slot Bit(int index, int bit) => new((ByteClocks.Count * index) + HighestBit - bit);

    /// <summary>The low phase before a byte's acknowledge.</summary>
    /// <param name="index">0 for the address, <c>n</c> for the <c>n</c>th data byte.</param>
    public static Slot Ack(int index) => new((ByteClocks.Count * index) + ByteClocks.Acknowledge);
}
