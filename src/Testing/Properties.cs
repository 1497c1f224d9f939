using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Testing;

/// <summary>A target as an FsCheck property.</summary>
public static class Properties
{
    /// <summary>
    /// Every generated case keeps every rule. FsCheck chooses the seed and the number of cases, and there is no sweep. A
    /// failure shrinks to the suite's own smallest case, and is labelled with its trace.
    /// </summary>
    /// <param name="target">The master or slave.</param>
    /// <param name="options">For its rules and generators.</param>
    /// <exception cref="InputException">The target cannot be loaded.</exception>
    public static Property ToProperty(this Target target, TestOptions? options = null)
    {
        var prover = new Prover(target, options ?? new());
        var smallest = new System.Collections.Concurrent.ConcurrentDictionary<TestCase, TestCase>();
        return Prop.ForAll(Arb.From(prover.Cases, Shrunk), scenario =>
        {
            var report = prover.Try(scenario);
            if (report.Findings.FirstOrDefault(finding => finding.Fails) is not { } first)
                return true.When(report.Cases > 0);
            if (first.Counterexamples is [var example, ..])
                smallest[scenario] = example.Scenario;
            var page = new Page();
            FindingText.Write(page, first, report.Cases, new());
            return false.Label(page.ToString());
        });

        // FsCheck may ask for this before it has run the case, so it must be lazy.
        IEnumerable<TestCase> Shrunk(TestCase failing)
        {
            if (smallest.TryRemove(failing, out var small) && small != failing)
                yield return small;
        }
    }
}
