namespace I2cConformance.Engine;

/// <summary>A message of a capture, as far as its first NACK. It is filled in as the capture is decoded.</summary>
/// <param name="place">Its transfer and message, as the capture numbers them.</param>
/// <param name="began">The time of its START.</param>
internal sealed class RecordedMessage(Place place, Time began)
{
    const int BitsPerByte = 8;

    readonly List<RecordedByte> bytes = [];

    // A last byte that was cut short: its bits from the top down, and how many there were.
    byte looseBits;
    int looseBitCount;

    public Place Place => place;

    public Time Began => began;

    /// <summary>Its whole bytes, the address first.</summary>
    public IReadOnlyList<RecordedByte> Bytes => bytes;

    /// <summary>The time of its STOP. Null if a repeated START or the end of the capture follows.</summary>
    public Time? StoppedAt { get; private set; }

    public int Address => FirstByte.AddressOf(AddressByte);

    public Direction Direction => (Direction)(AddressByte & 1);

    public bool IsAddressAcked => bytes is [{ IsAcked: true }, ..];

    /// <summary>It ended inside a byte, or while a slave was sending.</summary>
    public bool IsCut => !EndsInNack && (bytes.Count == 0 || looseBitCount > 0 || Direction == Direction.Read);

    bool EndsInNack => bytes is [.., { IsAcked: false }];

    byte AddressByte => bytes.Count > 0 ? bytes[0].Value : looseBits;

    /// <summary>Adds the next piece of the message. The decoder gives a long one in several.</summary>
    public void Append(Segment segment)
    {
        StoppedAt = segment.Closing == Closing.Stop ? segment.Ended : null;
        foreach (var whole in segment.Bytes)
        {
            if (!EndsInNack)
                bytes.Add(new RecordedByte(whole.Value, whole.IsAcked, whole.RawPulses[BitsPerByte - 1].Ended));
        }

        if (!EndsInNack)
            AppendLooseBits(segment);
    }

    /// <summary>What the suite's master must do to make this message again.</summary>
    public Operation AsOperation(Behaviour behaviour)
    {
        var data = bytes.Skip(1).Select(recorded => recorded.Value).ToList();

        // A cut needs a byte to fall in, and a read needs a length even if its address was refused.
        var isEmptyRead = Direction == Direction.Read && data.Count == 0;
        if (IsCut || isEmptyRead)
            data.Add(looseBits);

        var clocks = ByteClocks.Count * bytes.Count + looseBitCount;
        return new Operation(Address, Direction, [.. data])
        {
            IsForAnother = IsAddressAcked && !behaviour.Hears(Address),
            Cut = IsCut ? new Cut(new Slot(clocks)) : null,
        };
    }

    void AppendLooseBits(Segment segment)
    {
        var pulses = segment.LooseBits;
        var bits = pulses.Aggregate(0, (sofar, pulse) => (sofar << 1) | (pulse.Bit ? 1 : 0));
        var value = (byte)(bits << (BitsPerByte - pulses.Count));

        // Some masters end a message inside its ninth clock. The level at that clock's rise is still the acknowledge.
        if (pulses.Count == BitsPerByte && segment.LastRise is { } isNack)
        {
            bytes.Add(new RecordedByte(value, IsAcked: !isNack, pulses[BitsPerByte - 1].Ended));
            return;
        }

        looseBits = value;
        looseBitCount = pulses.Count;
    }
}

/// <summary>A byte of a capture.</summary>
/// <param name="Value">Its eight bits.</param>
/// <param name="IsAcked">Whether it was acknowledged.</param>
/// <param name="At">When its eighth clock ended.</param>
internal readonly record struct RecordedByte(byte Value, bool IsAcked, Time At);
