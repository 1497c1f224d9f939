namespace I2cConformance.Spec;

/// <summary>Nine pulses: eight bits and their acknowledge.</summary>
public sealed record WireByte : Element
{
    readonly ValueList<RawPulse> beats;

    /// <param name="beats">Its nine, after the one before them.</param>
    /// <param name="value">Its eight bits.</param>
    internal WireByte(ValueList<RawPulse> beats, byte value)
        : base(ElementKind.WireByte) => (this.beats, Value, IsAcked) = (beats, value, !beats[9].Bit);

    public byte Value { get; }

    public ValueList<Pulse> Pulses => [.. Enumerable.Range(0, 9).Select(PulseAt)];

    /// <summary>Who sends the eight bits. The other side sends the ninth.</summary>
    public required Role Transmitter { get; init; }

    /// <summary>An earlier byte of the message was not acknowledged, so no slave is taking part.</summary>
    public bool FollowsNack { get; init; }

    /// <summary>0 for the address byte, then 1 for the first data byte.</summary>
    public int Index => Place.Clock / 9;

    public Pulse Acknowledge => PulseAt(8);

    public bool IsAcked { get; }

    public override (Time From, Time To) Span => (beats[1].Began, beats[9].Ended);

    internal ReadOnlySpan<RawPulse> RawPulses => beats.AsSpan()[1..];

    internal Pulse PulseAt(int index) =>
        new(beats[index + 1], beats[index])
        {
            Place = Place with { Clock = Place.Clock + index },
            By = By,
            IsHighSpeed = IsHighSpeed,
            Resolution = Resolution,
        };
}

/// <summary>What ended a <see cref="Segment"/>.</summary>
public enum Closing
{
    /// <summary>Nothing: the call or the trace ended first, or the next segment goes on with the message.</summary>
    None,
    RepeatedStart,
    Stop,

    /// <summary>The master let go of SDA with SCL high, as for a STOP, but a slave kept the line low.</summary>
    BlockedStop,
}

/// <summary>
/// One message on the wire: everything from a START to the next condition. Outside a call a message may be endless,
/// so one of over <see cref="PartLength"/> bytes comes as several segments.
/// </summary>
public sealed record Segment(
    Time Began,
    Time Ended,
    ValueList<WireByte> Bytes,
    ValueList<Pulse> LooseBits,
    Closing Closing
) : Element(ElementKind.Segment)
{
    public const int PartLength = 64;

    /// <summary>It goes on with the message of the segment before.</summary>
    public bool IsContinuation => Bytes is [{ Index: > 0 }, ..];

    /// <summary>It began with a repeated START.</summary>
    public bool IsRepeated => Place.Message > 1;

    /// <summary>The STOP came during the first clock, and the master then went on clocking: it was meant as a bit.</summary>
    public bool StopWasData { get; init; }

    /// <summary>The level of SDA at a last rise of SCL that no fall followed.</summary>
    public bool? LastRise { get; init; }

    /// <summary>A slave lengthened the low phase before its closing.</summary>
    internal bool WasClosingStretched { get; init; }

    /// <summary>The supply coming or going would give the same edges.</summary>
    internal bool MayBeSupply { get; init; }

    /// <summary>It is only the rest of a message that a misplaced condition has cut.</summary>
    internal bool IsAftermath { get; init; }

    /// <summary>Somewhere in it, edges came as close together as the trace can show.</summary>
    internal bool IsTight { get; init; }

    public override (Time From, Time To) Span => (Ended, Ended);

    public int? Address => Bytes is [{ Index: 0 } first, ..] ? first.Value >> 1 : null;

    public Direction? Direction => Bytes is [{ Index: 0 } first, ..] ? (Direction)(first.Value & 1) : null;

    internal Purpose? Purpose => Bytes is [{ Index: 0 } first, ..] ? FirstByte.PurposeOf(first.Value) : null;

    /// <summary>The address that its first two bytes spell, or for a read that of the write before it.</summary>
    public int? TenBitAddress { get; init; }

    /// <summary>A slave had been named for its device ID.</summary>
    public bool IsIdSelected { get; init; }

    /// <summary>The CRC-8 of its transaction up to here. It is 0 if the last byte is the packet error code.</summary>
    public byte Pec { get; init; }

    /// <summary>It ends a transaction with data that the slave took or sent.</summary>
    internal bool EndsWithPec =>
        this
            is {
                Closing: Closing.Stop,
                LooseBits.Count: 0,
                Bytes: [.., { Index: > 0, FollowsNack: false } and ({ IsAcked: true } or { Transmitter: Role.Slave })]
            };

    /// <summary>The message's first byte that was not acknowledged.</summary>
    public WireByte? FirstNack
    {
        get
        {
            foreach (var item in Bytes.AsSpan())
                if (item is { IsAcked: false, FollowsNack: false })
                    return item;
            return null;
        }
    }

    /// <summary>A condition came inside a byte.</summary>
    public bool IsCutMidByte => Closing != Closing.None && (LooseBits.Count > 0 || StopWasData);

    /// <summary>A condition came before any bit.</summary>
    public bool IsVoid => Closing != Closing.None && Bytes.Count == 0 && !IsCutMidByte;

    /// <summary>A legal phase of the clock fits between two samples.</summary>
    public bool MayHideClocks(Limits limits) => Resolution > Time.Zero && Resolution > limits.Low;

    /// <summary>The samples are too far apart to show every legal clock and START, or to tell a clock from a spike.</summary>
    public bool IsUndersampled(Limits limits) => IsTight && Resolution * 2 > limits.High;
}
