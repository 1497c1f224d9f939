namespace I2cConformance.Spec;

/// <summary>A fact that was decoded from a trace. Rules are predicates over these.</summary>
public abstract record Element
{
    private protected Element(ElementKind kind) => Kind = kind;

    /// <summary>Where it lies in its transfer.</summary>
    public required Place Place { get; init; }

    /// <summary>The role of the device that made it, which is unknown on bare lines.</summary>
    public required Role By { get; init; }

    /// <summary>The span that a report marks if a rule names no better one.</summary>
    public abstract (Time From, Time To) Span { get; }

    /// <summary>
    /// It lies between the repeated START after a master code and the STOP, so that mode's limits apply.
    /// </summary>
    public bool IsHighSpeed { get; internal set; }

    internal ElementKind Kind { get; }

    /// <inheritdoc cref="Trace.Resolution"/>
    internal Time Resolution { get; init; }

    /// <summary>The trace shows the levels of the lines, but not who drove them.</summary>
    internal bool IsOnBareLines => By == Role.Unknown;

    private protected Interval Measure(string what, Time from, Time to) => new(what, from, to, Resolution);
}
