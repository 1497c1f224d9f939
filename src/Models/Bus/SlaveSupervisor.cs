namespace I2cConformance.Models;

/// <summary>Gets a slave's code through the master's pauses, and out of its loop when the script is over.</summary>
internal sealed class SlaveSupervisor(Bus bus, Patience patience, Time callCost)
    : CallSupervisor(bus, patience, callCost)
{
    /// <summary>Longer than any filter or hold time that a slave may count out in reads.</summary>
    static readonly Time Quiet = Pace.InternalHold * 2;

    /// <summary>Null while the slave is in a call that must return: its reset, or a byte event.</summary>
    public GeneratedMaster? Master { get; set; }

    protected override Ending? Judge(CallCounts counts)
    {
        if (Master is null)
            return base.Judge(counts);
        var silence = Silence;
        if (Master.Ending is not null || silence < QuietFor(counts))
            return Master.Ending;

        // A loop that only reads the pins has nothing to do until the master moves one.
        if (
            counts is { Delays: 0, ClockReads: 0, Edges: 0 }
            && Bus.Drives.Of(Simulation.SlaveIndex, Line.Scl) != Level.Low
        )
            SkipToNextChange();
        else
            Hurry(silence, Time.Forever);
        return null;
    }

    /// <summary>A design that counts cycles would lose those that are hurried over, so it is left alone for longer, or for good.</summary>
    Time QuietFor(CallCounts counts) =>
        (IsClocked: counts.Edges > 0, Patience.IsExact) switch
        {
            (true, true) => Time.Forever,
            (true, false) => Time.Ms(50),
            (false, true) => Time.Ms(2),
            _ => Quiet,
        };

    void SkipToNextChange()
    {
        for (var before = Bus.Drives; Bus.Drives == before && Master!.Ending is null; )
            Bus.AdvanceTo(Bus.NextEvent);
    }
}
