namespace I2cConformance.Spec;

/// <summary>A START or STOP: an SDA edge while SCL is high, between whole bytes.</summary>
public abstract record Condition : Element
{
    private protected Condition(ElementKind kind)
        : base(kind) { }

    /// <summary>When SDA reached its new level.</summary>
    public required Time At { get; init; }

    /// <summary>A slave lengthened the low phase that led up to it.</summary>
    public bool Stretched { get; init; }

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (At, At);

    /// <summary>The low phase that led up to it. A START on a free bus has none.</summary>
    public Interval? Low => LowPhase is { } low ? Measure("SCL was low for", low.Fell, low.Rise.Left) : null;

    /// <summary>From SCL's rise to the condition. A START on a free bus has none.</summary>
    public Interval? Setup => LowPhase is { } low ? Measure(SetupWords, low.Rise.Reached, Began) : null;

    /// <summary>When SDA left its old level.</summary>
    internal Time Began { get; init; }

    internal LowPhase? LowPhase { get; init; }

    string SetupWords =>
        this is Stop ? "Before the STOP, SCL was high for" : "Before the repeated START, SCL was high for";
}

/// <summary>A START or repeated START.</summary>
/// <param name="SclFell">When SCL fell after it.</param>
public sealed record Start(Time SclFell) : Condition(ElementKind.Start)
{
    /// <summary>The bus was already busy.</summary>
    public bool IsRepeated => Place.Stage == Stage.RepeatedStart;

    /// <summary>From the condition to the fall of SCL, which tHD;STA limits.</summary>
    public Interval Hold => Measure("Before SCL fell, the START was held for", At, SclFell);

    /// <summary>The time since the last STOP, if there was one, which tBUF limits.</summary>
    public Interval? BusFree =>
        PreviousStop is { } stop ? Measure("Between STOP and START, the bus was free for", stop, Began) : null;

    internal Time? PreviousStop { get; init; }
}

/// <summary>A STOP.</summary>
public sealed record Stop() : Condition(ElementKind.Stop);

/// <summary>A fall of SCL, and the rise after it.</summary>
internal readonly record struct LowPhase(Time Fell, Ramp Rise);
