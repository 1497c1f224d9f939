namespace I2cConformance.Spec;

/// <summary>The whole of a slave's case.</summary>
/// <param name="Ending">Whether the case ran to its end, or the slave crashed or hung.</param>
/// <param name="At">When the case ended.</param>
/// <param name="Segments">The messages, as far as the two sides were in step.</param>
internal sealed record SlaveRun(Ending Ending, Time At, ValueList<Segment> Segments) : Element(ElementKind.SlaveRun)
{
    /// <summary>The slave never fell out of step with the master.</summary>
    public bool IsInStep { get; init; }

    /// <summary>It was pulling SDA low at the end.</summary>
    public bool HoldsSda { get; init; }

    /// <summary>Its acknowledges and bytes, in order.</summary>
    public ValueList<Answer> Answers { get; init; } = [];

    /// <summary>If it fell out of step, the latest disturbance of each kind before that, placed where it did.</summary>
    public ValueList<DisturbanceOutcome> Suspects { get; init; } = [];

    public override (Time From, Time To) Span => (At, At);
}
