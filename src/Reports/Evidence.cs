using System.IO.Hashing;
using System.Text;

namespace I2cConformance.Reports;

/// <summary>Where one counterexample was saved.</summary>
public sealed record SavedFiles(string Case, string Waveform);

/// <summary>Saves counterexamples as case files and waveforms, and excerpts of captures as waveforms.</summary>
public static class Evidence
{
    /// <summary>Names come from the content, so running again adds no files, and no other case is overwritten.</summary>
    /// <param name="report">Its counterexamples are saved.</param>
    /// <param name="folder">It is made if there is anything to save.</param>
    /// <param name="knownCases">Cases that are in files already.</param>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static IReadOnlyDictionary<Counterexample, SavedFiles> Save(
        Report report,
        string folder,
        IReadOnlyDictionary<TestCase, string>? knownCases = null
    ) => SaveWithSignals(report, folder, knownCases, dump: null);

    /// <summary>The function writes a design's own signals for a case to a file, and they join the waveform.</summary>
    internal static IReadOnlyDictionary<Counterexample, SavedFiles> SaveWithSignals(
        Report report,
        string folder,
        IReadOnlyDictionary<TestCase, string>? knownCases,
        Action<TestCase, string>? dump
    )
    {
        Dictionary<Counterexample, SavedFiles> saved = new(ReferenceEqualityComparer.Instance);
        foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
        {
            var (text, fault) = (example.Scenario.ToString(), example.Violation.Fault);
            var stem = Stem(folder, fault.Rule, $"{report.Target}\n{report.Bench.Mode}\n{fault}\n{text}");
            OutputFile.Write(stem + ".vcd", output => WriteWaveform(output, example, dump));
            saved[example] = new(
                knownCases?.GetValueOrDefault(example.Scenario) ?? SaveCase(stem, text),
                stem + ".vcd"
            );
        }
        return saved;
    }

    /// <summary>Gives the waveform file of each excerpt.</summary>
    internal static IReadOnlyDictionary<Excerpt, string> SaveExcerpts(CaptureBatch batch, string folder)
    {
        Dictionary<Excerpt, string> saved = new(ReferenceEqualityComparer.Instance);
        foreach (var report in batch.Reports)
        foreach (var excerpt in report.Findings.SelectMany(finding => finding.Excerpts))
        {
            using var dump = new StringWriter();
            VcdWriter.Write(dump, excerpt.Trace, excerpt.Violation, report.Timebase);
            OutputFile.Write(
                saved[excerpt] = Stem(folder, excerpt.Violation.Rule.Id, dump.ToString()) + ".vcd",
                output => output.Write(dump.ToString())
            );
        }
        return saved;
    }

    static void WriteWaveform(TextWriter output, Counterexample example, Action<TestCase, string>? dump)
    {
        if (dump is null)
        {
            VcdWriter.Write(output, example.Trace, example.Violation);
            return;
        }
        var path = Path.GetTempFileName();
        try
        {
            dump(example.Scenario, path);
            using var design = File.OpenText(path);
            VcdWriter.Write(output, example.Trace, example.Violation, null, new DesignDump(design));
        }
        finally
        {
            File.Delete(path);
        }
    }

    static string Stem(string folder, string rule, string content) =>
        Path.Combine(
            folder,
            $"{string.Concat(rule.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}-{Crc32.HashToUInt32(Encoding.UTF8.GetBytes(content)):x8}"
        );

    static string SaveCase(string stem, string text)
    {
        for (var copy = 1; ; copy++)
        {
            var path = copy == 1 ? $"{stem}.case" : $"{stem}-{copy}.case";
            if (!Path.Exists(path))
                OutputFile.Write(path, output => output.Write(text));
            if (Holds(path, text))
                return path;
        }
    }

    static bool Holds(string path, string text)
    {
        try
        {
            return new FileInfo(path).Length == text.Length && File.ReadAllText(path) == text;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
