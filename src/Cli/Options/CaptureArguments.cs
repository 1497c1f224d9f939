using System.CommandLine;
using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>What <c>check</c>, <c>decode</c> and <c>compare</c> share: the captures, and how to read them.</summary>
/// <param name="terminal">Where progress and refusals are shown.</param>
/// <param name="allowProgressBar">If it is false, progress is shown only in a log, and not on a screen.</param>
internal sealed class CaptureArguments(Terminal terminal, bool allowProgressBar = true)
{
    readonly Argument<string[]> files = CommonOptions.Files(
        "CAPTURE",
        "VCD, FST, sigrok .sr, CSV or Saleae binary files. - is standard input."
    );

    readonly Option<string?> scl = LineOption("scl");
    readonly Option<string?> sda = LineOption("sda");
    readonly Option<Mode?> mode = CommonOptions.Mode("The default is inferred from the clock.");

    readonly Option<double?> sampleRate = CommonOptions.Parsed(
        "--sample-rate",
        "4MHz",
        "In place of the file's own.",
        ValueSyntaxes.SampleRate
    );

    readonly Option<double?> supply = CommonOptions.Supply(
        "For analog data. The default is each line's own high level."
    );

    /// <summary>Does a command's work on one capture, which may be the only one or one of several.</summary>
    public delegate void CaptureAction(OpenedCapture capture, bool isOneOfSeveral);

    public void AddTo(Command command)
    {
        command.Add(files);
        Option[] options = [scl, sda, mode, sampleRate, supply];
        foreach (var option in options)
            command.Add(option);
    }

    public string[] Paths(ParseResult parsed) => parsed.GetRequiredValue(files);

    public CaptureOptions Options(ParseResult parsed) =>
        new()
        {
            Scl = parsed.GetValue(scl),
            Sda = parsed.GetValue(sda),
            Mode = parsed.GetValue(mode),
            SampleRate = parsed.GetValue(sampleRate),
            Supply = parsed.GetValue(supply),
            StandardInput = terminal.Input,
        };

    /// <summary>Opens each capture in turn. A file that is refused does not stop the others.</summary>
    /// <returns>The reason for each refusal. They have been printed already.</returns>
    public ValueList<string> ForEach(ParseResult parsed, CaptureOptions options, CaptureAction action)
    {
        var refusals = ForEachWithProgress(Paths(parsed), options, action);
        foreach (var refusal in refusals)
            terminal.WriteError(refusal);
        return refusals;
    }

    static Option<string?> LineOption(string line)
    {
        var description =
            $"A signal's name, or a formula such as '!{line}_oe' or '{line}_o|{line}_t'. "
            + "The default is found by name or by the traffic.";
        return CommonOptions.Text($"--{line}", "NAME", description);
    }

    Terminal ProgressTerminal()
    {
        var isSilent = terminal.IsInteractive && !allowProgressBar;
        return isSilent ? new Terminal(TextWriter.Null, TextWriter.Null) : terminal;
    }

    ValueList<string> ForEachWithProgress(string[] paths, CaptureOptions options, CaptureAction action)
    {
        using var display = new ProgressDisplay(ProgressTerminal(), quietAtFirst: true);
        var namePrefix = "";
        var withProgress = options with { Progress = (activity, share) => display.Show(namePrefix + activity, share) };
        return OpenedCapture.ForEach(paths, withProgress, capture =>
        {
            // Saleae has a file for each channel, so one capture may take up all the paths.
            var isOneOfSeveral = capture.FileCount < paths.Length;
            namePrefix = isOneOfSeveral ? $"{ControlCodes.Escape(Path.GetFileName(capture.Name))}, " : "";
            action(capture, isOneOfSeveral);
            namePrefix = "";
        });
    }
}
