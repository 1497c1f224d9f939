namespace I2cConformance.Spec;

/// <summary>Finds the stretches that a master met during one call, and what it did about each.</summary>
internal static class StretchDecoder
{
    /// <summary>The waits in order, up to the first that the master did not see out.</summary>
    /// <param name="samples">The call's samples, after one for the state before it.</param>
    /// <param name="masters">The master's mask.</param>
    /// <param name="call">The call.</param>
    /// <param name="shortestPeriod">That of the speed mode.</param>
    public static List<StretchWait> Waits(ReadOnlySpan<Sample> samples, int masters, Call call, Time shortestPeriod)
    {
        List<StretchWait> waits = [];
        if (!HasStretch(samples, masters))
            return waits;

        var pace = shortestPeriod;
        var waitedBefore = Time.Zero;
        Time? phaseBegan = null;
        for (var i = 1; i < samples.Length; i++)
        {
            var (at, drives) = samples[i];
            if (!new DriveChange(samples[i - 1].Drives, drives).IsMovedBy(masters, Line.Scl))
                continue;
            pace = Time.Max(pace, at - (phaseBegan ?? at));
            phaseBegan = at;

            var isStretched = !drives.Scl && !drives.IsHeldBy(masters, Line.Scl);
            if (!isStretched)
                continue;
            var wait = WaitFrom(i, samples, masters, call, pace) with { WaitedBefore = waitedBefore };

            // A master that hangs or crashes while it waits has not stopped waiting.
            if (wait.Move is not Move.Returned || call.Ending is Ending.Returned)
                waits.Add(wait);
            if (wait.Move is not null)
                break;

            // The master's own high phase begins only when the wait is over.
            phaseBegan = wait.Ended;
            waitedBefore += wait.Length;
        }
        return waits;
    }

    /// <summary>Most calls meet none, and this is much quicker than following the master's pace through them.</summary>
    static bool HasStretch(ReadOnlySpan<Sample> samples, int masters)
    {
        foreach (var sample in samples)
        {
            if (sample.Drives.IsHeldBy(~masters, Line.Scl))
                return true;
        }
        return false;
    }

    static StretchWait WaitFrom(int released, ReadOnlySpan<Sample> samples, int masters, Call call, Time pace)
    {
        var (end, move) = EndOfWait(released, samples, masters);
        var endedAt = end < samples.Length ? samples[end].At : call.Ended;
        var wait = new StretchWait(released, samples[released].At, endedAt, move)
        {
            MasterPace = pace,
            CallEnding = call.Ending,
        };

        // The move that ends a wait is a part of its aftermath, so that needs the sample before.
        if (move is not null)
            return wait with { Aftermath = AftermathOf(samples[(end - 1)..], masters) };
        return wait.IsLong ? wait with { Aftermath = AftermathOf(samples[end..], masters) } : wait;
    }

    static (int Index, Move? Move) EndOfWait(int released, ReadOnlySpan<Sample> samples, int masters)
    {
        for (var i = released + 1; i < samples.Length; i++)
        {
            var move = MoveIn(new DriveChange(samples[released].Drives, samples[i].Drives), masters);
            if (move is not null || samples[i].Drives.Scl)
                return (i, move);
        }
        return (samples.Length, Move.Returned);
    }

    static Move? MoveIn(DriveChange change, int masters)
    {
        if (change.IsPulledBy(masters, Line.Scl))
            return Move.PulledSclLow;
        if (change.IsPulledBy(masters, Line.Sda))
            return Move.PulledSdaLow;
        return change.IsReleasedBy(masters, Line.Sda) ? Move.ReleasedSda : null;
    }

    static Aftermath AftermathOf(ReadOnlySpan<Sample> samples, int masters)
    {
        var clocks = 0;
        var conditions = 0;
        var sentZeroBit = false;
        var startedAgain = false;
        var hasHeldSdaSinceReleasingScl = false;
        for (var i = 1; i < samples.Length; i++)
        {
            var change = new DriveChange(samples[i - 1].Drives, samples[i].Drives);
            if (change.IsPulledBy(masters, Line.Scl))
            {
                clocks++;
                sentZeroBit |= hasHeldSdaSinceReleasingScl && conditions == 0;
                hasHeldSdaSinceReleasingScl = false;
            }
            else
            {
                hasHeldSdaSinceReleasingScl |= change.IsReleasedBy(masters, Line.Scl);
                hasHeldSdaSinceReleasingScl &= change.After.IsHeldBy(masters, Line.Sda);
            }

            // A START after several clocks and no STOP may be the old transfer's own repeated START.
            var edge = change.Edge;
            startedAgain |= edge == BusEdge.Start && (conditions > 0 || clocks <= 1);
            if (edge is BusEdge.Start or BusEdge.Stop)
                conditions++;
        }
        return new Aftermath(clocks, sentZeroBit, startedAgain);
    }
}
