using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Engine;

/// <summary>Takes a search's cases into account one after another, and looks into each new fault.</summary>
internal sealed class Examiner(Judge judge, TestOptions options)
{
    /// <summary>How often one fault may fail to be confirmed before the search stops looking into it.</summary>
    const int MaxInquiries = 4;

    /// <summary>The places of the cases that come before the sweep.</summary>
    const long SavedPlace = -2,
        CalibrationPlace = -1;

    readonly Dictionary<Fault, int> inquiries = [];
    volatile Stance stance = new(Patience.Quick, new([], []), []);

    public Ledger Ledger { get; private set; } = new(judge);

    public CaseSpace Space { get; private set; } = judge.Space;

    public Stance Stance => stance;

    /// <summary>Every case runs on its own judge, which therefore knows their history.</summary>
    public bool IsAlone { get; init; } = true;

    public bool NeedsOneJob { get; private set; }

    public Action<string>? LookingInto { get; init; }

    /// <summary>Leaves a counterexample as small as it has got.</summary>
    public Func<bool> MustStop { get; init; } = () => false;

    public Gen<TestCase> RandomCases =>
        Space is ScriptSpace ofSlave
            ? options.SlaveGenerator(ofSlave).Select(TestCase (script) => script)
            : options.Generator((ScenarioSpace)Space).Select(TestCase (scenario) => scenario);

    /// <summary>Two cases show how long a master's clock is high, and how long it waits on a stretch. Gives how many it ran.</summary>
    public int Calibrate(long most, bool isCounted)
    {
        if (most < 1 || Space is not ScenarioSpace known)
            return 0;
        var simplest = Sweep.Simplest(known)!;
        var plain = Probe(simplest);
        if (
            plain
                .Assessment.Exchanges.SelectMany(exchange => exchange.Segments)
                .SelectMany(segment => segment.Bytes)
                .FirstOrDefault(item => item.IsHighSpeed == known.IsHighSpeed) is
            { } address
        )
            Space = known = known with
            {
                HighPhase = Time.Max(Time.Min(address.RawPulses[4].High, Time.Ms(10)), known.Limits.High),
            };
        if (most < 2 || !known.Supports.Stretching || plain.Run.Trace.Calls[^1].Ending is not Ending.Returned)
            return 1;

        // A master may wait at some clocks only. Where it does, it is most often before the acknowledge.
        var length = known.Supports.StuckLines ? Time.Forever : known.PastTimeout[0];
        var probe = Probe(
            simplest with
            {
                Messages = simplest.Messages.With(
                    0,
                    simplest.Messages[0].Stretched(known.IsHighSpeed ? Slot.End : Slot.Ack(0), length)
                ),
            }
        );
        var ending = probe.Run.Trace.Calls[^1].Ending;
        if (probe.Assessment.Exchanges[^1].Overrun is { } overrun && (overrun.WaitedLong || overrun.GaveUp))
            (Space, stance) = (
                known with
                {
                    Timeout = overrun.Waited,
                },
                ending is Ending.Returned
                    ? stance with
                    {
                        Patience = stance.Patience.Covering(probe.Run.Effort),
                    }
                    : stance
            );
        else if (
            ending is Ending.Hung
            && probe.Violations.Any(violation =>
                violation.Rule.Id == TargetRules.Terminates.Id && Ledger.Knows(violation.Fault)
            )
        )
            stance = stance with { Patience = stance.Patience with { WaitCalls = Patience.WaitCallsWithNoTimeout } };
        return 2;

        Outcome Probe(Transfer transfer) =>
            Examine(
                judge.Run(Scenario.Of(transfer), stance.Patience, Isolation.Shared),
                CalibrationPlace,
                options.Sweep,
                isCounted
            );
    }

