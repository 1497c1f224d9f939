namespace I2cConformance.Reports;

/// <summary>The rules themselves, as text.</summary>
internal static class RuleText
{
    /// <summary>One line a rule, its id first.</summary>
    public static void List(Page page, IEnumerable<Rule> rules)
    {
        foreach (var rule in rules)
            page.Line(
                ($"{rule.Id, -22}", Ink.Bold),
                ($"{rule.Severity.Name(), -9}{rule.Section, -17}", Ink.Faint),
                (rule.Statement, Ink.Plain)
            );
    }

    public static void Describe(Page page, Rule rule)
    {
        page.Line((rule.Id, Ink.Bold), ($" ({rule.Severity.Name()}, {rule.Section})", Ink.Plain));
        page.Paragraph("  ", rule.Statement);
        foreach (var parameter in TimingParameter.All.Where(parameter => parameter.RuleId == rule.Id))
        foreach (var mode in Enum.GetValues<Mode>())
            page.Line(
                ($"  {mode.Name(), -16}", Ink.Faint),
                (parameter.Show(parameter.Of(new Bench(mode).DataLimits)), Ink.Plain)
            );
    }
}
