using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// Puts each element to the rules, and keeps count. It runs for every clock, so the counts are plain arrays, and its
/// memory does not grow with the number of violations.
/// </summary>
/// <param name="specification">The rules and limits.</param>
/// <param name="only">The role whose duties are judged, or null for all.</param>
/// <param name="timing">Is given the intervals that the device in that role made.</param>
internal sealed class Checker(Specification specification, Role? only, TimingTable? timing = null)
{
    readonly long[] held = new long[specification.Rules.Count];
    readonly long[] violated = new long[specification.Rules.Count];
    readonly long[] undecidable = new long[specification.Rules.Count];
    readonly List<ViolationCounter> faults = [];
    readonly List<Exchange> exchanges = [];
    readonly bool isHighSpeedBus = specification.Limits.Has(Profile.HighSpeed);
    SlaveRun? slaveRun;
    long clocks;

    /// <summary>How many there have been so far.</summary>
    public long Violations { get; private set; }

    /// <summary>The first reason so far that puts a slave out of step. Null if there has been none.</summary>
    public SlaveOutOfStep? OutOfStep { get; private set; }

    public void Judge(Element element) => Judge(element, times: 1);

    /// <summary>Judges an element that stands for several like it. Only one that breaks no rule may.</summary>
    public void Judge(Element element, long times)
    {
        // The condition that cut the message has been reported, and this is only its consequence.
        if (element is Segment { IsRestOfCutMessage: true })
            return;
        Keep(element, times);

        var limits = LimitsFor(element);
        var isOfJudgedRole = only is null || element.By == only;
        if (isOfJudgedRole && TimingTable.Measures(element) && element.IsHighSpeed == isHighSpeedBus)
            timing?.Take(element, isLate: element is DataChange change && change.OwnLow > limits.Low);

        // Another device's element does not exercise a rule, but a rule may still blame the judged role for it.
        var weight = isOfJudgedRole ? times : 0;
        foreach (var predicate in specification.Predicates[element.Kind])
        {
            var verdict = predicate.Clause.Ask(element, limits);
            if (verdict.AsBroken is not { } broken)
                CountUnbroken(predicate.RuleIndex, verdict, weight);
            else if (only is null || (broken.Culprit ?? element.By) == only)
                CountBroken(predicate.RuleIndex, element, broken);
        }
    }

    /// <summary>Counts a verdict that was reached elsewhere, whoever made the element.</summary>
    public void Count(int ruleIndex, Element element, Verdict verdict)
    {
        if (verdict.AsBroken is { } broken)
            CountBroken(ruleIndex, element, broken);
        else
            CountUnbroken(ruleIndex, verdict, weight: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Limits LimitsFor(Element element) =>
        element.IsHighSpeed ? specification.Limits.HighSpeed ?? specification.Limits : specification.Limits;

    public Assessment Result()
    {
        var tallies = new Tally[held.Length];
        for (var rule = 0; rule < tallies.Length; rule++)
            tallies[rule] = new Tally(held[rule], violated[rule], undecidable[rule]);
        ValueList<ViolationGroup> violations = faults.Count == 0 ? [] : [.. faults.Select(fault => fault.Group())];
        return new Assessment(violations, new(tallies), clocks, [.. exchanges])
        {
            SlaveRun = slaveRun,
            Timing = timing,
        };
    }

    /// <summary>Keeps what the assessment has besides the verdicts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Keep(Element element, long times)
    {
        switch (element)
        {
            case Pulse or Turn { IsClock: true }:
                clocks += times;
                break;
            case Exchange exchange:
                exchanges.Add(exchange);
                break;
            case SlaveRun run:
                slaveRun = run;
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void CountUnbroken(int ruleIndex, Verdict verdict, long weight)
    {
        if (verdict.IsHeld)
            held[ruleIndex] += weight;
        else if (verdict.IsUndecidable)
            undecidable[ruleIndex] += weight;
    }

    void CountBroken(int ruleIndex, Element element, BrokenVerdict broken)
    {
        violated[ruleIndex]++;
        Violations++;
        OutOfStep ??= broken.Reason as SlaveOutOfStep;

        var rule = specification.Rules[ruleIndex];
        var severity = broken.IsAdvice ? Severity.Warning : rule.Severity;
        var fault = new Fault(rule.Id, severity, broken.Culprit ?? element.By, broken.Reason.Kind);
        var counter = faults.Find(known => known.Fault == fault);
        if (counter is null)
            faults.Add(new ViolationCounter(rule, fault, new(element, broken)));
        else
            counter.Add(new(element, broken));
    }
}
