namespace I2cConformance.Spec;

/// <summary>Nine pulses: eight bits and their acknowledge.</summary>
public sealed record WireByte : Element
{
    readonly ValueList<RawPulse> pulsesAfterPrevious;

    /// <param name="pulsesAfterPrevious">
    /// The pulse before the byte, which the first period needs, then its nine.
    /// </param>
    /// <param name="value">Its eight bits.</param>
    internal WireByte(ValueList<RawPulse> pulsesAfterPrevious, byte value)
        : base(ElementKind.WireByte)
    {
        this.pulsesAfterPrevious = pulsesAfterPrevious;
        Value = value;
        IsAcked = !pulsesAfterPrevious[^1].Bit;
    }

    /// <summary>The eight bits. In an address byte, the lowest is R/W.</summary>
    public byte Value { get; }

    /// <summary>SDA was low in the ninth clock.</summary>
    public bool IsAcked { get; }

    /// <summary>Who sends the eight bits. The other side sends the ninth.</summary>
    public required Role Transmitter { get; init; }

    /// <summary>An earlier byte of the message was not acknowledged, so no slave is taking part.</summary>
    public bool FollowsNack { get; init; }

    /// <summary>0 for the address byte, then 1 for the first data byte.</summary>
    public int Index => Place.ByteIndex;

    /// <summary>Its nine pulses.</summary>
    public ValueList<Pulse> Pulses => [.. Enumerable.Range(0, ByteClocks.Count).Select(PulseAt)];

    /// <summary>The ninth pulse.</summary>
    public Pulse Acknowledge => PulseAt(ByteClocks.Acknowledge);

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (RawPulses[0].Began, RawPulses[^1].Ended);

    internal Role Receiver => Transmitter == Role.Master ? Role.Slave : Role.Master;

    internal ReadOnlySpan<RawPulse> RawPulses => pulsesAfterPrevious.AsSpan()[1..];

    internal Pulse PulseAt(int index) =>
        new(RawPulses[index], previous: pulsesAfterPrevious[index])
        {
            Place = Place with { Clock = Place.Clock + index },
            By = By,
            IsHighSpeed = IsHighSpeed,
            Resolution = Resolution,
        };
}
