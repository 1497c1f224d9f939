namespace I2cConformance.Generators;

/// <summary>All the cases that one target can be given: a <see cref="ScenarioSpace"/> or a <see cref="ScriptSpace"/>.</summary>
public abstract record CaseSpace
{
    /// <summary>So many of the <see cref="Measures"/> are blind to places, values and durations.</summary>
    internal const int MeasuresOfShape = 4;

    private protected CaseSpace(Limits limits, Capabilities supports) => (Limits, Supports) = (limits, supports);

    public Limits Limits { get; init; }

    public Capabilities Supports { get; init; }

    /// <summary>The order that shrinking descends.</summary>
    internal Comparer<TestCase> Order =>
        Comparer<TestCase>.Create((a, b) => Measures(a).AsSpan().SequenceCompareTo(Measures(b)));

    private protected static ValueList<int> OrdinaryAddresses { get; } = [.. Enumerable.Range(0x08, 0x70)];

    internal abstract IReadOnlyList<TestCase> Sweep();

    internal abstract bool Allows(TestCase scenario);

    /// <summary>Smaller is simpler. Each measure counts only where all those before it are equal.</summary>
    internal abstract long[] Measures(TestCase scenario);

    internal abstract (TestCase Simplest, int Runs) Shrink(TestCase failing, Func<TestCase, bool> fails, int maxRuns);

    internal abstract List<Dial> Dials(TestCase scenario);

    /// <summary>The first cases, and then those of the families dealt in evenly, so that a short run has some of each.</summary>
    internal IReadOnlyList<T> Dealt<T>(IEnumerable<T> first, IEnumerable<IEnumerable<T>> families)
        where T : TestCase =>
        [
            .. first
                .Where(Allows)
                .Concat(
                    families
                        .Select(family => family.Where(Allows).ToList())
                        .SelectMany(family =>
                            family.Select((scenario, index) => (scenario, Share: (double)index / family.Count))
                        )
                        .OrderBy(entry => entry.Share)
                        .Select(entry => entry.scenario)
                )
                .Distinct(),
        ];
}
