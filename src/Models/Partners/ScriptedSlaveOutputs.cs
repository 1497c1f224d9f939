namespace I2cConformance.Models;

/// <summary>
/// The two outputs of a <see cref="ScriptedSlave"/>. The slave decides what each clock carries, and this decides when
/// the lines move.
/// </summary>
/// <remarks>This runs for every edge, so it is a state machine that changes its fields in place.</remarks>
internal sealed class ScriptedSlaveOutputs(Bus bus, Limits limits)
{
    /// <summary>How many clock periods the bus is left alone around a line's sticking, and after a reset.</summary>
    const int RestPeriods = 10;

    readonly Time usualDataValid = Time.Max(limits.DataHold, Time.Min(Message.UsualDataValid, limits.DataValid));

    /// <summary>How long after SCL falls SDA must move at the latest, to have risen within tVD.</summary>
    Time latestDataValid;

    /// <summary>The level that SDA takes at <see cref="sdaMovesAt"/>.</summary>
    Level nextSda;
    Time sdaMovesAt = Time.Forever;

    Hold hold = Hold.None;

    /// <summary>The stretch of the present low phase, if it has one.</summary>
    Stretch? stretch;
    Time sclReleasedAt = Time.Forever;

    /// <summary>How far the slave has got with keeping the master waiting.</summary>
    enum Hold
    {
        /// <summary>It is not keeping the master waiting.</summary>
        None,

        /// <summary>It holds SCL low, but so does the master, from whose release a stretch is timed.</summary>
        AwaitingMaster,

        /// <summary>It is stretching the clock, or has a line stuck low.</summary>
        Stretching,
    }

    public Time WakeAt => Time.Min(sdaMovesAt, sclReleasedAt);

    /// <summary>
    /// When the present stretch will end, or null if there is none. A stuck line counts as a stretch that ends at
    /// <see cref="Time.Forever"/>.
    /// </summary>
    public Time? StretchEnds => hold == Hold.Stretching ? sclReleasedAt : null;

    /// <summary>Has bits sent early enough for lines that rise slowly, since a bit is valid only once risen.</summary>
    public void AllowFor(Slope? slope) =>
        latestDataValid = slope is null ? Time.Forever : Time.Max(limits.DataHold, limits.DataValid - slope.TimeToHigh);

    /// <summary>Pulls a line low until <see cref="ReleaseBoth"/>.</summary>
    public void Stick(Line line)
    {
        Rest();
        Drive(line, Level.Low);
        hold = Hold.Stretching;
        Rest();
    }

    /// <summary>To be called as SCL falls.</summary>
    /// <param name="sda">The level for the coming clock.</param>
    /// <param name="dataValid">How soon SDA is to take that level. Null for the usual time.</param>
    /// <param name="lowPhaseStretch">The stretch to make, if any.</param>
    public void BeginLowPhase(Level sda, Time? dataValid, Stretch? lowPhaseStretch)
    {
        nextSda = sda;
        stretch = lowPhaseStretch;
        if (stretch is not null)
        {
            hold = Hold.AwaitingMaster;
            Drive(Line.Scl, Level.Low);
        }

        var mustMove = bus.Drives.Of(Simulation.SlaveIndex, Line.Sda) != sda;
        if (mustMove && !HasLateData(stretch))
            sdaMovesAt = bus.Now + Time.Min(dataValid ?? usualDataValid, latestDataValid);
        if (sdaMovesAt == bus.Now)
            MoveSda();
    }

    /// <summary>Begins to time a stretch that was waiting for the master to let go.</summary>
    public void OnMasterReleasedScl()
    {
        if (hold != Hold.AwaitingMaster)
            return;
        hold = Hold.Stretching;
        var length = stretch!.Length;
        sclReleasedAt = length == Time.Forever ? Time.Forever : bus.Now + length;
        if (HasLateData(stretch))
            sdaMovesAt = sclReleasedAt - limits.DataSetup;
    }

    /// <summary>A master with too short a low phase still gets its bit, at the last instant that is low.</summary>
    public void OnSclRise()
    {
        if (sdaMovesAt != Time.Forever)
            MoveSda();
    }

    public void Wake()
    {
        if (sdaMovesAt <= bus.Now)
            MoveSda();
        if (sclReleasedAt <= bus.Now)
        {
            sclReleasedAt = Time.Forever;
            hold = Hold.None;
            Drive(Line.Scl, Level.Released);
        }
    }

    /// <summary>Ends the present stretch as soon as the data set-up time allows.</summary>
    public void CutStretchShort()
    {
        if (sdaMovesAt != Time.Forever)
            sdaMovesAt = bus.Now;
        sclReleasedAt = Time.Min(sclReleasedAt, bus.Now + limits.DataSetup);
        bus.Reschedule();
    }

    /// <summary>Waits out any stretch that has an end, and then releases SDA and SCL in that order.</summary>
    public void ReleaseBoth()
    {
        var end = sclReleasedAt == Time.Forever ? bus.Now + limits.Period : sclReleasedAt;
        hold = Hold.None;
        sdaMovesAt = Time.Forever;
        sclReleasedAt = Time.Forever;
        bus.Reschedule();

        bus.AdvanceTo(Time.Max(bus.Now + limits.DataSetup, end - limits.DataSetup));
        Drive(Line.Sda, Level.Released);
        bus.AdvanceBy(limits.DataSetup);
        Drive(Line.Scl, Level.Released);
        Rest();
    }

    /// <summary>Data can be held back until tSU;DAT before the end only if a stretch is that long, and ends.</summary>
    bool HasLateData(Stretch? candidate) =>
        candidate is { LateData: true } && candidate.Length >= limits.DataSetup && candidate.Length != Time.Forever;

    void MoveSda()
    {
        sdaMovesAt = Time.Forever;
        Drive(Line.Sda, nextSda);
    }

    void Rest() => bus.AdvanceBy(limits.Period * RestPeriods);

    void Drive(Line line, Level level) => bus.Drive(Simulation.SlaveIndex, line, level);
}
