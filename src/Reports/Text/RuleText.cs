using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>The rules themselves, as the command <c>rules</c> prints them.</summary>
internal static class RuleText
{
    const int IdWidth = 22;
    const int SeverityWidth = 9;
    const int SectionWidth = 17;
    const int ModeWidth = 16;

    /// <summary>Writes one line for each rule, its id first.</summary>
    public static void WriteList(TextPage page, IEnumerable<Rule> rules)
    {
        foreach (var rule in rules)
        {
            var source = rule.Severity.Name().PadRight(SeverityWidth) + rule.Section.PadRight(SectionWidth);
            page.Line(Bold(rule.Id.PadRight(IdWidth)), Faint(source), Plain(rule.Statement));
        }
    }

    /// <summary>Writes one rule. A timing rule also has its limit in each mode.</summary>
    public static void WriteOne(TextPage page, Rule rule)
    {
        page.Line(Bold(rule.Id), Plain($" ({rule.Severity.Name()}, {rule.Section})"));
        page.Paragraph("  ", rule.Statement);
        foreach (var parameter in TimingParameter.All.Where(parameter => parameter.RuleId == rule.Id))
        {
            foreach (var mode in Enum.GetValues<Mode>())
                page.Line(Faint("  " + mode.Name().PadRight(ModeWidth)), Plain(Limit(parameter, mode)));
        }
    }

    /// <summary>The standard's limit on a timing parameter, with its unit.</summary>
    public static string Limit(TimingParameter parameter, Mode mode) =>
        parameter.Show(parameter.Of(new Bench(mode).DataLimits));
}
