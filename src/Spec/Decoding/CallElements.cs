namespace I2cConformance.Spec;

/// <summary>The first thing a master did, other than wait, while a slave was stretching the clock.</summary>
public enum Move
{
    PulledSclLow,
    PulledSdaLow,
    ReleasedSda,
    Returned,
}

/// <summary>A stretch that the master did not wait out.</summary>
public sealed record Overrun(Time Released, Time MovedAt, Move Move, Status? Status) : Element(ElementKind.Overrun)
{
    /// <summary>It waited for several of its own clock periods first, so a time-out ran out.</summary>
    public bool WaitedLong { get; init; }

    /// <summary>It abandoned the transfer and said so, or began it afresh.</summary>
    public bool GaveUp { get; init; }

    /// <summary>How long it had waited on the call's earlier stretches, in all.</summary>
    internal Time WaitedBefore { get; init; }

    public Time Waited => MovedAt - Released;

    public override (Time From, Time To) Span => (Released, MovedAt);
}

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
public sealed record Exchange(Call Call, Course Course, ValueList<Segment> Segments) : Element(ElementKind.Exchange)
{
    /// <summary>How the wire compares with the request. Null unless the call returned in step.</summary>
    internal Delivery? Delivery { get; init; }

    /// <summary>The stretch that the master stopped waiting on, if any.</summary>
    public Overrun? Overrun { get; init; }

    /// <summary>A line that the master was pulling low when the call ended.</summary>
    public Line? HeldByMaster { get; init; }

    /// <summary>A line that another device was pulling low when the call ended.</summary>
    public Line? HeldByOthers { get; init; }

    /// <summary>The last thing on the wire was SDA and SCL rising at one instant, which is no STOP.</summary>
    public bool LinesRoseTogether { get; init; }

    /// <summary>The clocks that the master gave. Null unless SDA was being held low before the call.</summary>
    public int? ClearingClocks { get; init; }

    /// <summary>It was asked for a 10-bit address.</summary>
    internal bool HasTenBitAddress => Call.Requests.Any(request => FirstByte.IsTenBitPrefix(request.Address));

    public override (Time From, Time To) Span => (Call.Ended, Call.Ended);
}
