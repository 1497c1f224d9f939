namespace I2cConformance.Spec;

/// <summary>The first thing a master did, other than wait, while a slave was stretching the clock.</summary>
public enum Move
{
    /// <summary>It pulled SCL low again, for its next clock.</summary>
    PulledSclLow,

    /// <summary>It pulled SDA low, for its next bit or a repeated START.</summary>
    PulledSdaLow,

    /// <summary>It let go of SDA, for its next bit or a STOP.</summary>
    ReleasedSda,

    /// <summary>It returned to its caller.</summary>
    Returned,
}

/// <summary>A stretch that the master did not wait out.</summary>
/// <param name="Released">When the master let go of SCL.</param>
/// <param name="MovedAt">When it stopped waiting.</param>
/// <param name="Move">What it did then.</param>
/// <param name="Status">What the call reported in the end, if anything.</param>
public sealed record Overrun(Time Released, Time MovedAt, Move Move, Status? Status) : Element(ElementKind.Overrun)
{
    /// <summary>It waited for several phases of its own clock first, so a time-out ran out.</summary>
    public bool WaitedLong { get; init; }

    /// <summary>It abandoned the transfer and said so, or began it afresh. The rule stretch-honored decides.</summary>
    public bool GaveUp { get; init; }

    /// <summary>How long the master waited.</summary>
    public Time Waited => MovedAt - Released;

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (Released, MovedAt);

    internal StretchWait Wait { get; init; }

    /// <summary>A byte of this message had not been acknowledged.</summary>
    internal bool FollowsNack { get; init; }
}