    /// <summary>Runs a case with no short cuts, on a fresh target. Gives whether it broke a rule.</summary>
    public bool TryWithCare(TestCase scenario) =>
        Examine(judge.Run(scenario, Patience.Full, Isolation.Reloaded), SavedPlace)
            .Violations.Any(violation =>
                Ledger.Knows(violation.Fault) && !judge.Bench.Policy.IsOff(violation.Fault.Rule)
            );

    /// <summary>Reports on one case. Any error in it is looked into afresh.</summary>
    public Report TryAlone(TestCase scenario)
    {
        var failing = stance.Settled.Keys.Where(fault =>
            FindingKey.Of(fault, judge.Bench.Policy) is { Rule.Severity: Severity.Error, AcceptedBecause: null }
        );
        (Ledger, stance) = (new(judge), stance with { Settled = stance.Settled.RemoveRange(failing) });
        inquiries.Clear();
        if (judge.Objection(scenario) is null)
            Examine(judge.Run(scenario, stance.Patience, Isolation.Shared), 0);
        return Ledger.Log([], TimeSpan.Zero).Close();
    }

    /// <summary>Gives how many of the block's cases were dealt with.</summary>
    public int Take(Block block, Stint? ahead, Func<bool> isOver)
    {
        for (
            var stint = ahead?.Holds(stance) == true ? ahead : new(judge, block, 0, stance, isOver);
            ;
            stint = new(judge, block, stint.End, stance, isOver)
        )
        {
            Ledger.Totals.Add(stint.Totals);
            stance = stance with
            {
                Quarantine = stint.Costs.Aggregate(stance.Quarantine, (quarantine, cost) =>
                    quarantine.Charged(cost.Key, cost.Value)
                ),
            };
            if (stint.Eventful is null)
                return stint.End;
            Examine(stint.Eventful, block.PlaceOf(stint.End - 1));
        }
    }

    Outcome Examine(Outcome outcome, long place, bool investigate = true, bool isCounted = true)
    {
        var used = stance.Patience;
        foreach (var violation in outcome.Violations.AsSpan())
            if (investigate && !stance.Settled.ContainsKey(violation.Fault))
                LookInto(violation, outcome, place);
        if (stance.Patience != used)
            return Examine(
                judge.Run(outcome.Scenario, stance.Patience, Isolation.Shared),
                place,
                investigate,
                isCounted
            );
        if (isCounted)
            Ledger.Count(outcome);
        foreach (var fault in Quarantine.CostlyFaults(outcome))
            stance = stance with
            {
                Quarantine = stance.Quarantine.Having(outcome, fault, Ledger.ExampleOf(fault)?.Scenario),
            };
        return outcome;
    }

    void LookInto(Violation violation, Outcome outcome, long place)
    {
        var (fault, before) = (violation.Fault, stance.Patience);
        // A hang or crash that is switched off still needs its case, to be kept from eating the run.
        if (judge.Bench.Policy.IsOff(fault.Rule) && !Quarantine.CostlyFaults(outcome).Contains(fault))
        {
            stance = stance with { Settled = stance.Settled.Add(fault, false) };
            return;
        }
        LookingInto?.Invoke(fault.Rule);
        switch (
            new Investigator(judge, Space, before, MustStop).Investigate(fault, outcome, IsAlone ? judge.History : null)
        )
        {
            case Inquiry.Confirmed(var example):
                Ledger.Enter(place, violation, example);
                break;
            case Inquiry.Refuted(var needed):
                stance = stance with { Patience = needed };
                break;
            default:
                Ledger.Enter(place, violation, null);
                NeedsOneJob |= !IsAlone;
                break;
        }
        // An inquiry that taught the search to be more patient does not use up a turn.
        if (
            stance.Patience == before
            && (
                Ledger.ExampleOf(fault) is not null
                || (inquiries[fault] = inquiries.GetValueOrDefault(fault) + 1) == MaxInquiries
            )
        )
            stance = stance with { Settled = stance.Settled.Add(fault, Ledger.Knows(fault)) };
    }
}
