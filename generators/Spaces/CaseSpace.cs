namespace I2cConformance.Generators;

/// <summary>
/// All the cases that one target can be given: a <see cref="ScenarioSpace"/> for a master, or a
/// <see cref="ScriptSpace"/> for a slave. A search asks it for the sweep, and has it shrink failing cases.
/// </summary>
public abstract record CaseSpace
{
    /// <inheritdoc cref="Simplicity.MeasuresOfShape"/>
    internal const int MeasuresOfShape = Simplicity.MeasuresOfShape;

    private protected CaseSpace(Limits limits, Capabilities supports)
    {
        Limits = limits;
        Supports = supports;
    }

    /// <summary>The timing limits of the mode in which data is sent.</summary>
    public Limits Limits { get; init; }

    /// <summary>What the target claims to do. No case asks for more.</summary>
    public Capabilities Supports { get; init; }

    /// <summary>The most data bytes in a generated message.</summary>
    internal int LongestData => Math.Min(Supports.MaxLength, Capabilities.LongestMessage);

    /// <summary>Puts the simpler of two cases first.</summary>
    internal Comparer<TestCase> Order =>
        Comparer<TestCase>.Create((first, second) => Measures(first).AsSpan().SequenceCompareTo(Measures(second)));

    /// <summary>The systematic cases, in the order in which a search runs them.</summary>
    internal abstract IReadOnlyList<TestCase> Sweep();

    /// <summary>Whether the target can fairly be given a case.</summary>
    internal abstract bool Allows(TestCase testCase);

    /// <inheritdoc cref="Simplicity.Measures"/>
    internal abstract long[] Measures(TestCase testCase);

    /// <summary>Looks for the simplest case that still fails, and runs no more than so many on the way.</summary>
    internal abstract ShrinkResult Shrink(TestCase failing, Func<TestCase, bool> fails, int maxRuns);

    /// <summary>The durations of a case.</summary>
    internal abstract List<AdjustableDuration> AdjustableDurations(TestCase testCase);
}
