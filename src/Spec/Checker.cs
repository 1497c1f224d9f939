namespace I2cConformance.Spec;

/// <summary>Puts each element to the rules, and keeps count. Its memory does not grow with the number of violations.</summary>
internal sealed class Checker(Specification specification, Role? only, TimingTable? timing = null)
{
    readonly long[] held = new long[specification.Rules.Count];
    readonly long[] violated = new long[specification.Rules.Count];
    readonly long[] undecidable = new long[specification.Rules.Count];
    readonly List<Group> groups = [];
    readonly List<Exchange> exchanges = [];
    readonly bool isHighSpeed = (specification.Limits.Profile & Profile.HighSpeed) != 0;
    SlaveRun? slaveRun;
    long clocks;

    public long Violations { get; private set; }

    public void Judge(Element element) => Judge(element, times: 1);

    /// <summary>Counts an element that breaks no rule as several.</summary>
    public void Judge(Element element, long times)
    {
        if (element.Kind == ElementKind.Pulse)
            clocks += times;
        else if (element.Kind == ElementKind.Turn)
            clocks += ((Turn)element).IsClock ? 1 : 0;
        else if (element.Kind == ElementKind.SlaveRun)
            slaveRun = (SlaveRun)element;
        else if (element.Kind == ElementKind.Exchange)
            exchanges.Add((Exchange)element);
        else if (element.Kind == ElementKind.Segment && ((Segment)element).IsAftermath)
            return;

        var (weight, limits) = (
            only is null || element.By == only ? times : 0,
            element.IsHighSpeed ? specification.Limits.HighSpeed ?? specification.Limits : specification.Limits
        );
        if (timing is not null && weight > 0 && element.Kind <= ElementKind.Stop && element.IsHighSpeed == isHighSpeed)
            timing.Take(element, isLate: element is DataChange change && change.OwnLow > limits.Low);
        foreach (var question in specification.QuestionsByKind[(int)element.Kind])
        {
            var verdict = question.Predicate(element, limits);
            if (verdict.IsHeld)
                held[question.Rule] += weight;
            else if (verdict.IsUndecidable)
                undecidable[question.Rule] += weight;
            else if (verdict.Breach is { } breach)
                Record(question.Rule, element, breach);
        }
    }

    public Assessment Result()
    {
        var tallies = new Tally[held.Length];
        for (var rule = 0; rule < tallies.Length; rule++)
            tallies[rule] = new(held[rule], violated[rule], undecidable[rule]);
        return new(
            groups.Count == 0 ? [] : [.. groups.Select(group => group.Finish())],
            new(tallies),
            clocks,
            [.. exchanges]
        )
        {
            SlaveRun = slaveRun,
            Timing = timing,
        };
    }

    void Record(int index, Element element, Breach breach)
    {
        var (rule, culprit) = (specification.Rules[index], breach.Culprit ?? element.By);
        if (only is not null && culprit != only)
            return;
        violated[index]++;
        Violations++;
        var fault = new Fault(rule.Id, breach.IsAdvice ? Severity.Warning : rule.Severity, culprit, breach.Kind);
        foreach (var group in groups)
            if (group.Fault == fault)
            {
                group.Add(element, breach);
                return;
            }
        groups.Add(new Group(rule, fault, (element, breach)));
    }

    sealed class Group(Rule rule, Fault fault, (Element Element, Breach Breach) first)
    {
        (Element Element, Breach Breach)? worse;
        long count = 1;

        public Fault Fault => fault;

        public void Add(Element element, Breach breach)
        {
            count++;
            if (breach.Measurement?.Excess > (worse ?? first).Breach.Measurement?.Excess)
                worse = (element, breach);
        }

        public ViolationGroup Finish()
        {
            var violation = Describe(first.Element, first.Breach);
            return new(violation, worse is var (element, breach) ? Describe(element, breach) : violation, count);
        }

        Violation Describe(Element judged, Breach breach)
        {
            var where = breach.Where ?? judged;
            var (from, to) = breach.Measurement?.Interval is { } interval ? (interval.From, interval.To) : where.Span;
            var place = where is WireByte ? where.Place with { Stage = Stage.Byte } : where.Place;
            return new(rule, fault, from, to, place, $"{breach.Text} {breach.Measurement}".Trim(), breach.Measurement);
        }
    }
}
