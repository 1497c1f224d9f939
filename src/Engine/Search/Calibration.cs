namespace I2cConformance.Engine;

/// <summary>
/// Learns a master's time scales from two cases: how long its clock is high, and how long it waits on a stretch. The
/// sweep and the generators aim their stretches at those times. A slave needs no calibration.
/// </summary>
internal sealed class Calibration(Judge judge, Triage triage)
{
    /// <summary>The pulse of the address byte that is measured. One in the middle is far from START and ACK.</summary>
    const int MeasuredPulse = 4;

    static readonly Time LongestHighPhase = Time.Ms(10);

    /// <summary>Whether a fault in one of the two cases is shrunk and reported.</summary>
    public required bool ShrinksFaults { get; init; }

    /// <summary>Whether the two cases count in the report's totals.</summary>
    public required bool IsCounted { get; init; }

    ScenarioSpace Space => (ScenarioSpace)triage.State.Space;

    /// <summary>Puts what it learns into the search's state. Gives how many cases it ran.</summary>
    public int Run(long mostCases)
    {
        if (mostCases < 1 || triage.State.Space is not ScenarioSpace)
            return 0;

        var simplest = ScenarioSweep.Simplest(Space)!;
        var plain = Probe(simplest);
        LearnHighPhase(plain);
        if (mostCases < 2 || !Space.Supports.Stretching || EndingOf(plain) is not Ending.Returned)
            return 1;

        var stretched = Probe(WithLongStretch(simplest));
        LearnTimeout(stretched);
        return 2;
    }

    static Ending EndingOf(Outcome outcome) => outcome.Run.Trace.Calls[^1].Ending;

    Outcome Probe(Transfer transfer)
    {
        var outcome = judge.Run(Scenario.Of(transfer), triage.State.Patience, Isolation.Shared);
        return triage.Take(outcome, CaseSequence.CalibrationPlace, ShrinksFaults, IsCounted);
    }

    void LearnHighPhase(Outcome plain)
    {
        // In High-speed mode the first byte is the master code, which is sent at a lower speed.
        var address = plain
            .Assessment.Exchanges.SelectMany(exchange => exchange.Segments)
            .SelectMany(segment => segment.Bytes)
            .FirstOrDefault(wireByte => wireByte.IsHighSpeed == Space.IsHighSpeed);
        if (address is null)
            return;

        var measured = Time.Min(address.RawPulses[MeasuredPulse].High, LongestHighPhase);
        Learn(Space with { HighPhase = Time.Max(measured, Space.Limits.High) });
    }

    Transfer WithLongStretch(Transfer transfer)
    {
        // A master may wait at some clocks only. Where it does, it is most often before the acknowledge.
        var slot = Space.IsHighSpeed ? Slot.End : Slot.Ack(0);
        var length = Space.Supports.StuckLines ? Time.Forever : Space.StretchesPastTimeout[0];
        var stretched = transfer.Messages[0].Stretched(slot, length);
        return transfer with { Messages = transfer.Messages.With(0, stretched) };
    }

    void LearnTimeout(Outcome stretched)
    {
        var patience = triage.State.Patience;
        var overrun = stretched.Assessment.Exchanges[^1].Overrun;
        if (overrun is { WaitedLong: true } or { GaveUp: true })
        {
            Learn(Space with { Timeout = overrun.Waited });
            if (EndingOf(stretched) is Ending.Returned)
                Learn(patience.Covering(stretched.Run.Effort));
        }
        else if (IsKnownToHang(stretched))
        {
            // The master has no time-out, so waiting long for one would only waste time.
            Learn(patience with { WaitCalls = Patience.WaitCallsWithNoTimeout });
        }
    }

    bool IsKnownToHang(Outcome outcome) =>
        EndingOf(outcome) is Ending.Hung
        && outcome.Violations.Any(violation => violation.Fault.IsHang() && triage.Log.Has(violation.Fault));

    void Learn(ScenarioSpace space) => triage.State = triage.State with { Space = space };

    void Learn(Patience patience) => triage.State = triage.State with { Patience = patience };
}
