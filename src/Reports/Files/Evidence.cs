using System.IO.Hashing;
using System.Text;

namespace I2cConformance.Reports;

/// <summary>Saves the files that back a report up: a case file and a waveform for each counterexample.</summary>
public static class Evidence
{
    const int LongestRuleInName = 60;

    /// <summary>
    /// Saves every counterexample of a report. A file is named after its content, so running again adds no files, and
    /// no other case is overwritten.
    /// </summary>
    /// <param name="report">The report whose counterexamples are saved.</param>
    /// <param name="folder">Where to save them. It is made if there is anything to save.</param>
    /// <param name="knownCases">The path of each case that is in a file already, and so needs no new one.</param>
    /// <returns>The files of each counterexample, for <see cref="TextOptions.Saved"/>.</returns>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static IReadOnlyDictionary<Counterexample, SavedFiles> Save(
        Report report,
        string folder,
        IReadOnlyDictionary<TestCase, string>? knownCases = null
    ) => SaveWithSignals(report, folder, knownCases, dumpSignals: null);

    /// <summary>Like <see cref="Save"/>, but each waveform can also show an HDL design's own signals.</summary>
    internal static IReadOnlyDictionary<Counterexample, SavedFiles> SaveWithSignals(
        Report report,
        string folder,
        IReadOnlyDictionary<TestCase, string>? knownCases,
        SignalDumper? dumpSignals
    )
    {
        Dictionary<Counterexample, SavedFiles> saved = new(ReferenceEqualityComparer.Instance);
        foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
        {
            var caseText = example.Scenario.ToString();
            var fault = example.Violation.Fault;
            var stem = PathStem(folder, fault.Rule, $"{report.Target}\n{report.Bench.Mode}\n{fault}\n{caseText}");

            var waveformPath = stem + ".vcd";
            OutputFile.Write(waveformPath, output => WriteWaveform(output, example, dumpSignals));
            var casePath = knownCases?.GetValueOrDefault(example.Scenario) ?? SaveCase(stem, caseText);
            saved[example] = new(casePath, waveformPath);
        }
        return saved;
    }

    /// <summary>Saves the part of a capture around each finding as a waveform, and gives the path of each.</summary>
    internal static IReadOnlyDictionary<Excerpt, string> SaveExcerpts(CaptureResults batch, string folder)
    {
        Dictionary<Excerpt, string> saved = new(ReferenceEqualityComparer.Instance);
        foreach (var report in batch.Reports)
        {
            foreach (var excerpt in report.Findings.SelectMany(finding => finding.Excerpts))
                saved[excerpt] = SaveExcerpt(excerpt, report.Timebase, folder);
        }
        return saved;
    }

    static string SaveExcerpt(Excerpt excerpt, Timebase timebase, string folder)
    {
        using var writer = new StringWriter();
        VcdWriter.Write(writer, excerpt.Trace, excerpt.Violation, timebase);
        var waveform = writer.ToString();
        var path = PathStem(folder, excerpt.Violation.Rule.Id, waveform) + ".vcd";
        OutputFile.Write(path, waveform);
        return path;
    }

    static void WriteWaveform(TextWriter output, Counterexample example, SignalDumper? dumpSignals)
    {
        if (dumpSignals is null)
        {
            VcdWriter.Write(output, example.Trace, example.Violation);
            return;
        }
        var dumpPath = Path.GetTempFileName();
        try
        {
            dumpSignals(example.Scenario, dumpPath);
            using var signals = File.OpenText(dumpPath);
            VcdWriter.Write(output, example.Trace, example.Violation, capture: null, new DesignDump(signals));
        }
        finally
        {
            File.Delete(dumpPath);
        }
    }

    /// <summary>A path with no extension, such as <c>out/t-low-1a2b3c4d</c>.</summary>
    static string PathStem(string folder, string ruleId, string content)
    {
        // The id of a user's rule may be any text.
        var safeLetters = ruleId.Take(LongestRuleInName).Select(LetterOrDash);
        var hash = Crc32.HashToUInt32(Encoding.UTF8.GetBytes(content));
        return Path.Combine(folder, $"{string.Concat(safeLetters)}-{hash:x8}");
    }

    static char LetterOrDash(char letter) => char.IsAsciiLetterOrDigit(letter) ? letter : '-';

    /// <summary>The user may have edited a case that was saved before, so this one then gets a numbered name.</summary>
    static string SaveCase(string stem, string text)
    {
        for (var copy = 1; ; copy++)
        {
            var path = copy == 1 ? $"{stem}.case" : $"{stem}-{copy}.case";
            if (!Path.Exists(path))
                OutputFile.Write(path, text);
            if (FileHasText(path, text))
                return path;
        }
    }

    static bool FileHasText(string path, string text)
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
