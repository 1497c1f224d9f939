namespace I2cConformance.Spec;

/// <summary>An element, and what a rule that it broke said of it.</summary>
internal sealed record BrokenElement(Element Element, BrokenVerdict Verdict);

/// <summary>Counts the violations of one fault, and keeps only the first and the worst.</summary>
internal sealed class ViolationCounter(Rule rule, Fault fault, BrokenElement first)
{
    BrokenElement? worseThanFirst;
    long count = 1;

    public Fault Fault => fault;

    public void Add(BrokenElement offence)
    {
        count++;
        var worst = worseThanFirst ?? first;
        if (offence.Verdict.Measurement?.Excess > worst.Verdict.Measurement?.Excess)
            worseThanFirst = offence;
    }

    public ViolationGroup Group()
    {
        var firstViolation = ViolationOf(first);
        var worstViolation = worseThanFirst is null ? firstViolation : ViolationOf(worseThanFirst);
        return new ViolationGroup(firstViolation, worstViolation, count);
    }

    Violation ViolationOf(BrokenElement offence)
    {
        var (element, verdict) = offence;
        var where = verdict.Where ?? element;
        var (from, to) = verdict.Measurement?.Interval is { } interval ? (interval.From, interval.To) : where.Span;
        var place = where is WireByte ? where.Place with { Stage = Stage.Byte } : where.Place;
        return new Violation(rule, fault, from, to, place, verdict.Message, verdict.Measurement);
    }
}
