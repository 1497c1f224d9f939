using System.ComponentModel;

namespace I2cConformance.Spec;

/// <summary>The part of a transfer that a <see cref="Place"/> is in.</summary>
public enum Stage
{
    /// <summary>The bus is free.</summary>
    Idle,

    /// <summary>From a START to the first fall of SCL.</summary>
    Start,

    /// <summary>A repeated START.</summary>
    RepeatedStart,

    /// <summary>One clock of a message.</summary>
    Bit,

    /// <summary>A whole byte of a message.</summary>
    Byte,

    /// <summary>A STOP.</summary>
    Stop,

    /// <summary>The master's reset, which comes before its first transfer.</summary>
    Reset,

    /// <summary>The end of a call into the master.</summary>
    Return,
}

/// <summary>A place in a trace, in the protocol's terms.</summary>
/// <param name="Transfer">Counted from 1.</param>
/// <param name="Message">Counted from 1 within the transfer.</param>
/// <param name="Clock">Whole pulses since the message's START.</param>
/// <param name="Stage">What was going on.</param>
public readonly record struct Place(int Transfer, int Message, int Clock, Stage Stage)
{
    /// <summary>From 0, for the first bit of a byte, to 8, for its acknowledge.</summary>
    internal int ClockInByte => Clock % ByteClocks.Count;

    /// <summary>0 in the address byte, then 1 in the first data byte.</summary>
    internal int ByteIndex => Clock / ByteClocks.Count;

    internal bool IsAcknowledge => ClockInByte == ByteClocks.Acknowledge;

    /// <summary>Names a clock of a message. Bit 7 is the most significant, and the first on the wire.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string NameOfClock(int clock)
    {
        var clockInByte = clock % ByteClocks.Count;
        var bit = clockInByte == ByteClocks.Acknowledge ? "acknowledge bit" : $"bit {7 - clockInByte}";
        return $"{NameOfByte(clock / ByteClocks.Count)}, {bit}";
    }

    /// <summary>Names a byte of a message: 0 is the address.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string NameOfByte(int index) => index == 0 ? "address byte" : $"data byte {index}";

    /// <summary>The same name, as it stands in a sentence.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string TheByte(int index) => index == 0 ? $"the {NameOfByte(index)}" : NameOfByte(index);

    /// <summary>The place as a report gives it: <c>transfer 2, data byte 1, bit 7</c>.</summary>
    public override string ToString()
    {
        var transfer = Transfer > 1 ? $"transfer {Transfer}, " : "";
        var message = Message > 1 ? $"message {Message}, " : "";
        var inTransfer = Stage switch
        {
            Stage.Bit => message + NameOfClock(Clock),
            Stage.Byte => message + NameOfByte(ByteIndex),
            Stage.Start => "START",
            Stage.RepeatedStart => $"repeated START before message {Message}",
            Stage.Stop => "STOP",
            Stage.Reset => "reset",
            Stage.Return => "end of the call",
            _ => "idle bus",
        };
        return transfer + inTransfer;
    }
}
