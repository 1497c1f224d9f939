namespace I2cConformance.Spec;

/// <summary>An SDA edge in the low phase of a <see cref="Pulse"/>.</summary>
/// <param name="SclFell">When the low phase began.</param>
/// <param name="At">When SDA reached its new level.</param>
/// <param name="SclRose">When the low phase ended.</param>
public sealed record DataChange(Time SclFell, Time At, Time SclRose) : Element(ElementKind.DataChange)
{
    /// <summary>For how much of this low phase the device that moved SDA held SCL low itself.</summary>
    public Time OwnLow { get; init; }

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (At, At);

    /// <summary>From the fall of SCL until SDA left its old level, which tHD;DAT limits.</summary>
    public Interval Hold => Measure("After SCL fell, SDA was held for", SclFell, Began);

    /// <summary>From the fall of SCL until SDA reached its new level, which tVD limits.</summary>
    public Interval Valid => Measure("After SCL fell, SDA took", SclFell, At);

    /// <summary>From then until the rise of SCL, which tSU;DAT limits.</summary>
    public Interval Setup => Measure("Before SCL rose, SDA was steady for", At, SclRose);

    /// <summary>When SDA left its old level.</summary>
    internal Time Began { get; init; }
}
