using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

// Where edges take time, UM10204's figure 38 measures from the end of one edge to the beginning of the next.

/// <summary>One whole clock inside a transaction: a low phase, then a high phase that ends with SCL falling.</summary>
public sealed record Pulse : Element
{
    internal readonly RawPulse RawPulse,
        Previous;

    internal Pulse(in RawPulse beat, in RawPulse previous)
        : base(ElementKind.Pulse) => (RawPulse, Previous) = (beat, previous);

    public Time Began => RawPulse.Began;

    public Time Rose => RawPulse.Rose;

    public Time Ended => RawPulse.Ended;

    public bool Bit => RawPulse.Bit;

    /// <summary>A slave still held SCL low when the master let go of it.</summary>
    public bool Stretched => RawPulse.Stretched;

    /// <summary>For how long.</summary>
    public Time Stretch => RawPulse.Stretch;

    /// <summary>It is not the first of its message.</summary>
    internal bool HasPrevious => Place.Clock > 0;

    public override (Time From, Time To) Span => (Rose, Ended);

    public Interval Low => Measure("SCL was low for", Began, RawPulse.Rise.Left);

    public Interval High => Measure("SCL was high for", Rose, Ended);

    /// <summary>
    /// The clock period, or null for a message's first pulse. A period can be counted between rises or between falls,
    /// and with uneven phases the two differ. This is the longer of two that overlap, so it is short by either count.
    /// </summary>
    public Interval? Period
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (!HasPrevious)
                return null;
            var (fell, nextFell) =
                Began - Previous.Began < Ended - Previous.Ended ? (Previous.Began, Began) : (Previous.Ended, Ended);
            var (from, to) = Rose - Previous.Rose > nextFell - fell ? (Previous.Rose, Rose) : (fell, nextFell);
            return Measure("The clock period was", from, to);
        }
    }
}

/// <summary>An SDA edge in the low phase of a <see cref="Pulse"/>.</summary>
public sealed record DataChange(Time SclFell, Time At, Time SclRose) : Element(ElementKind.DataChange)
{
    /// <summary>For how much of this low phase the device that moved SDA held SCL low itself.</summary>
    public Time OwnLow { get; init; }

    internal Time Began { get; init; }

    public override (Time From, Time To) Span => (At, At);

    public Interval Hold => Measure("After SCL fell, SDA was held for", SclFell, Began);

    public Interval Valid => Measure("After SCL fell, SDA took", SclFell, At);

    public Interval Setup => Measure("Before SCL rose, SDA was steady for", At, SclRose);
}

/// <summary>An SDA edge while SCL is high, between whole bytes.</summary>
public abstract record Condition : Element
{
    private protected Condition(ElementKind kind)
        : base(kind) { }

    public required Time At { get; init; }

    /// <summary>A slave lengthened the low phase that led up to it.</summary>
    public bool Stretched { get; init; }

    internal Time Began { get; init; }

    internal (Time Fell, Ramp Rise)? Clock { get; init; }

    public override (Time From, Time To) Span => (At, At);

    /// <summary>The low phase that led up to it. A START on a free bus has none.</summary>
    public Interval? Low => Clock is var (fell, rise) ? Measure("SCL was low for", fell, rise.Left) : null;

    /// <summary>From SCL's rise to the condition. A START on a free bus has none.</summary>
    public Interval? Setup =>
        Clock is var (_, rise)
            ? Measure(
                this is Stop ? "Before the STOP, SCL was high for" : "Before the repeated START, SCL was high for",
                rise.Reached,
                Began
            )
            : null;
}

/// <summary>A START or repeated START.</summary>
public sealed record Start(Time SclFell) : Condition(ElementKind.Start)
{
    internal Time? PreviousStop { get; init; }

    public bool IsRepeated => Place.Stage == Stage.RepeatedStart;

    public Interval Hold => Measure("Before SCL fell, the START was held for", At, SclFell);

    /// <summary>Since the last STOP, if there was one.</summary>
    public Interval? BusFree =>
        PreviousStop is { } stop ? Measure("Between STOP and START, the bus was free for", stop, Began) : null;
}

/// <summary>A STOP.</summary>
public sealed record Stop() : Condition(ElementKind.Stop);

/// <summary>An edge inside a message, in a trace whose edges take time.</summary>
internal sealed record Transition(Line Line, bool IsRising, Ramp Ramp) : Element(ElementKind.Transition)
{
    public override (Time From, Time To) Span => (Ramp.Left, Ramp.Reached);

    public Interval Duration =>
        Measure(
            (Line, IsRising) switch
            {
                (Line.Scl, true) => "SCL rose from 30 % to 70 % in",
                (Line.Scl, false) => "SCL fell from 70 % to 30 % in",
                (_, true) => "SDA rose from 30 % to 70 % in",
                _ => "SDA fell from 70 % to 30 % in",
            },
            Ramp.Left,
            Ramp.Reached
        );
}

/// <summary>A device that is not pulling a line low, seen when it stops doing so or when another device starts.</summary>
/// <param name="At">When.</param>
/// <param name="Line">Which line.</param>
/// <param name="Level">Released, or driven high.</param>
/// <param name="Opposed">Another device is pulling the line low.</param>
public sealed record LineRelease(Time At, Line Line, Level Level, bool Opposed) : Element(ElementKind.LineRelease)
{
    /// <summary>How many like it a thrifty decoder has made it stand for.</summary>
    internal int Times { get; set; } = 1;

    public override (Time From, Time To) Span => (At, At);
}
