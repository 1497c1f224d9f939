namespace I2cConformance.Spec;

/// <summary>An edge inside a message, in a trace whose edges take time.</summary>
internal sealed record Transition(Line Line, bool IsRising, Ramp Ramp) : Element(ElementKind.Transition)
{
    public override (Time From, Time To) Span => (Ramp.Left, Ramp.Reached);

    public Interval Duration => Measure(DurationWords, Ramp.Left, Ramp.Reached);

    string DurationWords =>
        (Line, IsRising) switch
        {
            (Line.Scl, true) => "SCL rose from 30 % to 70 % in",
            (Line.Scl, false) => "SCL fell from 70 % to 30 % in",
            (_, true) => "SDA rose from 30 % to 70 % in",
            _ => "SDA fell from 70 % to 30 % in",
        };
}
