namespace I2cConformance.Spec;

/// <summary>A disturbance that a slave has to withstand, and what came of it.</summary>
/// <param name="Disturbance">Which kind it was.</param>
/// <param name="From">Where the span that a report marks begins.</param>
/// <param name="To">Where it ends.</param>
internal sealed record DisturbanceOutcome(DisturbanceKind Disturbance, Time From, Time To)
    : Element(ElementKind.DisturbanceOutcome)
{
    /// <summary>
    /// Null if the slave stayed in step. Otherwise it is the violation that has been put down to this disturbance,
    /// which is then not reported under its own rule.
    /// </summary>
    public SlaveOutOfStep? Caused { get; init; }

    public override (Time From, Time To) Span => (From, To);
}
