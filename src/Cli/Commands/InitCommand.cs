using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>init</c>, which writes a target to start from.</summary>
internal sealed class InitCommand(Terminal terminal)
{
    readonly Argument<string> kind = CommonOptions.Word("KIND", $"{string.Join(", ", Starters.Kinds)}.");

    readonly Argument<string[]> designFiles = new Argument<string[]>("HDL")
    {
        Description = "Your own design's files. Its clock, reset and pins are filled in.",
        Arity = ArgumentArity.ZeroOrMore,
    }.RejectingOptions();

    readonly Option<string> outputFolder = CommonOptions.OutputFolder("Where to write.", ".");
    readonly Option<string?> top = CommonOptions.Text("--top", "NAME", "The design's top module, if it has several.");

    public Command Define()
    {
        var command = new Command("init", "Write a working target of some kind, or a target file for your own design.")
        {
            kind,
            designFiles,
            outputFolder,
            top,
        };
        command.SetAction(Run);
        return command;
    }

    void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(outputFolder);
        CommonOptions.RequireFolder(folder);
        var starter = ChooseStarter(parsed, folder);
        WriteFiles(starter, folder);
        terminal.Print(page => WriteInstructions(page, starter, folder));
    }

    Starter ChooseStarter(ParseResult parsed, string folder)
    {
        var firstWord = parsed.GetRequiredValue(kind);
        var files = parsed.GetValue(designFiles) ?? [];

        // The kind may be left out before a design's files.
        if (HdlSources.IsHdlFile(firstWord))
            return DesignStarter.Of([firstWord, .. files], parsed.GetValue(top), folder, role: null);
        if (files.Length > 0)
            return DesignStarter.Of(files, parsed.GetValue(top), folder, Starters.RoleOfDesign(firstWord));
        return Starters.Of(firstWord);
    }

    static void WriteFiles(Starter starter, string folder)
    {
        if (starter.PathsIn(folder).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(
                $"{taken}: the file is there already, so nothing was written. Choose another folder with --out."
            );
        }
        foreach (var file in starter.Files)
            OutputFile.Write(Path.Combine(folder, file.Name), file.Text);
    }

    static void WriteInstructions(TextPage page, Starter starter, string folder)
    {
        page.ListTopic("Wrote", [.. starter.PathsIn(folder)]);
        foreach (var step in starter.ToDo)
            page.Topic("To do", step);
        page.UnwrappedTopic("Then run", Shell.Command("test", Path.Combine(folder, Starter.TargetFileName)));
    }
}
