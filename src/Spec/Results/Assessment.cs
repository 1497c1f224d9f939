namespace I2cConformance.Spec;

/// <summary>A run's verdict.</summary>
public enum Conclusion
{
    /// <summary>No error was found.</summary>
    Pass,

    /// <summary>An error was found.</summary>
    Fail,

    /// <summary>Nothing could be judged, which is never a pass.</summary>
    Inconclusive,
}

/// <summary>What a specification says of a trace.</summary>
/// <param name="Violations">In the order they were found.</param>
/// <param name="Tallies">One for each of the specification's rules, in its order.</param>
/// <param name="Clocks">How many SCL pulses were judged.</param>
/// <param name="Exchanges">Each call that was judged, beside its wire.</param>
public sealed record Assessment(
    ValueList<ViolationGroup> Violations,
    ValueList<Tally> Tallies,
    long Clocks,
    ValueList<Exchange> Exchanges
)
{
    /// <summary>Null unless a slave was under test.</summary>
    internal SlaveRun? SlaveRun { get; init; }

    /// <summary>The times of the target under test.</summary>
    internal TimingTable? Timing { get; init; }
}
