using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>What the decoder knows of the condition that ends a message.</summary>
internal readonly record struct MessageEnd(Time At, Closing Closing, Role By, Stage Stage)
{
    /// <inheritdoc cref="Segment.WasClosingStretched"/>
    public bool WasStretched { get; init; }

    /// <inheritdoc cref="Segment.LastRise"/>
    public bool? LastRise { get; init; }

    /// <inheritdoc cref="Segment.IsRestOfCutMessage"/>
    public bool IsRestOfCutMessage { get; init; }
}

/// <summary>Gathers the pulses of the message under way into bytes, and the bytes into a segment.</summary>
/// <param name="clocker">Who makes the clock.</param>
/// <param name="resolution">That of the trace.</param>
internal sealed class MessageBuilder(Role clocker, Time resolution)
{
    readonly List<WireByte> bytes = [];

    /// <summary>The last pulse of the byte before, and then those of the byte under way.</summary>
    RawPulse[] pulses = new RawPulse[1 + ByteClocks.Count];

    TransactionState transaction;
    Time began;

    /// <summary>Counted from 1 within the transaction.</summary>
    int number;

    int wholeBytes;
    Direction direction;

    /// <summary>Some phase of SCL was no longer than one sample.</summary>
    bool hasShortPhase;

    /// <summary>
    /// SDA fell between the rise and the fall that open a data byte, as a missed repeated START would.
    /// </summary>
    bool mayHideRestart;

    public int Transfer { get; set; }

    /// <summary>The whole pulses of the byte under way.</summary>
    public int PulsesInByte { get; private set; }

    public bool SawNack { get; private set; }

    public bool HasPulse => wholeBytes + PulsesInByte > 0;

    public bool HasNinePulses => PulsesInByte == ByteClocks.Count;

    public bool IsPastAddress => wholeBytes > 0;

    /// <summary>The message that has the master code is still at the lower speed.</summary>
    public bool IsHighSpeed => transaction.HasMasterCode && number > 1;

    /// <summary>
    /// Enough bytes wait to be given out. A part never ends with a first NACK, which rules read on from.
    /// </summary>
    public bool HasFullPart =>
        bytes.Count >= Segment.PartLength && bytes[^1] is { IsAcked: true } or { FollowsNack: true };

    public Place PlaceIn(Stage stage) => new(Transfer, number, wholeBytes * ByteClocks.Count + PulsesInByte, stage);

    public void Begin(Time at, bool isRepeated)
    {
        began = at;
        number = isRepeated ? number + 1 : 1;
        transaction = isRepeated ? transaction.AfterRepeatedStart() : default;
        SawNack = false;
    }

    /// <summary>
    /// Stores the pulse that has just ended. It stays the current one until <see cref="CountPulse"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetPulse(in RawPulse pulse, bool sdaAtEnd)
    {
        pulses[PulsesInByte + 1] = pulse;
        hasShortPhase |= Time.Min(pulse.Low, pulse.High) <= resolution;
        mayHideRestart |= PulsesInByte == 0 && IsPastAddress && pulse.Bit && !sdaAtEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shape ShapeOfPulse() => Shape.OfPulse(pulses[PulsesInByte + 1], pulses[PulsesInByte], HasPulse, IsHighSpeed);

    public Pulse CurrentPulse() => PulseAt(PulsesInByte);

    public void CountPulse() => PulsesInByte++;

    /// <summary>Makes a byte of the nine pulses.</summary>
    public void EndByte()
    {
        var value = ValueOfBits();
        var isAcked = !pulses[^1].Bit;
        transaction = transaction.AfterByte(wholeBytes, value, isAcked, SawNack, isInFirstMessage: number == 1);
        var wireByte = new WireByte(new(pulses), value)
        {
            Place = PlaceOfPulse(0),
            By = clocker,
            Transmitter = IsPastAddress && direction == Direction.Read ? Role.Slave : Role.Master,
            FollowsNack = SawNack,
            IsHighSpeed = IsHighSpeed,
            Resolution = resolution,
        };
        bytes.Add(wireByte);

        if (!IsPastAddress)
            direction = FirstByte.DirectionOf(value);
        SawNack |= !isAcked;
        wholeBytes++;
        PulsesInByte = 0;

        // The byte keeps the array.
        var acknowledge = pulses[^1];
        pulses = new RawPulse[pulses.Length];
        pulses[0] = acknowledge;
    }

    /// <summary>Takes out the whole bytes so far, as a segment that the next one continues.</summary>
    public Segment TakePart()
    {
        var nextByteBegan = pulses[1].Began;
        var part = new Segment(began, nextByteBegan, new(bytes.ToArray()), LooseBits: [], Closing.None)
        {
            Place = PlaceOfPulse(0),
            By = clocker,
            TenBitAddress = transaction.TenBitAddress,
            IsIdSelected = transaction.IsIdSelected,
            HasCloseEdges = hasShortPhase,
            Resolution = resolution,
        };
        began = nextByteBegan;
        bytes.Clear();
        return part;
    }

    /// <summary>Takes out the rest of the message.</summary>
    public Segment End(in MessageEnd end)
    {
        var hasCloseEdges = hasShortPhase || (mayHideRestart && PulsesInByte == 1);
        var segment = new Segment(began, end.At, new(bytes.ToArray()), LooseBits(), end.Closing)
        {
            Place = PlaceIn(end.Stage),
            By = end.By,
            TenBitAddress = transaction.TenBitAddress,
            IsIdSelected = transaction.IsIdSelected,
            Pec = transaction.Pec,
            WasClosingStretched = end.WasStretched,
            LastRise = end.LastRise,
            IsRestOfCutMessage = end.IsRestOfCutMessage,
            HasCloseEdges = hasCloseEdges && resolution > Time.Zero,
            Resolution = resolution,
        };
        bytes.Clear();
        wholeBytes = 0;
        PulsesInByte = 0;
        hasShortPhase = false;
        mayHideRestart = false;
        return segment;
    }

    byte ValueOfBits()
    {
        var value = 0;
        foreach (var pulse in pulses.AsSpan(1, ByteClocks.Acknowledge))
            value = (value << 1) | (pulse.Bit ? 1 : 0);
        return (byte)value;
    }

    ValueList<Pulse> LooseBits() => PulsesInByte == 0 ? [] : [.. Enumerable.Range(0, PulsesInByte).Select(PulseAt)];

    Pulse PulseAt(int index) =>
        new(pulses[index + 1], previous: pulses[index])
        {
            Place = PlaceOfPulse(index),
            By = clocker,
            IsHighSpeed = IsHighSpeed,
            Resolution = resolution,
        };

    Place PlaceOfPulse(int index) => new(Transfer, number, wholeBytes * ByteClocks.Count + index, Stage.Bit);
}
