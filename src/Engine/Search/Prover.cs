using FsCheck;

namespace I2cConformance.Engine;

/// <summary>Judges single cases for a caller that has a search of its own, and that never says when it is over.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "It closes the target itself, once the cases stop coming."
)]
internal sealed class Prover
{
    static readonly TimeSpan LongestIdle = TimeSpan.FromSeconds(2);

    readonly Lock gate = new();
    readonly Judge judge;
    readonly Examiner examiner;
    readonly Timer idle;

    public Prover(Target target, TestOptions options)
    {
        judge = Judge.Of(target, options.Rules);
        examiner = new(judge, options with { Sweep = false });
        examiner.Calibrate(most: 2, isCounted: false);
        idle = new(_ => Close(), null, LongestIdle, Timeout.InfiniteTimeSpan);
    }

    public Gen<TestCase> Cases => examiner.RandomCases;

    public Report Try(TestCase scenario)
    {
        lock (gate)
        {
            var report = examiner.TryAlone(scenario);
            idle.Change(LongestIdle, Timeout.InfiniteTimeSpan);
            return report;
        }
    }

    void Close()
    {
        lock (gate)
            judge.Dispose();
    }
}
