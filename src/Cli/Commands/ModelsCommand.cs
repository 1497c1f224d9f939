using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>models</c>, which lists the built-in targets.</summary>
internal sealed class ModelsCommand(Terminal terminal)
{
    const int ColumnGap = 2;

    public Command Define()
    {
        var command = new Command("models", "List the built-in targets. Test one as model:NAME.");
        command.SetAction(_ => terminal.Print(WriteModels));
        return command;
    }

    static void WriteModels(TextPage page)
    {
        var nameWidth = TargetLoader.Models.Max(model => model.Name.Length) + ColumnGap;
        foreach (var (name, description) in TargetLoader.Models)
            page.Line(StyledText.Bold(name.PadRight(nameWidth)), StyledText.Plain(description));
    }
}
