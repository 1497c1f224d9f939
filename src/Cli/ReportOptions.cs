using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The options that say where a report goes.</summary>
internal sealed class ReportOptions
{
    const string StandardOutput = "-";

    public Option<string> Folder { get; } = new("--out") { Description = "Where counterexamples are saved.", HelpName = "DIR", DefaultValueFactory = _ => "i2c-conform-out" };

    public Option<string?> Json { get; } = new("--json") { Description = "Write the report as JSON too. With - it replaces the text on standard output.", HelpName = "FILE" };

    /// <summary>Catches the usual slips before a long run, and not after it.</summary>
    public void Check(ParseResult parsed)
    {
        if (parsed.GetRequiredValue(Folder) is var folder && (folder is "" || File.Exists(folder)))
            throw new InputException($"--out: '{folder}' is not a folder.");
        CheckJson(parsed);
    }

    public void CheckJson(ParseResult parsed)
    {
        if (parsed.GetValue(Json) is { } json && (json is "" || Directory.Exists(json)))
            throw new InputException($"--json: '{json}' is not a file name.");
    }

    /// <summary>The report is shown even if its files cannot be saved.</summary>
    public ExitCode Publish<T>(ParseResult parsed, Terminal terminal, Conclusion conclusion, Func<string, T> save, Func<T?, string> text, Func<T?, string> json) where T : class
    {
        T? saved = null;
        ExitCode code;
        try
        {
            saved = save(parsed.GetRequiredValue(Folder));
        }
        finally
        {
            code = Show(parsed, terminal, conclusion, () => text(saved), () => json(saved));
        }
        return code;
    }

    public ExitCode Show(ParseResult parsed, Terminal terminal, Conclusion conclusion, Func<string> text, Func<string> json)
    {
        var path = parsed.GetValue(Json);
        terminal.Output.Write(path == StandardOutput ? json() : text());
        if (path is not (null or StandardOutput))
            OutputFile.Write(path, output => output.Write(json()));
        return conclusion switch { Conclusion.Pass => ExitCode.NoErrors, Conclusion.Fail => ExitCode.ErrorsFound, _ => ExitCode.NothingJudged };
    }
}
