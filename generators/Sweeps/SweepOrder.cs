namespace I2cConformance.Generators;

/// <summary>
/// Puts the cases of a sweep in order. A family is the cases that vary one thing, such as a NACK's place.
/// </summary>
internal static class SweepOrder
{
    /// <summary>
    /// The first cases, and then the families spread evenly through each other, so that a short search has some of
    /// each. Repeats are left out, and so are cases that the space does not allow.
    /// </summary>
    public static IReadOnlyList<TCase> Interleave<TCase>(
        CaseSpace space,
        IEnumerable<TCase> first,
        IEnumerable<IEnumerable<TCase>> families
    )
        where TCase : TestCase
    {
        var interleaved = families
            .SelectMany(family => Ranked<TCase>([.. family.Where(space.Allows)]))
            .OrderBy(ranked => ranked.ShareOfFamily)
            .Select(ranked => ranked.Case);
        return [.. first.Where(space.Allows).Concat(interleaved).Distinct()];
    }

    static IEnumerable<RankedCase<TCase>> Ranked<TCase>(List<TCase> family) =>
        family.Select((testCase, index) => new RankedCase<TCase>(testCase, (double)index / family.Count));

    /// <summary>A case, and how much of its family comes before it, from 0 to 1.</summary>
    sealed record RankedCase<TCase>(TCase Case, double ShareOfFamily);
}
