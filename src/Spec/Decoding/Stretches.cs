namespace I2cConformance.Spec;

/// <summary>
/// The stretch after which a call's wire can no longer be held to the protocol.
/// </summary>
/// <param name="Index">The sample at which the master let go of SCL.</param>
/// <param name="Overrun">Null if the stretch ended first: a master can time out just as the slave lets go.</param>
internal sealed record Abandonment(int Index, Overrun? Overrun);

/// <summary>
/// Tells a master that gives up on a stretch from one that ignores it. The standard sets no limit on a stretch, so any
/// time-out is policy, and so is the way out: a STOP, a bus clear, a fresh try or simply letting go.
/// </summary>
internal static class Stretches
{
    /// <summary>A master that has waited this many of its own periods has noticed the stretch.</summary>
    const int PeriodsInLongWait = 4;

    /// <param name="samples">The call's samples, after one for the state before it.</param>
    /// <param name="masters">The masters' mask.</param>
    /// <param name="call">The call.</param>
    /// <param name="limits">For the mode's period.</param>
    public static Abandonment? FindAbandonment(ReadOnlySpan<Sample> samples, int masters, Call call, Limits limits)
    {
        var (period, waitedBefore) = (limits.Period, Time.Zero);
        Time? lastEdge = null;
        Abandonment? suspected = null;
        for (var i = 1; i < samples.Length; i++)
        {
            var (before, after) = (samples[i - 1].Drives, samples[i].Drives);
            if (((before.SclLow ^ after.SclLow) & masters) == 0)
                continue;
            if (lastEdge is { } edge)
                period = Time.Max(period, samples[i].At - edge);
            lastEdge = samples[i].At;
            if ((after.SclLow & masters) != 0 || after.Scl)
                continue;

            var end = EndOfWait(samples, i, masters, out var move);
            var endedAt = end < samples.Length ? samples[end].At : call.Ended;
            var waitedLong = endedAt - samples[i].At >= period * PeriodsInLongWait;
            if (move is Move.Returned && call.Ending is not Ending.Returned)
                return suspected;
            if (move is { } made)
            {
                var gaveUp = GaveUp(call, waitedLong, Aftermath.Of(samples[(end - 1)..], masters));
                var overrun = new Overrun(samples[i].At, endedAt, made, call.Status)
                {
                    Place = default,
                    By = Role.Master,
                    WaitedLong = waitedLong,
                    WaitedBefore = waitedBefore,
                    GaveUp = gaveUp,
                };
                return gaveUp && suspected is not null ? suspected : new(i, overrun);
            }
            if (suspected is null && MayHaveTimedOut(call, waitedLong, samples[end..], masters))
                suspected = new(i, null);
            (lastEdge, waitedBefore) = (endedAt, waitedBefore + (endedAt - samples[i].At));
        }
        return suspected;
    }

    static int EndOfWait(ReadOnlySpan<Sample> samples, int released, int masters, out Move? move)
    {
        var sda = samples[released].Drives.SdaLow & masters;
        for (var i = released + 1; i < samples.Length; i++)
        {
            var drives = samples[i].Drives;
            move =
                (drives.SclLow & masters) != 0 ? Move.PulledSclLow
                : (drives.SdaLow & masters) == sda ? null
                : sda == 0 ? Move.PulledSdaLow
                : Move.ReleasedSda;
            if (move is not null || drives.Scl)
                return i;
        }
        move = Move.Returned;
        return samples.Length;
    }

    static bool GaveUp(Call call, bool waitedLong, Aftermath after) =>
        call.Ending switch
        {
            Ending.Returned(Status.Timeout) => true,
            Ending.Returned(Status.Error) => waitedLong || after.Clocks <= 1,
            Ending.Returned(Status.Ok) => waitedLong && after is { SentZeroBit: false, StartedAgain: true },

            // Many drivers have only one way to say "failed". A master that has lost count sees a NACK too, but it sends bits.
            Ending.Returned => waitedLong && !after.SentZeroBit,
            _ => waitedLong,
        };

    static bool MayHaveTimedOut(Call call, bool waitedLong, ReadOnlySpan<Sample> rest, int masters) =>
        call.Ending switch
        {
            Ending.Returned(Status.Timeout or Status.Error) => true,
            Ending.Returned(Status.Ok) => waitedLong && Aftermath.Of(rest, masters).StartedAgain,
            Ending.Returned => waitedLong && !Aftermath.Of(rest, masters).SentZeroBit,
            _ => false,
        };

    /// <summary>What a master did for the rest of a call, once it had stopped waiting.</summary>
    /// <param name="Clocks">How often it pulled SCL low.</param>
    /// <param name="SentZeroBit">Before any condition, it held SDA low for a whole clock of its own. No recovery does that.</param>
    /// <param name="StartedAgain">The wire shows a START that is not one the old transfer could have gone on with.</param>
    readonly record struct Aftermath(int Clocks, bool SentZeroBit, bool StartedAgain)
    {
        public static Aftermath Of(ReadOnlySpan<Sample> samples, int masters)
        {
            var (clocks, sentZeroBit, zeroSinceRelease, sawCondition, startedAgain) = (0, false, false, false, false);
            for (var i = 1; i < samples.Length; i++)
            {
                var (before, after) = (samples[i - 1].Drives, samples[i].Drives);
                var holdsSda = (after.SdaLow & masters) != 0;
                if ((after.SclLow & ~before.SclLow & masters) != 0)
                    (clocks, sentZeroBit, zeroSinceRelease) = (
                        clocks + 1,
                        sentZeroBit || zeroSinceRelease && !sawCondition,
                        false
                    );
                else
                    zeroSinceRelease = holdsSda && (zeroSinceRelease || (before.SclLow & ~after.SclLow & masters) != 0);
                if (before.Scl && after.Scl && before.Sda != after.Sda)
                    (startedAgain, sawCondition) = (startedAgain || !after.Sda && (sawCondition || clocks <= 1), true);
            }
            return new(clocks, sentZeroBit, startedAgain);
        }
    }
}
