using Expecto;
using Expecto.CSharp;

namespace I2cConformance.Testing;

/// <summary>Turns a target into Expecto tests.</summary>
public static class ExpectoTests
{
    /// <summary>
    /// A test for each rule, and a last one, <c>verdict</c>, for whatever they leave out. One search serves them all,
    /// and runs when the first of them does. A rule that was not exercised, or whose finding does not fail the run, is
    /// ignored with the reason.
    /// </summary>
    public static Test ToTests(this Target target, TestOptions? options = null)
    {
        var report = new Lazy<Report>(() => Conformance.Test(target, options));
        var section = new Lazy<ReportSection>(() => ReportDocument.Of(report.Value, null).Sections[0]);

        var rules = options?.Rules ?? Specification.BuiltInRules;
        var ruleIds = rules.Where(rule => HasOwnTest(rule, target)).Select(rule => rule.Id).ToList();
        var ruleTests = ruleIds.Select(id => Runner.TestCase(id, () => CheckRule(section.Value, id)));
        var verdictTest = Runner.TestCase("verdict", () => CheckVerdict(report.Value, ruleIds));

        // Expecto splits the names of nested tests at a dot.
        return Runner.TestList(target.Name.Replace('.', '_'), [.. ruleTests, verdictTest]);
    }

    /// <summary>Whether a search of this target is meant to exercise the rule.</summary>
    static bool HasOwnTest(Rule rule, Target target)
    {
        if (!Specification.Binds(rule, target.Role) || target.Bench.Policy.IsOff(rule.Id))
            return false;

        // How fast an edge is depends on the bus, and not on a simulated target.
        if (rule.Id == TimingRules.RiseTime.Id || rule.Id == TimingRules.FallTime.Id)
            return false;
        return !rule.IsOptional || Claims.RulesOf(target.Bench, target.Role).Contains(rule.Id);
    }

    static void CheckRule(ReportSection section, string ruleId)
    {
        var findings = section.Findings.Where(finding => finding.Violation.Rule.Id == ruleId).ToList();
        var text = "\n" + string.Join("\n\n", findings.Select(finding => finding.Text));
        if (findings.Exists(finding => finding.Fails))
            throw new AssertException(text);
        if (findings.Count > 0)
            throw new IgnoreException(text);
        if (!section.Rules.Any(result => result.Rule.Id == ruleId && result.Tally.Standing == Standing.Held))
            throw new IgnoreException("not exercised");
    }

    /// <summary>Fails if nothing was judged, or on an error in a rule that has no test of its own.</summary>
    static void CheckVerdict(Report report, List<string> testedRuleIds)
    {
        var hasOtherError = report.Findings.Any(finding => finding.Fails && !testedRuleIds.Contains(finding.Rule.Id));
        if (hasOtherError || report.Conclusion == Conclusion.Inconclusive)
            throw new AssertException("\n" + TextReport.Render(report));
        if (report.Stale.Count > 0)
            throw new IgnoreException(string.Join('\n', report.Stale.Select(VerdictText.DescribeStale)));
    }
}
