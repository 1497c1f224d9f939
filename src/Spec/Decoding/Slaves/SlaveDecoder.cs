using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>Decodes what a slave did, from a trace whose master is the suite's own and so is beyond doubt.</summary>
internal sealed class SlaveDecoder
{
    readonly ImmutableArray<Sample> samples;
    readonly int slaves;
    readonly Limits limits;
    readonly Decoder wires;
    readonly AnswerDecoder answers;

    // This is state of a loop that runs for every edge of a slave's search.
    HighPhase high;
    Time sclFell;
    bool wasStretched;
    bool followsTimeout;

    /// <param name="trace">What happened.</param>
    /// <param name="oracle">The slave's behaviour.</param>
    /// <param name="limits">For their profile.</param>
    /// <param name="emitWireElement">Is given the bytes, segments and conditions, and the slave's own edges.</param>
    public SlaveDecoder(Trace trace, IOracle oracle, Limits limits, Action<Element> emitWireElement)
    {
        this.limits = limits;
        samples = Noise.Filtered(trace);
        slaves = trace.MaskOf(Role.Slave);
        wires = new Decoder(trace with { Calls = [] }, trace.Samples[0], emitWireElement) { Only = Role.Slave };
        answers = new AnswerDecoder(oracle);
        Disturbances = new DisturbanceLog(trace.Noise);
    }

    public DisturbanceLog Disturbances { get; }

    /// <summary>How far it has decoded.</summary>
    public Place Here => wires.Here;

    public Sample LastSample => samples[^1];

    public bool HoldsSdaAtEnd => HoldsSda(LastSample.Drives);

    /// <summary>
    /// The slave's turns and answers, and the irregular STARTs that it got over. It decodes no further than it is read,
    /// so a reader that stops leaves the oracle and <see cref="Here"/> at that point.
    /// </summary>
    public IEnumerable<Element> Read()
    {
        for (var i = 1; i < samples.Length; i++)
        {
            var change = new DriveChange(samples[i - 1].Drives, samples[i].Drives);
            var edge = change.Edge;
            var moved = LineMovedBySlave(change, edge);
            if (moved is not null || edge is BusEdge.SclFell or BusEdge.Start or BusEdge.Stop)
            {
                var turn = TurnEndedBy(edge, moved, samples[i].At);
                yield return turn;

                var answer = turn.IsClock ? answers.OnClock(turn, high.Drives.Sda) : null;
                if (answer is not null)
                    yield return answer;

                var recovery = answer is { To: AnswerTo.OwnAddress, IsAck: true } ? Disturbances.Settle(answer) : null;
                if (recovery is not null)
                    yield return recovery;
            }
            Advance(edge, change.Before, samples[i]);
        }
    }

    /// <summary>Gives out the message that is still open.</summary>
    public void Flush(Time at) => wires.Flush(at);

    Turn TurnEndedBy(BusEdge edge, Line? moved, Time at) =>
        new(high.Began, at, high.Duty)
        {
            Place = wires.Here,
            By = Role.Slave,
            HoldsSda = HoldsSda(high.Drives),
            Moved = moved,
            IsClock = high.IsOfClock && edge == BusEdge.SclFell && moved is null,
            WasStretched = wasStretched,
            FollowsTimeout = followsTimeout,
            IsHighSpeed = limits.Has(Profile.HighSpeed) && wires.IsHighSpeed,
        };

    /// <summary>The line whose drive the slave changes while SCL is high, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    Line? LineMovedBySlave(DriveChange change, BusEdge edge)
    {
        if (edge == BusEdge.SclFell && !OthersHoldScl(change.After))
            return Line.Scl;
        return change.SclStaysHigh && change.IsMovedBy(slaves, Line.Sda) ? Line.Sda : null;
    }

    void Advance(BusEdge edge, Drives before, Sample sample)
    {
        // A condition is placed in the message that it ends, so it is taken before the decoder moves on.
        if (edge is BusEdge.Start or BusEdge.Stop)
            OnCondition(edge, sample.At);
        wires.Feed(sample);

        switch (edge)
        {
            case BusEdge.Start or BusEdge.Stop:
                BeginHighPhase(sample, isOfClock: false);
                break;
            case BusEdge.SclRose:
                EndLowPhase(sample.At, before);
                BeginHighPhase(sample, isOfClock: wires.InTransaction);
                break;
            case BusEdge.SclFell:
                sclFell = sample.At;
                wasStretched = false;
                break;
        }
    }

    void OnCondition(BusEdge condition, Time at)
    {
        var isRepeatedStart = condition == BusEdge.Start && wires.InTransaction;
        var isIrregular = isRepeatedStart || answers.WouldCutMessage(wires.Here);
        Disturbances.OnCondition(condition, at, isIrregular);
        answers.OnCondition(condition, at, wires.Here);
        followsTimeout = false;
    }

    void EndLowPhase(Time at, Drives before)
    {
        wasStretched = !OthersHoldScl(before);
        var low = at - sclFell;
        if (!limits.Has(Profile.Smbus) || wasStretched || low < DisturbanceLog.ShortestLongLow)
            return;
        if (low < SmbusLimits.EarliestTimeout)
        {
            Disturbances.OnLongLow(sclFell, at);
            return;
        }
        Disturbances.OnTimeout();
        followsTimeout |= low >= SmbusLimits.LatestTimeout;
        answers.OnTimeout(at, isCertain: followsTimeout);
    }

    void BeginHighPhase(Sample sample, bool isOfClock)
    {
        var duty = wires.InTransaction ? answers.DutyAt(wires.Here) : Duty.Idle;
        high = new HighPhase(sample.At, sample.Drives, duty, isOfClock);
    }

    bool HoldsSda(Drives drives) => drives.IsHeldBy(slaves, Line.Sda);

    bool OthersHoldScl(Drives drives) => drives.IsHeldBy(~slaves, Line.Scl);

    /// <summary>The beginning of the turn that is under way.</summary>
    /// <param name="Began">When SCL rose, or the condition came.</param>
    /// <param name="Drives">The drives then.</param>
    /// <param name="Duty">What the slave has to do.</param>
    /// <param name="IsOfClock">It began with a rise inside a transaction.</param>
    readonly record struct HighPhase(Time Began, Drives Drives, Duty Duty, bool IsOfClock);
}
