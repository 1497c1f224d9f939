namespace I2cConformance.Generators;

/// <summary>
/// Holds the simplest failing case so far, while passes propose simpler ones. FsCheck's own loop would take any
/// failure and drop one element at a time; this takes only the failure that the predicate asks for.
/// </summary>
internal abstract class Shrinker<T>(T failing, CaseSpace space, Func<TestCase, bool> fails, int maxRuns)
    where T : TestCase
{
    readonly HashSet<T> passing = [];
    readonly Comparer<TestCase> order = space.Order;

    public T Best { get; private set; } = failing;

    public int Runs { get; private set; }

    public bool IsSpent => Runs >= maxRuns;

    public List<Dial> Dials => space.Dials(Best);

    /// <summary>Keeps the candidate if it is simpler, supported, and still fails.</summary>
    public bool Try(T candidate)
    {
        if (IsSpent || order.Compare(candidate, Best) >= 0 || !space.Allows(candidate) || passing.Contains(candidate))
            return false;
        Runs++;
        if (!fails(candidate))
            return !passing.Add(candidate);
        Best = candidate;
        return true;
    }

    /// <summary>Tries to remove runs of items: all of them, then halves, quarters and so on, each from the back.</summary>
    public void DeleteRuns(Func<int> count, Func<int, int, bool> tryWithout)
    {
        for (var length = count(); length > 0; length = length == 1 ? 0 : (length + 1) / 2)
        for (var end = count(); end >= length && !IsSpent; end = Math.Min(end - length, count()))
            tryWithout(end - length, length);
    }

    /// <summary>Runs the passes until none makes progress.</summary>
    protected T Shrink<TSelf>(TSelf self, Action<TSelf>[] passes, Action<TSelf>[] finePasses)
    {
        while (Improves(passes) || Improves(finePasses)) { }
        return Best;

        bool Improves(Action<TSelf>[] some)
        {
            var before = Best;
            foreach (var pass in some)
                pass(self);
            return !ReferenceEquals(Best, before);
        }
    }
}
