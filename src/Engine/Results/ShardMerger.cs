namespace I2cConformance.Engine;

/// <summary>Joins the logs of the shards of one search into the log that the whole search would have had.</summary>
internal static class ShardMerger
{
    const int LongestListOfShards = 200;

    /// <param name="parts">Each shard's log, with the name to call it by in an error.</param>
    /// <exception cref="InputException">They are not all the shards of one search, each once.</exception>
    public static RunLog Join(IReadOnlyList<(string Name, RunLog Log)> parts)
    {
        RequireOneWholeSearch(parts);
        var logs = parts.Select(part => part.Log).OrderBy(log => log.Shard!.Index).ToList();
        var totals = new Totals(logs[0].Rules.Count);
        foreach (var log in logs)
            totals.Add(log.Totals);
        return logs[0] with
        {
            Shard = null,
            Totals = totals,
            Discoveries = [.. FirstOfEachFault(logs.SelectMany(log => log.Discoveries))],
            Elapsed = logs.Max(log => log.Elapsed),
            SweepLeft = logs.Sum(log => log.SweepLeft),
            WasInterrupted = logs.Exists(log => log.WasInterrupted),
        };
    }

    public static InputException NotAShard(string name) => new($"{name}: this is not the report of a shard.");

    /// <summary>A whole search would have shrunk each fault from the first case in which it was confirmed.</summary>
    static IEnumerable<Discovery> FirstOfEachFault(IEnumerable<Discovery> discoveries) =>
        discoveries
            .OrderBy(discovery => discovery.Example is null)
            .ThenBy(discovery => discovery.Place)
            .DistinctBy(discovery => discovery.Seen.Fault);

    static void RequireOneWholeSearch(IReadOnlyList<(string Name, RunLog Log)> parts)
    {
        if (parts.Count == 0)
            throw new InputException("There are no reports to merge.");

        var first = parts[0];
        Dictionary<int, string> namesByIndex = [];
        foreach (var (name, log) in parts)
        {
            if (log.Shard is null)
                throw NotAShard(name);
            if (Difference(first.Log, log) is { } difference)
                throw new InputException($"{name}: this is not of the same search as {first.Name}. {difference}");
            if (namesByIndex.TryGetValue(log.Shard.Index, out var twin))
                throw new InputException($"{name}: this is shard {log.Shard}, and so is {twin}.");
            namesByIndex[log.Shard.Index] = name;
        }
        RequireNoneMissing(first.Log.Shard!.Count, present: namesByIndex.Keys);
    }

    static void RequireNoneMissing(int count, IEnumerable<int> present)
    {
        var missing = Enumerable.Range(1, count).Except(present).ToList();
        if (missing.Count == 0)
            return;
        var subject = missing.Count == 1 ? "this one is" : "these are";
        var list = Words.Excerpt(string.Join(", ", missing), LongestListOfShards);
        throw new InputException($"Of {count} shards, {subject} missing: {list}.");
    }

    /// <summary>A sentence on how the other log's search differs from the first's, or null if it does not.</summary>
    static string? Difference(RunLog first, RunLog other)
    {
        var expected = first.Plan!;
        var actual = other.Plan!;
        if (actual.Fingerprint != expected.Fingerprint)
        {
            return other.Target == first.Target
                ? $"Its target is {other.Target} too, but the files differ."
                : $"Its target is {other.Target}, not {first.Target}.";
        }
        if (other.Bench.Mode != first.Bench.Mode)
            return $"Its mode is {other.Bench.Mode.Name()}, not {first.Bench.Mode.Name()}.";
        if (actual.Seed != expected.Seed)
            return $"Its seed is {actual.Seed}, not {expected.Seed}.";
        if (actual.Shards != expected.Shards)
            return $"It is one of {actual.Shards} shards, not of {expected.Shards}.";
        if (actual != expected)
            return "It was given another number of cases, or another time.";
        return HaveSameRules(first, other) ? null : "Its rules differ.";
    }

    static bool HaveSameRules(RunLog first, RunLog other) =>
        first.Rules.Select(rule => rule.Id).SequenceEqual(other.Rules.Select(rule => rule.Id))
        && first.Bench.Policy == other.Bench.Policy;
}
