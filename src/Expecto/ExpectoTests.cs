using Expecto;
using Expecto.CSharp;

namespace I2cConformance.Testing;

/// <summary>A target as Expecto tests.</summary>
public static class ExpectoTests
{
    /// <summary>
    /// A test for each rule, and a last one, <c>verdict</c>, for whatever they leave out. One search serves them all, and
    /// runs when the first of them does. A rule that was not exercised, or whose finding does not fail the run, is ignored with the reason.
    /// </summary>
    public static Test ToTests(this Target target, TestOptions? options = null)
    {
        var search = new Lazy<(Report Report, Subject Subject)>(() =>
            Conformance.Test(target, options) is var report ? (report, Digest.Of(report, null).Subjects[0]) : default
        );
        var ids = (options?.Rules ?? Specification.BuiltInRules)
            .Where(rule => Specification.Binds(rule, target.Role) && IsExpected(rule, target))
            .Select(rule => rule.Id)
            .ToList();
        // Expecto parts the names of nested tests at a dot.
        return Runner.TestList(
            target.Name.Replace('.', '_'),
            [
                .. ids.Select(id => Runner.TestCase(id, () => Expect(search.Value.Subject, id))),
                Runner.TestCase("verdict", () =>
                {
                    var report = search.Value.Report;
                    if (
                        report.Conclusion == Conclusion.Inconclusive
                        || report.Findings.Any(finding => finding.Fails && !ids.Contains(finding.Rule.Id))
                    )
                        throw new AssertException("\n" + TextReport.Render(report));
                    if (report.Stale.Count > 0)
                        throw new IgnoreException(string.Join('\n', report.Stale.Select(VerdictText.Stale)));
                }),
            ]
        );
    }

    static bool IsExpected(Rule rule, Target target) =>
        !target.Bench.Policy.IsOff(rule.Id)
        && rule.Id != TimingRules.RiseTime.Id
        && rule.Id != TimingRules.FallTime.Id
        && (!rule.IsOptional || Claims.RulesOf(target.Bench, target.Role).Contains(rule.Id));

    static void Expect(Subject subject, string id)
    {
        var findings = subject.Findings.Where(finding => finding.Violation.Rule.Id == id).ToList();
        var text = "\n" + string.Join("\n\n", findings.Select(finding => finding.Text));
        if (findings.Exists(finding => finding.Fails))
            throw new AssertException(text);
        if (
            findings.Count > 0
            || !subject.Rules.Any(result => result.Rule.Id == id && result.Tally.Standing == Standing.Held)
        )
            throw new IgnoreException(findings.Count > 0 ? text : "not exercised");
    }
}
