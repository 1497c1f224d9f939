namespace I2cConformance.Engine;

/// <summary>One case, run and judged.</summary>
/// <param name="Case">The case.</param>
/// <param name="Run">Its trace, and what it cost.</param>
/// <param name="Assessment">What the rules say of that trace.</param>
/// <param name="Violations">One for each fault that stands once <see cref="Blame"/> has had its say.</param>
internal sealed record Outcome(TestCase Case, Run Run, Assessment Assessment, ValueList<Violation> Violations)
{
    /// <summary>Recording and judging a sample takes about as long as this many pin calls.</summary>
    const long SampleCost = 50;

    /// <summary>A watchdog or a new process takes about as long as this many pin calls.</summary>
    const long ForcedRunCost = 25_000_000;

    /// <summary>In pin calls, so that it is the same on every machine.</summary>
    public long Cost => Run.Effort.Calls + SampleCost * Run.Trace.Samples.Length + (Run.WasForced ? ForcedRunCost : 0);

    public Violation? Find(Fault fault) => Violations.FirstOrDefault(violation => violation.Fault == fault);
}
