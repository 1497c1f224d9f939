using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The commands that say what the suite has.</summary>
internal static class ListCommands
{
    public static Command Rules(Terminal terminal)
    {
        var id = new Argument<string?>("ID")
        {
            Description = "One rule, to show with its limits.",
            Arity = ArgumentArity.ZeroOrOne,
        }.NoOptions();
        var markdown = new Option<bool>("--markdown")
        {
            Description = "Write them all as a page, with a map from the standard's sections.",
        };
        var command = new Command("rules", "List the rules.") { id, markdown };
        command.SetAction(parsed =>
            terminal.Output.Write(
                parsed.GetValue(id) is { } wanted ? terminal.Render(page => RuleText.Describe(page, Find(wanted)))
                : parsed.GetValue(markdown) ? RuleManual.Render()
                : terminal.Render(page => RuleText.List(page, Specification.BuiltInRules))
            )
        );
        return command;
    }

    public static Command Models(Terminal terminal)
    {
        var command = new Command("models", "List the built-in targets. Test one as model:NAME.");
        command.SetAction(_ =>
            terminal.Print(page =>
            {
                var width = TargetLoader.Models.Max(model => model.Name.Length) + 2;
                foreach (var (name, description) in TargetLoader.Models)
                    page.Line((name.PadRight(width), Ink.Bold), (description, Ink.Plain));
            })
        );
        return command;
    }

    static Rule Find(string id) =>
        Specification.BuiltInRules.FirstOrDefault(rule => TomlTable.Plain(rule.Id) == TomlTable.Plain(id))
        ?? throw new InputException(
            $"There is no rule '{Words.Excerpt(id)}'.{Spelling.Suggestion(id, Specification.BuiltInRules.Select(rule => rule.Id))} 'i2c-conform rules' lists them."
        );
}
