namespace I2cConformance.Spec;

/// <summary>A device that is not pulling a line low, seen when it stops doing so or when another one starts.</summary>
/// <param name="At">When.</param>
/// <param name="Line">Which line.</param>
/// <param name="Level">Released, or driven high.</param>
/// <param name="Opposed">Another device is pulling the line low.</param>
public sealed record LineRelease(Time At, Line Line, Level Level, bool Opposed) : Element(ElementKind.LineRelease)
{
    /// <inheritdoc/>
    public override (Time From, Time To) Span => (At, At);

    /// <summary>How many like releases it stands for. See <see cref="ReleaseDecoder"/>.</summary>
    internal int Times { get; set; } = 1;
}
