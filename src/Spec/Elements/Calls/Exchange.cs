using System.ComponentModel;

namespace I2cConformance.Spec;

/// <summary>How far the wire could be followed during a call.</summary>
public enum Course
{
    /// <summary>To the end.</summary>
    InStep,

    /// <summary>Up to a stretch on which the master gave up, as it may.</summary>
    GaveUp,

    /// <summary>Up to a fault that put master and slave out of step. What follows is only its consequence.</summary>
    LostFrame,

    /// <summary>Not at all: another device was holding a line low.</summary>
    StuckBus,

    /// <summary>Up to where the master left the bus to another, as it must.</summary>
    Yielded,
}

/// <summary>A call into the master, beside what the wire carried during it.</summary>
/// <param name="Call">What the master was asked, and what it answered.</param>
/// <param name="Course">How far the wire could be followed.</param>
/// <param name="Segments">The messages on the wire, up to there.</param>
public sealed record Exchange(Call Call, Course Course, ValueList<Segment> Segments) : Element(ElementKind.Exchange)
{
    /// <summary>The stretch that the master stopped waiting on, if any.</summary>
    public Overrun? Overrun { get; init; }

    /// <summary>A line that the master was pulling low when the call ended.</summary>
    public Line? HeldByMaster { get; init; }

    /// <summary>A line that another device was pulling low when the call ended.</summary>
    public Line? HeldByOthers { get; init; }

    /// <summary>The last thing on the wire was SDA and SCL rising at one instant, which is no STOP.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool LinesRoseTogether { get; init; }

    /// <summary>The clocks that the master gave. Null unless SDA was being held low before the call.</summary>
    public int? ClearingClocks { get; init; }

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (Call.Ended, Call.Ended);

    /// <summary>How the wire compares with the requests. Null unless the call returned in step.</summary>
    internal Delivery? Delivery { get; init; }

    /// <summary>An earlier transfer of the trace did not stay in step to its end.</summary>
    internal bool FollowsTrouble { get; init; }

    /// <summary>No condition closed the last message.</summary>
    internal bool EndsInsideMessage => Segments is [.., { Closing: Closing.None }];

    /// <summary>It was asked for a 10-bit address.</summary>
    internal bool HasTenBitAddress => Call.Requests.Any(request => FirstByte.IsTenBitPrefix(request.Address));
}
