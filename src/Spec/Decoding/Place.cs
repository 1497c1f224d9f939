namespace I2cConformance.Spec;

/// <summary>The part of a transfer that a <see cref="Place"/> is in.</summary>
public enum Stage
{
    Idle,
    Start,
    RepeatedStart,
    Bit,
    Byte,
    Stop,
    Reset,
    Return,
}

/// <summary>A place in a trace, in the protocol's terms.</summary>
/// <param name="Transfer">Counted from 1.</param>
/// <param name="Message">Counted from 1 within the transfer.</param>
/// <param name="Clock">Whole pulses since the message's START.</param>
/// <param name="Stage">What was going on.</param>
public readonly record struct Place(int Transfer, int Message, int Clock, Stage Stage)
{
    /// <summary>Names a clock of a message. Bit 7 is the most significant, and the first on the wire.</summary>
    public static string NameOfClock(int clock) =>
        $"{NameOfByte(clock / 9)}, {(clock % 9 == 8 ? "acknowledge bit" : $"bit {7 - clock % 9}")}";

    /// <summary>Names a byte of a message: 0 is the address.</summary>
    public static string NameOfByte(int index) => index == 0 ? "address byte" : $"data byte {index}";

    /// <summary>The same name, as it stands in a sentence.</summary>
    public static string TheByte(int index) => (index == 0 ? "the " : "") + NameOfByte(index);

    string InMessage => Message > 1 ? $"message {Message}, " : "";

    public override string ToString() =>
        (Transfer > 1 ? $"transfer {Transfer}, " : "")
        + Stage switch
        {
            Stage.Bit => InMessage + NameOfClock(Clock),
            Stage.Byte => InMessage + NameOfByte(Clock / 9),
            Stage.Start => "START",
            Stage.RepeatedStart => $"repeated START before message {Message}",
            Stage.Stop => "STOP",
            Stage.Reset => "reset",
            Stage.Return => "end of the call",
            _ => "idle bus",
        };
}
