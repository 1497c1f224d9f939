namespace I2cConformance.Spec;

/// <summary>Something the decoder found in a trace. Rules are predicates over these.</summary>
public abstract record Element
{
    private protected Element(ElementKind kind) => Kind = kind;

    public required Place Place { get; init; }

    /// <summary>Who answers for it.</summary>
    public required Role By { get; init; }

    /// <summary>The span that a report marks if a rule names no better one.</summary>
    public abstract (Time From, Time To) Span { get; }

    /// <summary>It lies between the repeated START after a master code and the STOP, and is held to the limits of that mode.</summary>
    public bool IsHighSpeed { get; internal set; }

    internal ElementKind Kind { get; }

    internal Time Resolution { get; init; }

    private protected Interval Measure(string what, Time from, Time to) => new(what, from, to, Resolution);
}

/// <summary>Lets the checker find an element's rules by index. Those from <see cref="Turn"/> on come only of a slave under test.</summary>
internal enum ElementKind
{
    Pulse,
    DataChange,
    Start,
    Stop,
    Transition,
    LineRelease,
    WireByte,
    Segment,
    Overrun,
    Encounter,
    Exchange,
    Turn,
    Answer,
    Trial,
    SlaveRun,
}
