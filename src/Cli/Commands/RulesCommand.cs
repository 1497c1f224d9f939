using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>rules</c>, which lists the rules or shows one.</summary>
internal sealed class RulesCommand(Terminal terminal)
{
    readonly Argument<string?> id = new Argument<string?>("ID")
    {
        Description = "One rule, to show with its limits.",
        Arity = ArgumentArity.ZeroOrOne,
    }.RejectingOptions();

    readonly Option<bool> markdown = CommonOptions.Flag(
        "--markdown",
        "Write them all as a page, with a map from the standard's sections."
    );

    public Command Define()
    {
        var command = new Command("rules", "List the rules.") { id, markdown };
        command.SetAction(Run);
        return command;
    }

    void Run(ParseResult parsed)
    {
        if (parsed.GetValue(id) is { } wanted)
            terminal.Print(page => RuleText.WriteOne(page, Find(wanted)));
        else if (parsed.GetValue(markdown))
            terminal.Output.Write(RuleManual.Render());
        else
            terminal.Print(page => RuleText.WriteList(page, Specification.BuiltInRules));
    }

    /// <summary>The id may be spelt as loosely as in a target file.</summary>
    static Rule Find(string wanted)
    {
        var rules = Specification.BuiltInRules;
        if (
            rules.FirstOrDefault(rule => TomlTable.NormalSpelling(rule.Id) == TomlTable.NormalSpelling(wanted)) is
            { } found
        )
        {
            return found;
        }

        var suggestion = Spelling.Suggestion(wanted, rules.Select(rule => rule.Id));
        throw new InputException(
            $"There is no rule '{Words.Excerpt(wanted)}'.{suggestion} 'i2c-conform rules' lists them."
        );
    }
}
