namespace I2cConformance.Spec;

/// <summary>A master's wait on one stretch: from when it let go of SCL until SCL rose or it stopped waiting.</summary>
/// <param name="SampleIndex">The sample of its call at which it let go.</param>
/// <param name="Began">The time of that sample.</param>
/// <param name="Ended">When the wait was over.</param>
/// <param name="Move">What it did instead of waiting on. Null if SCL rose first.</param>
internal readonly record struct StretchWait(int SampleIndex, Time Began, Time Ended, Move? Move)
{
    /// <summary>A master that has waited this many times its pace has noticed the stretch.</summary>
    const int PacesInLongWait = 4;

    /// <summary>The longest phase of this master's clock so far, or the mode's shortest period if longer.</summary>
    public Time MasterPace { get; init; }

    /// <summary>How long it had waited on the call's earlier stretches, in all.</summary>
    public Time WaitedBefore { get; init; }

    /// <summary>How the call ended, and what it reported.</summary>
    public Ending? CallEnding { get; init; }

    /// <summary>Null after a short wait that the slave ended. Those are common, and no rule asks about them.</summary>
    public Aftermath? Aftermath { get; init; }

    public Time Length => Ended - Began;

    public bool IsLong => Length >= MasterPace * PacesInLongWait;
}

/// <summary>What a master did for the rest of a call, once a wait was over.</summary>
/// <param name="Clocks">How often it pulled SCL low.</param>
/// <param name="SentZeroBit">Before any condition, it held SDA low for a whole clock, which no recovery does.</param>
/// <param name="StartedAgain">It made a START within one clock, or after another condition.</param>
internal readonly record struct Aftermath(int Clocks, bool SentZeroBit, bool StartedAgain);
