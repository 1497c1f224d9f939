namespace I2cConformance.Reports;

/// <summary>Writes docs/rules.md: the rules, their limits, and a map from the standard's sections to them.</summary>
internal static class RuleManual
{
    const string Introduction =
        "# Rules\n\n"
        + "`i2c-conform rules --markdown` writes this page from [the rules](../src/Spec/Rules). "
        + "Sections are those of NXP's UM10204,\n"
        + "revision 6. See also [how they are applied](judging.md), and the [optional features](features.md).\n";

    public static string Render() =>
        string.Concat(
            Introduction,
            RuleTable("Founding rules", RuleGroups.Founding),
            RuleTable("Framing", RuleGroups.Framing),
            RuleTable("Timing", RuleGroups.Timing),
            RuleTable("Any target", RuleGroups.Target),
            RuleTable("Slaves", RuleGroups.Slave),
            RuleTable("Several masters", RuleGroups.Sharing),
            RuleTable("Special addresses", RuleGroups.Addresses),
            RuleTable("Recovery and SMBus", RuleGroups.Recovery),
            LimitTable(),
            SectionTable()
        );

    static string RuleTable(string title, ValueList<Rule> rules) =>
        TitledTable(title, ["Rule", "Severity", "Source", "Statement"], rules.Select(RuleRow));

    static string[] RuleRow(Rule rule) => [$"`{rule.Id}`", rule.Severity.Name(), rule.Section, rule.Statement];

    static string LimitTable()
    {
        var modes = Enum.GetValues<Mode>().Select(mode => mode.Name());
        return TitledTable("Limits", ["Rule", "Limit", .. modes], TimingParameter.All.Select(LimitRow));
    }

    static string[] LimitRow(TimingParameter parameter)
    {
        // The least period is shown as the greatest frequency.
        var bound = parameter.IsMaximum || parameter.IsPeriod ? "at most" : "at least";
        var limits = Enum.GetValues<Mode>().Select(mode => RuleText.Limit(parameter, mode));
        return [$"`{parameter.RuleId}`", bound, .. limits];
    }

    static string SectionTable()
    {
        var rows = StandardSection.All.Select(SectionRow);
        return TitledTable("The standard, by section", ["Section", "Topic", "Rules", "Remark"], rows);
    }

    static string[] SectionRow(StandardSection section)
    {
        var ids = section.Rules.Select(rule => $"`{rule.Id}`");
        return [section.Number, section.Topic, string.Join(", ", ids), section.Remark];
    }

    static string TitledTable(string title, string[] headings, IEnumerable<string[]> rows) =>
        $"\n## {title}\n\n{MarkdownSyntax.Table(headings, rows)}\n";
}
