using System.Security.Cryptography;
using System.Text;
using I2cConformance.Captures;

namespace I2cConformance.Reports;

/// <summary>Where one counterexample was saved.</summary>
public sealed record SavedFiles(string Case, string Waveform);

/// <summary>Saves counterexamples as case files and waveforms.</summary>
public static class Evidence
{
    /// <summary>Names come from the content, so running again adds no files, and no other case is overwritten.</summary>
    /// <param name="report">Its counterexamples are saved.</param>
    /// <param name="folder">It is made if there is anything to save.</param>
    /// <param name="knownCases">Scenarios that are in files already.</param>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static IReadOnlyDictionary<Counterexample, SavedFiles> Save(Report report, string folder, IReadOnlyDictionary<Scenario, string>? knownCases = null)
    {
        Dictionary<Counterexample, SavedFiles> saved = new(ReferenceEqualityComparer.Instance);
        foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
        {
            var (text, fault) = (example.Scenario.ToString(), example.Violation.Fault);
            var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{report.Target}\n{report.Bench.Mode}\n{fault}\n{text}")))[..6];
            var stem = Path.Combine(folder, $"{string.Concat(fault.Rule.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}-{hash}");
            OutputFile.Write(stem + ".vcd", output => VcdWriter.Write(output, example.Trace, example.Violation));
            saved[example] = new(knownCases?.GetValueOrDefault(example.Scenario) ?? SaveCase(stem, text), stem + ".vcd");
        }
        return saved;
    }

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
