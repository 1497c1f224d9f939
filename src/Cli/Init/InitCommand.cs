using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command that writes a target to start from.</summary>
internal static class InitCommand
{
    public const string TargetName = "target.toml";

    public static Command Of(Terminal terminal)
    {
        var kind = new Argument<string>("KIND") { Description = $"{string.Join(", ", Starters.Kinds)}." }.NoOptions();
        var sources = new Argument<string[]>("HDL")
        {
            Description = "Your own design's files. Its clock, reset and pins are filled in.",
            Arity = ArgumentArity.ZeroOrMore,
        }.NoOptions();
        var folder = new Option<string>("--out")
        {
            Description = "Where to write.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var top = new Option<string?>("--top")
        {
            Description = "The design's top module, if it has several.",
            HelpName = "NAME",
        };
        var command = new Command("init", "Write a working target of some kind, or a target file for your own design.")
        {
            kind,
            sources,
            folder,
            top,
        };
        command.SetAction(parsed =>
        {
            var (named, into) = (parsed.GetRequiredValue(kind), parsed.GetRequiredValue(folder));
            if (into is "" || File.Exists(into))
                throw new InputException($"--out: '{into}' is not a folder.");

            // The kind may be left out before a design's files.
            string[] design =
            [
                .. HdlSources.IsHdlFile(named) ? [named] : Array.Empty<string>(),
                .. parsed.GetValue(sources) ?? [],
            ];
            var starter =
                design.Length == 0
                    ? Starters.Of(named)
                    : DesignStarter.Of(
                        design,
                        parsed.GetValue(top),
                        into,
                        HdlSources.IsHdlFile(named) ? null : Starters.RoleOfDesign(named)
                    );
            if (starter.Files.Select(file => Path.Combine(into, file.Name)).FirstOrDefault(Path.Exists) is { } taken)
                throw new InputException(
                    $"{taken}: the file is there already, so nothing was written. Choose another folder with --out."
                );
            foreach (var (name, text) in starter.Files)
                OutputFile.Write(Path.Combine(into, name), output => output.Write(text));
            terminal.Print(page =>
            {
                page.Topic("Wrote", [.. starter.Files.Select(file => Path.Combine(into, file.Name))]);
                foreach (var step in starter.Steps)
                    page.Topic("To do", step);
                page.Line(
                    ("Then run".PadRight(15), Ink.Faint),
                    (Shell.Command(["test", Path.Combine(into, TargetName)]), Ink.Plain)
                );
            });
        });
        return command;
    }
}
