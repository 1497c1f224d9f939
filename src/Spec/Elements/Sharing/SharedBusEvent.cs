namespace I2cConformance.Spec;

/// <summary>Something that the master under test did during a call in which a rival master also used the bus.</summary>
internal abstract record SharedBusEvent : Element
{
    private protected SharedBusEvent(ElementKind kind, Time at)
        : base(kind) => At = at;

    public Time At { get; }

    public override (Time From, Time To) Span => (At, At);
}

/// <summary>The master pulls a line low for the first time in its call.</summary>
/// <param name="At">When.</param>
/// <param name="Line">SDA, as for a START, or else SCL.</param>
/// <param name="Bus">The state of the bus just before.</param>
/// <param name="FollowsStop">The rival has made a STOP during the call.</param>
internal sealed record BusEntry(Time At, Line Line, BusState Bus, bool FollowsStop)
    : SharedBusEvent(ElementKind.BusEntry, At);

/// <summary>The master pulls a line low after it has lost. On a free bus, that is its next try.</summary>
/// <param name="At">When.</param>
/// <param name="Line">SDA if it pulled that, or else SCL.</param>
/// <param name="Bus">The state of the bus just before.</param>
/// <param name="Clock">The clock whose low phase a pull of SCL begins or lies in, from 0 at the START.</param>
/// <param name="LostAtClock">The clock in which it lost. Null once a condition has ended that message.</param>
internal sealed record PullAfterLoss(Time At, Line Line, BusState Bus, int Clock, int? LostAtClock)
    : SharedBusEvent(ElementKind.PullAfterLoss, At);

/// <summary>SCL rises while the master is contending.</summary>
/// <param name="At">When.</param>
/// <param name="MasterPulledScl">The master pulled SCL low in the low phase that ends here.</param>
internal sealed record SharedRise(Time At, bool MasterPulledScl) : SharedBusEvent(ElementKind.SharedRise, At);

/// <summary>The master pulls SCL low while it is contending.</summary>
/// <param name="At">When.</param>
/// <param name="EndedHighPhase">The high phase that this ends, from the real rise. Null if it ends no clock.</param>
/// <param name="IsSecondInLowPhase">It has pulled SCL and let go before, and the line has not risen since.</param>
internal sealed record SharedClockPull(Time At, Time? EndedHighPhase, bool IsSecondInLowPhase)
    : SharedBusEvent(ElementKind.SharedClockPull, At);

/// <summary>The master changes its drive of SDA while SCL is high and it is contending.</summary>
internal sealed record SharedSdaMove(Time At) : SharedBusEvent(ElementKind.SharedSdaMove, At);

/// <summary>The call ends, and the master never had the bus to itself.</summary>
/// <param name="At">When.</param>
/// <param name="Part">Its part by then.</param>
/// <param name="Bus">The state of the bus by then.</param>
/// <param name="Status">What it reported, if anything.</param>
internal sealed record SharedCallEnd(Time At, MasterPart Part, BusState Bus, Status? Status)
    : SharedBusEvent(ElementKind.SharedCallEnd, At);
