namespace I2cConformance.Benchmarks;

/// <summary>Puts mutants of the example targets through a default run. A survivor must be listed, with the reason that it conforms.</summary>
internal static class TargetMutants
{
    const string Survivors = "benchmarks/Finding/survivors.txt";

    static readonly (string Source, string Target, int Count)[] Subjects =
    [
        ("c-master/bitbang.c", "standard.toml", 100),
        ("verilog-master/i2c_master.v", "target.toml", 65),
        ("verilog-slave/i2c_slave.v", "target.toml", 65),
    ];

    /// <summary>False if a survivor is not listed.</summary>
    public static bool Print(string only)
    {
        var known = File.ReadLines(Survivors).Select(line => line.Split(" | ")[0]).ToHashSet();
        List<string> rows =
        [
            "| Source | Mutants | Caught | Only a warning | Still conforming | Holes |",
            "|---|---|---|---|---|---|",
        ];
        var holes = 0;
        foreach (
            var (source, target, count) in Subjects.Where(subject =>
                subject.Source.Contains(only, StringComparison.Ordinal)
            )
        )
        {
            List<(Mutant Mutant, Severity? Worst)> tried = [];
            foreach (var batch in Mutator.Of($"examples/{source}").Chunk(10).TakeWhile(_ => tried.Count < count))
                tried.AddRange(batch.AsParallel().AsOrdered().SelectMany(mutant => Try(mutant, target)));
            tried = [.. tried.Take(count)];
            var survivors = tried
                .Where(trial => trial.Worst is null)
                .Select(trial => trial.Mutant)
                .OrderBy(mutant => mutant.Line)
                .ToLookup(mutant => known.Contains(mutant.Name));
            foreach (var hole in survivors[false])
                Console.WriteLine($"{hole.Name} | {hole.Text.Split('\n')[hole.Line - 1].Trim()}");
            holes += survivors[false].Count();
            rows.Add(
                $"| `{source}` | {tried.Count} | {tried.Count(trial => trial.Worst == Severity.Error)} | {tried.Count(trial => trial.Worst == Severity.Warning)} | {survivors[true].Count()} | {survivors[false].Count()} |"
            );
        }
        rows.ForEach(Console.WriteLine);
        return holes == 0;
    }

    /// <summary>Nothing if it does not compile. The run ends once it has confirmed an error.</summary>
    static IEnumerable<(Mutant, Severity?)> Try(Mutant mutant, string targetFile)
    {
        var folder = Directory
            .CreateDirectory(
                $"artifacts/benchmarks/mutants/{string.Concat(mutant.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? $"{letter}" : $"_{(int)letter:X}"))}"
            )
            .FullName;
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(mutant.File)!))
            File.WriteAllText(
                Path.Combine(folder, Path.GetFileName(file)),
                file == mutant.File ? mutant.Text : File.ReadAllText(file)
            );
        try
        {
            var target = TargetLoader.Load(Path.Combine(folder, targetFile));
            var report = Searches.UntilFound(target, new());
            var worst = (
                report.Conclusion == Conclusion.Fail || report.Findings.Count == 0 ? report : Conformance.Test(target)
            ).Findings.MaxBy(finding => finding.Severity);
            if (worst is not null)
                Console.Error.WriteLine($"{mutant.Name} | {worst.Severity} {worst.Rule.Id}: {worst.Violation.Message}");
            return [(mutant, worst?.Severity)];
        }
        catch (InputException)
        {
            return [];
        }
    }
}
