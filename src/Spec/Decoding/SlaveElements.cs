namespace I2cConformance.Spec;

/// <summary>What the protocol gives a slave to do with SDA.</summary>
internal enum Duty
{
    /// <summary>Nothing: the bus is free.</summary>
    Idle,

    /// <summary>Nothing: the address is still coming, the message is not its own, or a NACK has ended its part.</summary>
    StandBy,

    /// <summary>Read the master's bit, in a message of its own.</summary>
    Listen,

    /// <summary>Give a bit or an acknowledge.</summary>
    Speak,
}

/// <summary>Something that a slave under test did. Once one is amiss, master and slave are out of step and no more follow.</summary>
internal abstract record Conduct : Element
{
    private protected Conduct(ElementKind kind)
        : base(kind) { }

    /// <summary>Completes "The slave ...". Null if nothing is amiss.</summary>
    public abstract string? Lapse { get; }
}

/// <summary>A slave's drive while SCL is high, up to the next edge of either line.</summary>
internal sealed record Turn(Time Began, Time Ended, Duty Duty) : Conduct(ElementKind.Turn)
{
    /// <summary>It was pulling SDA low at the beginning.</summary>
    public bool HoldsSda { get; init; }

    /// <summary>The line whose drive it changed, which ended the turn.</summary>
    public Line? Moved { get; init; }

    /// <summary>It held SCL low after the master had let go.</summary>
    public bool WasStretched { get; init; }

    /// <summary>SCL has been low in this message for longer than SMBus lets a device wait.</summary>
    public bool FollowsTimeout { get; init; }

    /// <summary>It is the high phase of a whole clock.</summary>
    public bool IsClock { get; init; }

    public override (Time From, Time To) Span => Moved is null ? (Began, Ended) : (Ended, Ended);

    public override string? Lapse =>
        this switch
        {
            { Moved: Line.Scl } => "pulled SCL down from high",
            { Moved: Line.Sda, Duty: Duty.Idle } => "pulled SDA low on a free bus",
            { Moved: Line.Sda } => $"{(HoldsSda ? "let go of SDA" : "pulled SDA low")} while SCL was high",
            { HoldsSda: true, Duty: Duty.Listen } =>
                $"held SDA low for the master's {(Place.Clock % 9 == 8 ? "acknowledge" : "bit")}",
            { HoldsSda: true, Duty: not Duty.Speak } => "held SDA low with no part in the transfer",
            _ => null,
        };
}

/// <summary>What a slave is answering.</summary>
internal enum Asked
{
    OtherAddress,
    OwnAddress,
    WrittenByte,
    Read,
}

/// <summary>The feature that an answer belongs to, and so the rule that judges it.</summary>
internal enum Topic
{
    Ordinary,

    /// <summary>A first byte that nobody may acknowledge.</summary>
    Forbidden,

    /// <summary>A first byte that is kept for other uses.</summary>
    Reserved,
    GeneralCall,
    TenBit,
    DeviceId,
    Pec,
}

/// <summary>A slave's acknowledge or byte, beside what its declared behaviour allows.</summary>
/// <param name="Asked">What it answers.</param>
/// <param name="Byte">The byte on the wire.</param>
/// <param name="Given">The byte it sent, or 1 for an ACK and 0 for a NACK.</param>
/// <param name="Due">The nearest answer that is allowed.</param>
internal sealed record Answer(Asked Asked, byte Byte, int Given, int Due) : Conduct(ElementKind.Answer)
{
    /// <summary>The bits that the behaviour leaves open, or knows only from earlier answers.</summary>
    public int Open { get; init; }

    public Topic Subject { get; init; }

    public required Time Began { get; init; }

    public required Time Ended { get; init; }

    public override (Time From, Time To) Span => (Began, Ended);

    public override string? Lapse =>
        Given == Due
            ? null
            : (Asked, Given) switch
            {
                (Asked.Read, _) when Subject == Topic.Pec =>
                    $"sent 0x{Given:X2} where the packet error code 0x{Due:X2} was due",
                (Asked.Read, _) => $"sent 0x{Given:X2} where 0x{Due:X2} was due",
                (Asked.OtherAddress, _) when Subject != Topic.Ordinary =>
                    $"acknowledged the first byte 0x{Byte:X2}, which is {FirstByte.Describe(Byte)}",
                (Asked.OtherAddress, _) => $"acknowledged 0x{Byte >> 1:X2}, which is not its address",
                (Asked.OwnAddress, 0) when Subject is Topic.GeneralCall or Topic.DeviceId =>
                    $"did not acknowledge the {(Subject == Topic.GeneralCall ? "general call" : "device ID address")}",
                (Asked.OwnAddress, 1) when Subject == Topic.TenBit && Byte % 2 == 0 =>
                    $"acknowledged the first byte 0x{Byte:X2}, which begins another slave's address",
                (Asked.OwnAddress, 1) when Subject != Topic.Ordinary =>
                    "acknowledged a read that no write had selected it for",
                (Asked.WrittenByte, 1) when Subject != Topic.Ordinary =>
                    $"acknowledged 0x{Byte:X2}, which names another slave",
                (Asked.OwnAddress, 0) =>
                    $"did not acknowledge a {((Direction)(Byte & 1)).Name()} at its address, 0x{Byte >> 1:X2}",
                (Asked.OwnAddress, _) => "acknowledged its address when it should have been busy",
                (_, 0) when Subject == Topic.Pec =>
                    $"did not acknowledge 0x{Byte:X2}, which is the right packet error code",
                (_, 0) => $"did not acknowledge the byte 0x{Byte:X2}",
                _ => $"acknowledged the byte 0x{Byte:X2}, which it should have refused",
            };
}

/// <summary>A provocation, and the lapse that followed it if one did. That lapse is given in no other element.</summary>
internal sealed record Trial(DisturbanceKind Provocation, Time From, Time To, string? Lapse)
    : Element(ElementKind.Trial)
{
    public override (Time From, Time To) Span => (From, To);
}

/// <summary>The whole of a slave's case.</summary>
/// <param name="Ending">How its code or its hold on the clock ended the case, if it did.</param>
/// <param name="At">When the case ended.</param>
/// <param name="Segments">The messages, as far as the two sides were in step.</param>
internal sealed record SlaveRun(Ending Ending, Time At, ValueList<Segment> Segments) : Element(ElementKind.SlaveRun)
{
    /// <summary>There was no lapse.</summary>
    public bool IsInStep { get; init; }

    /// <summary>It was pulling SDA low at the end.</summary>
    public bool HoldsSda { get; init; }

    /// <summary>Its acknowledges and bytes, in order.</summary>
    public ValueList<Answer> Answers { get; init; } = [];

    public override (Time From, Time To) Span => (At, At);
}
