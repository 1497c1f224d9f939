using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The options that say where a report and its counterexamples go, and the sending of them there.</summary>
internal sealed class ReportOptions
{
    const string StandardOutput = "-";

    readonly Option<string> folder = CommonOptions.OutputFolder("Where counterexamples are saved.", "i2c-conform-out");

    readonly FileFormat[] formats;

    public ReportOptions()
    {
        var junit = FileOption("--junit", "as JUnit XML, with a test case for each rule");
        var markdown = FileOption("--markdown", "as a Markdown summary for a CI job's page");
        var html = FileOption("--html", "as one HTML page, with waveforms to zoom");
        formats =
        [
            new(Json, report => report.Json()),
            new(junit, report => JUnitReport.Render(report.Document!())),
            new(markdown, report => MarkdownReport.Render(report.Document!())),
            new(html, report => HtmlReport.Render(report.Document!())),
        ];
    }

    /// <summary>A command that writes no other format adds this option alone, in place of them all.</summary>
    public Option<string?> Json { get; } = FileOption("--json", "as JSON");

    public void AddTo(Command command)
    {
        command.Add(folder);
        foreach (var format in formats)
            command.Add(format.Option);
    }

    /// <summary>Catches the usual slips before a long run, and not after it.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="inputs">The files that the command reads, which no report may overwrite.</param>
    /// <exception cref="InputException">A report cannot go where the options say.</exception>
    public void Validate(ParseResult parsed, IEnumerable<string> inputs)
    {
        if (parsed.GetValue(folder) is { } folderPath)
            CommonOptions.RequireFolder(folderPath);

        var taken = inputs.Where(File.Exists).Select(Path.GetFullPath).ToHashSet();
        foreach (var option in formats.Select(format => format.Option))
        {
            if (parsed.GetValue(option) is not { } path)
                continue;
            if (path == "" || Directory.Exists(path))
                throw new InputException($"{option.Name}: '{path}' is not a file name.");
            var destination = path == StandardOutput ? path : Path.GetFullPath(path);
            if (taken.Contains(destination))
            {
                throw new InputException(
                    $"{option.Name}: '{path}' is already an input or another report of this command."
                );
            }
            taken.Add(destination);
        }
    }

    /// <summary>Saves the files that a report points to, and then writes it, even if the saving fails.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Where the report is printed.</param>
    /// <param name="save">Saves the files in a folder, and gives their paths.</param>
    /// <param name="render">Makes the report from those paths, or from null if nothing was saved.</param>
    public ExitCode SaveAndWrite<TPaths>(
        ParseResult parsed,
        Terminal terminal,
        Func<string, TPaths> save,
        Func<TPaths?, RenderableReport> render
    )
        where TPaths : class
    {
        TPaths saved;
        try
        {
            saved = save(parsed.GetRequiredValue(folder));
        }
        catch
        {
            Write(parsed, terminal, render(null));
            throw;
        }
        return Write(parsed, terminal, render(saved));
    }

    /// <summary>Prints a report, and writes each file that was asked for, even if another of them fails.</summary>
    public ExitCode Write(ParseResult parsed, Terminal terminal, RenderableReport report)
    {
        var inPlaceOfText = formats.FirstOrDefault(format => parsed.GetValue(format.Option) == StandardOutput);
        terminal.Output.Write(inPlaceOfText is null ? report.Text() : inPlaceOfText.Render(report));

        var code = report.ExitCode;
        foreach (var format in formats)
        {
            var path = parsed.GetValue(format.Option);
            if (path is null or StandardOutput)
                continue;
            try
            {
                OutputFile.Write(path, output => output.Write(format.Render(report)));
            }
            catch (InputException error)
            {
                terminal.WriteError(error.Message);
                code = ExitCode.CouldNotRun;
            }
        }
        return code;
    }

    static Option<string?> FileOption(string name, string how) =>
        CommonOptions.Text(
            name,
            "FILE",
            $"Also write the report {how}. With - it replaces the text on standard output."
        );

    /// <summary>A format of report, with the option that names its file.</summary>
    sealed record FileFormat(Option<string?> Option, Func<RenderableReport, string> Render);
}
