namespace I2cConformance.Spec;

/// <summary>One whole clock inside a transaction: a low phase, then a high phase that ends with SCL falling.</summary>
public sealed record Pulse(Time Began, Time Rose, Time Ended, bool Bit) : Element(ElementKind.Pulse)
{
    /// <summary>A slave still held SCL low when the master let go of it.</summary>
    public bool Stretched { get; init; }

    /// <summary>Whether the master pulled SDA low as SCL rose. Null on bare lines.</summary>
    public bool? MasterHoldsSda { get; init; }

    /// <summary>Whether a slave pulled SDA low as SCL rose. Null on bare lines.</summary>
    public bool? SlaveHoldsSda { get; init; }

    internal (Time Began, Time Rose)? Previous { get; init; }

    public override (Time From, Time To) Span => (Rose, Ended);

    public Interval Low => Measure("SCL was low for", Began, Rose);

    public Interval High => Measure("SCL was high for", Rose, Ended);

    /// <summary>
    /// The clock period, or null for a message's first pulse. A period can be counted between rises or between falls,
    /// and with uneven phases the two differ. This is the longer of two that overlap, so it is short by either count.
    /// </summary>
    public Interval? Period
    {
        get
        {
            if (Previous is not var (began, rose))
                return null;
            const string what = "The clock period was";
            var betweenRises = Measure(what, rose, Rose);
            var betweenFalls = Began - began < Ended - Began ? Measure(what, began, Began) : Measure(what, Began, Ended);
            return betweenRises.Length > betweenFalls.Length ? betweenRises : betweenFalls;
        }
    }
}

/// <summary>An SDA edge in the low phase of a <see cref="Pulse"/>.</summary>
public sealed record DataChange(Time SclFell, Time At, Time SclRose) : Element(ElementKind.DataChange)
{
    /// <summary>For how much of this low phase the device that moved SDA held SCL low itself.</summary>
    public Time OwnLow { get; init; }

    public override (Time From, Time To) Span => (At, At);

    public Interval Hold => Measure("After SCL fell, SDA was held for", SclFell, At);

    public Interval Valid => Measure("After SCL fell, SDA took", SclFell, At);

    public Interval Setup => Measure("Before SCL rose, SDA was steady for", At, SclRose);
}

/// <summary>An SDA edge while SCL is high, between whole bytes.</summary>
public abstract record Condition : Element
{
    private protected Condition(ElementKind kind) : base(kind) { }

    public required Time At { get; init; }

    /// <summary>A slave lengthened the low phase that led up to it.</summary>
    public bool Stretched { get; init; }

    internal (Time Fell, Time Rose)? Clock { get; init; }

    public override (Time From, Time To) Span => (At, At);

    /// <summary>The low phase that led up to it. A START on a free bus has none.</summary>
    public Interval? Low => Clock is var (fell, rose) ? Measure("SCL was low for", fell, rose) : null;

    /// <summary>From SCL's rise to the condition. A START on a free bus has none.</summary>
    public Interval? Setup => Clock is var (_, rose)
        ? Measure(this is Stop ? "Before the STOP, SCL was high for" : "Before the repeated START, SCL was high for", rose, At)
        : null;
}

/// <summary>A START or repeated START.</summary>
public sealed record Start(Time SclFell) : Condition(ElementKind.Start)
{
    internal Time? PreviousStop { get; init; }

    public bool IsRepeated => Place.Stage == Stage.RepeatedStart;

    public Interval Hold => Measure("Before SCL fell, the START was held for", At, SclFell);

    /// <summary>Since the last STOP, if there was one.</summary>
    public Interval? BusFree => PreviousStop is { } stop ? Measure("Between STOP and START, the bus was free for", stop, At) : null;
}

/// <summary>A STOP.</summary>
public sealed record Stop() : Condition(ElementKind.Stop);

/// <summary>A device that is not pulling a line low, seen when it stops doing so or when another device starts.</summary>
/// <param name="At">When.</param>
/// <param name="Line">Which line.</param>
/// <param name="Level">Released, or driven high.</param>
/// <param name="Opposed">Another device is pulling the line low.</param>
public sealed record LineRelease(Time At, Line Line, Level Level, bool Opposed) : Element(ElementKind.LineRelease)
{
    public override (Time From, Time To) Span => (At, At);
}
