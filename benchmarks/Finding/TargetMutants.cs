namespace I2cConformance.Benchmarks;

/// <summary>
/// Puts mutants of the example targets through a default run. One that survives must be listed in survivors.txt, with
/// the reason that it still conforms. Any other survivor is a hole in the suite.
/// </summary>
/// <remarks>
/// A mutant's name has its line and column, and the names decide which mutants are tried. So to move code in one of
/// these examples is to draw a new sample, whose survivors must be listed afresh.
/// </remarks>
internal static class TargetMutants
{
    const string SurvivorsFile = "benchmarks/Finding/survivors.txt";
    const int MutantsAtOnce = 10;

    static readonly Example[] Examples =
    [
        new("c-master/bitbang.c", "standard.toml", MostMutants: 100),
        new("verilog-master/i2c_master.v", "target.toml", MostMutants: 65),
        new("verilog-slave/i2c_slave.v", "target.toml", MostMutants: 65),
    ];

    enum Fate
    {
        Caught,
        OnlyWarned,
        StillConforms,
        Hole,
    }

    /// <summary>Prints each hole, and then a table. Gives false if there is a hole.</summary>
    /// <param name="only">Chooses the examples whose path has this in it.</param>
    public static bool Print(string only)
    {
        var listed = File.ReadLines(SurvivorsFile).Select(line => line.Split(" | ")[0]).ToHashSet();
        List<string> rows = [];
        var hasHoles = false;
        foreach (var example in Examples.Where(example => example.Source.Contains(only, StringComparison.Ordinal)))
        {
            var trials = TryMutants(example, listed);
            var holes = trials.Where(trial => trial.Fate == Fate.Hole).Select(trial => trial.Mutant).ToList();
            foreach (var hole in holes.OrderBy(mutant => mutant.Line))
                Console.WriteLine($"{hole.Name} | {ChangedLine(hole)}");
            hasHoles |= holes.Count > 0;
            rows.Add(Row(example, trials));
        }

        Console.WriteLine("| Source | Mutants | Caught | Only a warning | Still conforming | Holes |");
        Console.WriteLine("|---|---|---|---|---|---|");
        rows.ForEach(Console.WriteLine);
        return !hasHoles;
    }

    static string ChangedLine(Mutant mutant) => mutant.Text.Split('\n')[mutant.Line - 1].Trim();

    static string Row(Example example, List<Trial> trials)
    {
        var counts = Enum.GetValues<Fate>().Select(fate => trials.Count(trial => trial.Fate == fate));
        return $"| `{example.Source}` | {trials.Count} | {string.Join(" | ", counts)} |";
    }

    static List<Trial> TryMutants(Example example, HashSet<string> listed)
    {
        List<Trial> trials = [];
        foreach (var mutants in Mutator.Of($"examples/{example.Source}").Chunk(MutantsAtOnce))
        {
            if (trials.Count >= example.MostMutants)
                break;
            var results = mutants.AsParallel().AsOrdered().Select(mutant => Try(mutant, example, listed));
            trials.AddRange(results.AsSequential().OfType<Trial>());
        }
        return [.. trials.Take(example.MostMutants)];
    }

    /// <summary>Null if the mutant does not compile.</summary>
    static Trial? Try(Mutant mutant, Example example, HashSet<string> listed)
    {
        var folder = CopyExample(mutant);
        Finding? worst;
        try
        {
            worst = WorstFinding(TargetLoader.Load(Path.Combine(folder, example.TargetFile)));
        }
        catch (InputException)
        {
            return null;
        }

        if (worst is null)
            return new(mutant, listed.Contains(mutant.Name) ? Fate.StillConforms : Fate.Hole);
        Console.Error.WriteLine($"{mutant.Name} | {worst.Severity} {worst.Rule.Id}: {worst.Violation.Message}");
        return new(mutant, worst.Severity == Severity.Error ? Fate.Caught : Fate.OnlyWarned);
    }

    /// <summary>The search ends at its first finding. If that is a warning, a whole run looks for an error.</summary>
    static Finding? WorstFinding(Target target)
    {
        var report = Searches.UntilFound(target, new());
        var hasOnlyWarnings = report.Findings.Count > 0 && report.Conclusion != Conclusion.Fail;
        if (hasOnlyWarnings)
            report = Conformance.Test(target);
        return report.Findings.MaxBy(finding => finding.Severity);
    }

    /// <summary>Gives a folder that has the example's files, with the mutant in place of its source.</summary>
    static string CopyExample(Mutant mutant)
    {
        static string Spelt(char letter) => char.IsAsciiLetterOrDigit(letter) ? $"{letter}" : $"_{(int)letter:X}";

        var name = string.Concat(mutant.Name.Select(Spelt));
        var folder = Directory.CreateDirectory($"artifacts/benchmarks/mutants/{name}").FullName;
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(mutant.File)!))
        {
            var text = file == mutant.File ? mutant.Text : File.ReadAllText(file);
            File.WriteAllText(Path.Combine(folder, Path.GetFileName(file)), text);
        }
        return folder;
    }

    /// <summary>A source file under examples, and the target file beside it.</summary>
    sealed record Example(string Source, string TargetFile, int MostMutants);

    /// <summary>What became of one mutant.</summary>
    sealed record Trial(Mutant Mutant, Fate Fate);
}
