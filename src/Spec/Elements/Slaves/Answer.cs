namespace I2cConformance.Spec;

/// <summary>What a slave is answering.</summary>
internal enum AnswerTo
{
    /// <summary>A first byte that its behaviour does not claim.</summary>
    OtherAddress,

    /// <summary>A first byte that its behaviour claims, which may be a general call or the like.</summary>
    OwnAddress,

    /// <summary>A data byte from the master.</summary>
    WrittenByte,

    /// <summary>The eight clocks in which it sends a byte.</summary>
    Read,
}

/// <summary>The feature that an answer belongs to, and so the rule that judges it.</summary>
internal enum AnswerFeature
{
    Ordinary,
    GeneralCall,
    TenBit,
    DeviceId,
    Pec,
}

/// <summary>A slave's acknowledge or byte, beside what its declared behaviour allows.</summary>
/// <param name="To">What it answers.</param>
/// <param name="Byte">The byte on the wire.</param>
/// <param name="Given">The byte that it sent, or else <see cref="Ack"/> or <see cref="Nack"/>.</param>
/// <param name="Due">The nearest answer that the behaviour allows. For another's address it is a NACK.</param>
internal sealed record Answer(AnswerTo To, byte Byte, int Given, int Due) : Element(ElementKind.Answer)
{
    public const int Ack = 1;
    public const int Nack = 0;

    /// <summary>The bits that the behaviour leaves open, or knows only from earlier answers.</summary>
    public int OpenBits { get; init; }

    public AnswerFeature Feature { get; init; }

    public required Time Began { get; init; }

    public required Time Ended { get; init; }

    public bool IsAsDue => Given == Due;

    public bool IsAck => To != AnswerTo.Read && Given == Ack;

    public bool IsAckDue => To != AnswerTo.Read && Due == Ack;

    /// <summary>What the byte is for. Null unless it is a first byte.</summary>
    public Purpose? Purpose => IsToAddress ? FirstByte.PurposeOf(Byte) : null;

    /// <summary>The byte's R/W bit. Null unless it is a first byte.</summary>
    public Direction? Direction => IsToAddress ? FirstByte.DirectionOf(Byte) : null;

    public override (Time From, Time To) Span => (Began, Ended);

    bool IsToAddress => To is AnswerTo.OwnAddress or AnswerTo.OtherAddress;
}
