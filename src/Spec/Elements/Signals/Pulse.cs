using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>One whole clock in a transaction: a low phase, then a high phase that ends with SCL falling.</summary>
public sealed record Pulse : Element
{
    internal readonly RawPulse RawPulse;

    /// <summary>It means nothing unless the pulse <see cref="HasPrevious"/>.</summary>
    internal readonly RawPulse Previous;

    internal Pulse(in RawPulse rawPulse, in RawPulse previous)
        : base(ElementKind.Pulse)
    {
        RawPulse = rawPulse;
        Previous = previous;
    }

    /// <summary>When SCL fell.</summary>
    public Time Began => RawPulse.Began;

    /// <summary>When SCL rose.</summary>
    public Time Rose => RawPulse.Rose;

    /// <summary>When SCL fell again.</summary>
    public Time Ended => RawPulse.Ended;

    /// <summary>The level of SDA as SCL rose.</summary>
    public bool Bit => RawPulse.Bit;

    /// <summary>A slave still held SCL low when the master let go of it.</summary>
    public bool Stretched => RawPulse.Stretched;

    /// <summary>How long SCL stayed low after the master let go of it.</summary>
    public Time Stretch => RawPulse.Stretch;

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (Rose, Ended);

    /// <summary>The low phase, which tLOW limits.</summary>
    public Interval Low => Measure("SCL was low for", Began, RawPulse.Rise.Left);

    /// <summary>The high phase, which tHIGH limits.</summary>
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
            var betweenRises = PeriodBetween(Previous.Rose, Rose);
            var earlierFalls = PeriodBetween(Previous.Began, Began);
            var laterFalls = PeriodBetween(Previous.Ended, Ended);
            var betweenFalls = earlierFalls.Length < laterFalls.Length ? earlierFalls : laterFalls;
            return betweenRises.Length > betweenFalls.Length ? betweenRises : betweenFalls;
        }
    }

    /// <summary>It is not the first of its message.</summary>
    internal bool HasPrevious => Place.Clock > 0;

    Interval PeriodBetween(Time from, Time to) => Measure("The clock period was", from, to);
}
