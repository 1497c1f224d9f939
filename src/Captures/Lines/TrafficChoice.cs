namespace I2cConformance.Captures;

/// <summary>Chooses among pairs of lines by reading the file, and seeing which of them carries I²C.</summary>
internal static class TrafficChoice
{
    /// <summary>The pair with the best traffic, and then the best names. Null if no pair is convincing.</summary>
    /// <param name="reader">The file.</param>
    /// <param name="pairs">The pairs to choose among.</param>
    /// <param name="isGoodEnough">Whether a pair with this traffic may be chosen at all.</param>
    /// <exception cref="InputException">Different buses are equally good.</exception>
    public static CandidatePair? Best(
        LevelReader reader,
        List<CandidatePair> pairs,
        Func<PairTraffic, bool> isGoodEnough
    )
    {
        var ranked = Survey(reader, pairs, isGoodEnough)
            .OrderByDescending(surveyed => surveyed.Traffic.IsSound)
            .ThenBy(surveyed => surveyed.Pair.Rank)
            .ThenByDescending(surveyed => surveyed.Traffic.FramedClocks)
            .ToList();
        if (ranked is not [var best, ..])
            return null;
        var tied = ranked.FindAll(other => other == best || (IsAsGood(other, best) && !IsCopy(other, best)));
        if (tied.Count == 1)
            return best.Pair;

        // Several nameless pairs with doubtful traffic are more likely chance than several buses.
        if (!best.Traffic.IsSound && best.Pair.Sda.Name is null)
            return null;
        var options = CandidatePair.AsOptions(tied.ConvertAll(surveyed => surveyed.Pair));
        throw reader.Capture.Error($"more than one pair of signals carries I²C. Choose one: {options}.");
    }

    static List<SurveyedPair> Survey(
        LevelReader reader,
        List<CandidatePair> pairs,
        Func<PairTraffic, bool> isGoodEnough
    )
    {
        var lines = pairs.SelectMany(pair => new[] { pair.Scl.Formula, pair.Sda.Formula }).Distinct().ToList();
        if (lines.Count < 2)
            return [];
        var changes = reader.Read(lines, "finding the lines");
        List<SurveyedPair> surveyed = [];
        foreach (var traffic in TrafficSurvey.PossiblePairs(changes, lines.Count).Where(isGoodEnough))
        {
            var scl = lines[traffic.Scl];
            var sda = lines[traffic.Sda];
            if (pairs.Find(pair => pair.Scl.Formula == scl && pair.Sda.Formula == sda) is { } candidate)
                surveyed.Add(new SurveyedPair(candidate, traffic));
        }
        return surveyed;
    }

    static bool IsAsGood(SurveyedPair other, SurveyedPair best) =>
        other.Traffic.IsSound == best.Traffic.IsSound && other.Pair.Rank == best.Pair.Rank;

    /// <summary>
    /// A pair is no other bus if it has the same messages as the best, or shares a line and shows less.
    /// </summary>
    static bool IsCopy(SurveyedPair other, SurveyedPair best)
    {
        var sharesLine = other.Traffic.Scl == best.Traffic.Scl || other.Traffic.Sda == best.Traffic.Sda;
        var showsLess = other.Traffic.FramedClocks < best.Traffic.FramedClocks;
        return other.Traffic.BeginsLike(best.Traffic) || (sharesLine && showsLess);
    }

    /// <summary>A pair, and what it was seen to carry.</summary>
    sealed record SurveyedPair(CandidatePair Pair, PairTraffic Traffic);
}
