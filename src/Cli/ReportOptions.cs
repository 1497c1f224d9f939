using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The forms of one report, each made only if it is asked for.</summary>
internal sealed record Renderings(Func<string> Text, Func<string> Json, Func<Digest>? Digest = null);

/// <summary>The options that say where a report goes.</summary>
internal sealed class ReportOptions
{
    const string StandardOutput = "-";

    readonly (Option<string?> Option, Func<Renderings, string> Render)[] files =
    [
        (Format("--json", "as JSON"), forms => forms.Json()),
        (Format("--junit", "as JUnit XML, with a test case for each rule"), forms =>
            JUnitReport.Render(forms.Digest!())
        ),
        (Format("--markdown", "as a Markdown summary for a CI job's page"), forms =>
            MarkdownReport.Render(forms.Digest!())
        ),
        (Format("--html", "as one HTML page, with waveforms to zoom"), forms => HtmlReport.Render(forms.Digest!())),
    ];

    readonly Option<string> folder = new("--out")
    {
        Description = "Where counterexamples are saved.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "i2c-conform-out",
    };

    public Option<string?> Json => files[0].Option;

    public Command AddTo(Command command)
    {
        foreach (var option in files.Select(Option (file) => file.Option).Prepend(folder))
            command.Add(option);
        return command;
    }

    /// <summary>Catches the usual slips before a long run, and not after it.</summary>
    public void Check(ParseResult parsed, params IEnumerable<string> inputs)
    {
        if (parsed.GetValue(folder) is { } named && (named is "" || File.Exists(named)))
            throw new InputException($"--out: '{named}' is not a folder.");
        var taken = inputs.Where(File.Exists).Select(Path.GetFullPath).ToHashSet();
        foreach (var (option, _) in files)
            if (parsed.GetValue(option) is { } path && (path is "" || Directory.Exists(path)))
                throw new InputException($"{option.Name}: '{path}' is not a file name.");
            else if (
                parsed.GetValue(option) is { } file
                && !taken.Add(file == StandardOutput ? file : Path.GetFullPath(file))
            )
                throw new InputException(
                    $"{option.Name}: '{file}' is already an input or another report of this command."
                );
    }

    /// <summary>The report is shown even if its files cannot be saved.</summary>
    public ExitCode Publish<T>(
        ParseResult parsed,
        Terminal terminal,
        Conclusion conclusion,
        Func<string, T> save,
        Func<T?, Renderings> render
    )
        where T : class
    {
        T? saved = null;
        ExitCode code;
        try
        {
            saved = save(parsed.GetRequiredValue(folder));
        }
        finally
        {
            code = Show(parsed, terminal, conclusion, render(saved));
        }
        return code;
    }

    /// <summary>One file that cannot be written does not cost the others.</summary>
    public ExitCode Show(ParseResult parsed, Terminal terminal, Conclusion conclusion, Renderings forms)
    {
        var code = conclusion switch
        {
            Conclusion.Pass => ExitCode.NoErrors,
            Conclusion.Fail => ExitCode.ErrorsFound,
            _ => ExitCode.NothingJudged,
        };
        terminal.Output.Write(
            files.FirstOrDefault(file => parsed.GetValue(file.Option) == StandardOutput).Render?.Invoke(forms)
                ?? forms.Text()
        );
        foreach (var (option, render) in files)
            try
            {
                if (parsed.GetValue(option) is not (null or StandardOutput) and var path)
                    OutputFile.Write(path, output => output.Write(render(forms)));
            }
            catch (InputException error)
            {
                terminal.Complain(error.Message);
                code = ExitCode.CouldNotRun;
            }
        return code;
    }

    static Option<string?> Format(string name, string how) =>
        new(name)
        {
            Description = $"Also write the report {how}. With - it replaces the text on standard output.",
            HelpName = "FILE",
        };
}
