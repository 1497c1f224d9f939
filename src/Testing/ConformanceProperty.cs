using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Testing;

/// <summary>
/// Lets FsCheck drive the search. FsCheck's own shrinking accepts any failure, and so could slide to another rule. The
/// engine therefore shrinks a failing case, and FsCheck is offered the result as its only candidate.
/// </summary>
internal sealed class ConformanceProperty(SingleCaseRunner runner)
{
    readonly ConcurrentDictionary<TestCase, TestCase> shrunkCases = new();

    public Property ToProperty() => Prop.ForAll(Arb.From(runner.RandomCases, ShrinkCandidates), Check);

    Property Check(TestCase testCase)
    {
        var report = runner.Run(testCase);
        var error = report.Findings.FirstOrDefault(finding => finding.Fails);
        if (error is null)
        {
            // A case that the target does not support was not run, so FsCheck must discard it.
            var wasRun = report.Cases > 0;
            return true.When(wasRun);
        }

        if (error.Counterexamples is [var simplest, ..])
            shrunkCases[testCase] = simplest.Scenario;
        var page = new TextPage();
        FindingText.Write(page, error, report.Cases, new());
        return false.Label(page.ToString());
    }

    /// <summary>FsCheck may ask for the candidates before it has run the case, so this must be lazy.</summary>
    IEnumerable<TestCase> ShrinkCandidates(TestCase failing)
    {
        shrunkCases.TryRemove(failing, out var shrunk);
        if (shrunk is not null && shrunk != failing)
            yield return shrunk;
    }
}
