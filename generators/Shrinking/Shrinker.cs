namespace I2cConformance.Generators;

/// <summary>
/// Holds the simplest failing case so far, while shrink passes propose simpler ones. FsCheck's own loop would accept
/// any failure and drop one element at a time. This one accepts only the failure that it is asked for.
/// </summary>
/// <param name="failing">The case to start from.</param>
/// <param name="space">Says which cases are allowed, and which of two is the simpler.</param>
/// <param name="fails">Runs a case, and says whether it has the fault.</param>
/// <param name="maxRuns">How many cases may be run.</param>
internal abstract class Shrinker<TCase>(TCase failing, CaseSpace space, Func<TestCase, bool> fails, int maxRuns)
    where TCase : TestCase
{
    readonly HashSet<TCase> knownToPass = [];
    readonly Comparer<TestCase> order = space.Order;
    int runs;

    /// <summary>The simplest failing case so far. It changes whenever a candidate is accepted.</summary>
    public TCase Best { get; private set; } = failing;

    /// <summary>The durations of the best case.</summary>
    public List<AdjustableDuration> AdjustableDurations => space.AdjustableDurations(Best);

    /// <summary>
    /// Runs the passes until none makes progress. That must come, since every step is to a simpler case.
    /// </summary>
    public ShrinkResult Shrink()
    {
        TCase before;
        do
        {
            before = Best;
            RunCoarsePasses();
            if (ReferenceEquals(Best, before))
                RunFinePasses();
        } while (!ReferenceEquals(Best, before));
        return new(Best, runs);
    }

    /// <summary>Accepts a candidate if it is simpler, is allowed, and still fails. Returns whether it did.</summary>
    public bool Try(TCase candidate)
    {
        if (!IsWorthRunning(candidate))
            return false;

        runs++;
        var stillFails = fails(candidate);
        if (stillFails)
            Best = candidate;
        else
            knownToPass.Add(candidate);
        return stillFails;
    }

    /// <summary>Tries candidates in order, and stops at the first that is accepted.</summary>
    public void TryInOrder(IEnumerable<TCase> candidates)
    {
        foreach (var candidate in candidates)
        {
            var isAccepted = Try(candidate);
            if (isAccepted)
                return;
        }
    }

    /// <summary>Runs, once each, the passes that change a case's structure.</summary>
    protected abstract void RunCoarsePasses();

    /// <summary>
    /// Runs, once each, the passes that lower numbers and durations. They take many runs, so they wait until the
    /// structure has settled.
    /// </summary>
    protected abstract void RunFinePasses();

    bool IsWorthRunning(TCase candidate) =>
        runs < maxRuns
        && order.Compare(candidate, Best) < 0
        && space.Allows(candidate)
        && !knownToPass.Contains(candidate);
}
