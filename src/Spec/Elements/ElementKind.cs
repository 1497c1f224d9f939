namespace I2cConformance.Spec;

/// <summary>Has one value for each type of element, so that the checker finds an element's rules by index.</summary>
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
    Exchange,
    BusEntry,
    PullAfterLoss,
    SharedRise,
    SharedClockPull,
    SharedSdaMove,
    SharedCallEnd,
    Turn,
    Answer,
    DisturbanceOutcome,
    SlaveRun,
}

/// <summary>What is known of each kind of element.</summary>
internal static class ElementKinds
{
    public static readonly ElementKind[] All = Enum.GetValues<ElementKind>();

    public static Type ElementType(this ElementKind kind) =>
        kind switch
        {
            ElementKind.Pulse => typeof(Pulse),
            ElementKind.DataChange => typeof(DataChange),
            ElementKind.Start => typeof(Start),
            ElementKind.Stop => typeof(Stop),
            ElementKind.Transition => typeof(Transition),
            ElementKind.LineRelease => typeof(LineRelease),
            ElementKind.WireByte => typeof(WireByte),
            ElementKind.Segment => typeof(Segment),
            ElementKind.Overrun => typeof(Overrun),
            ElementKind.Exchange => typeof(Exchange),
            ElementKind.BusEntry => typeof(BusEntry),
            ElementKind.PullAfterLoss => typeof(PullAfterLoss),
            ElementKind.SharedRise => typeof(SharedRise),
            ElementKind.SharedClockPull => typeof(SharedClockPull),
            ElementKind.SharedSdaMove => typeof(SharedSdaMove),
            ElementKind.SharedCallEnd => typeof(SharedCallEnd),
            ElementKind.Turn => typeof(Turn),
            ElementKind.Answer => typeof(Answer),
            ElementKind.DisturbanceOutcome => typeof(DisturbanceOutcome),
            ElementKind.SlaveRun => typeof(SlaveRun),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>Whether a target in this role can be the one that makes such an element.</summary>
    public static bool CanBeMadeBy(this ElementKind kind, Role role) =>
        kind switch
        {
            ElementKind.DataChange or ElementKind.LineRelease => true,
            ElementKind.Turn or ElementKind.Answer => role == Role.Slave,
            ElementKind.DisturbanceOutcome or ElementKind.SlaveRun => role == Role.Slave,
            _ => role != Role.Slave,
        };
}
