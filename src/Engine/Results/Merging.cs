namespace I2cConformance.Engine;

/// <summary>Joins the shards of one search.</summary>
internal static class Merging
{
    /// <exception cref="InputException">They are not all the shards of one search, each once.</exception>
    public static RunLog Join(IReadOnlyList<(string Name, RunLog Log)> parts)
    {
        Check(parts);
        var logs = parts.Select(part => part.Log).OrderBy(log => log.Shard!.Index).ToList();
        var totals = new Totals(logs[0].Rules.Count);
        logs.ForEach(log => totals.Add(log.Totals));
        return logs[0] with
        {
            Shard = null,
            Totals = totals,
            // One search would have looked into a fault where it first showed.
            Discoveries =
            [
                .. logs.SelectMany(log => log.Discoveries)
                    .OrderBy(discovery => discovery.Example is null)
                    .ThenBy(discovery => discovery.Place)
                    .DistinctBy(discovery => discovery.Seen.Fault),
            ],
            Elapsed = logs.Max(log => log.Elapsed),
            SweepLeft = logs.Sum(log => log.SweepLeft),
            WasInterrupted = logs.Exists(log => log.WasInterrupted),
        };
    }

    static void Check(IReadOnlyList<(string Name, RunLog Log)> parts)
    {
        Dictionary<int, string> seen = [];
        foreach (var (name, log) in parts)
            if (log.Shard is null)
                throw new InputException($"{name}: this is not the report of a shard.");
            else if (Difference(parts[0].Log, log) is { } difference)
                throw new InputException($"{name}: this is not of the same search as {parts[0].Name}. {difference}");
            else if (!seen.TryAdd(log.Shard.Index, name))
                throw new InputException($"{name}: this is shard {log.Shard}, and so is {seen[log.Shard.Index]}.");
        var count = parts is [var first, ..]
            ? first.Log.Shard!.Count
            : throw new InputException("There are no reports to merge.");
        if (Enumerable.Range(1, count).Except(seen.Keys).ToList() is [_, ..] missing)
            throw new InputException(
                $"Of {count} shards, {(missing.Count == 1 ? "this one is" : "these are")} missing: {Words.Excerpt(string.Join(", ", missing), 200)}."
            );
    }

    static string? Difference(RunLog first, RunLog other)
    {
        var (a, b) = (first.Plan!, other.Plan!);
        return a.Fingerprint != b.Fingerprint
                ? $"Its target is {other.Target}{(first.Target == other.Target ? " too, but the files differ" : $", not {first.Target}")}."
            : first.Bench.Mode != other.Bench.Mode
                ? $"Its mode is {other.Bench.Mode.Name()}, not {first.Bench.Mode.Name()}."
            : a.Seed != b.Seed ? $"Its seed is {b.Seed}, not {a.Seed}."
            : a.Shards != b.Shards ? $"It is one of {b.Shards} shards, not of {a.Shards}."
            : a != b ? "It was given another number of cases, or another time."
            : !first.Rules.Select(rule => rule.Id).SequenceEqual(other.Rules.Select(rule => rule.Id))
            || first.Bench.Policy != other.Bench.Policy
                ? "Its rules differ."
            : null;
    }
}
