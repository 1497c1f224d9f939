using System.Diagnostics.CodeAnalysis;
using FsCheck;

namespace I2cConformance.Engine;

/// <summary>
/// Reports on one case at a time, for a caller with a search of its own, such as FsCheck's runner. Such a caller never
/// says when it is done, so the target is closed whenever the cases stop coming, and opened again if more come.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It closes the target itself, once the cases stop coming.")]
internal sealed class SingleCaseRunner
{
    static readonly TimeSpan LongestIdle = TimeSpan.FromSeconds(2);

    readonly Lock gate = new();
    readonly Judge judge;
    readonly Triage triage;
    readonly Timer idleTimer;

    public SingleCaseRunner(Target target, TestOptions options)
    {
        judge = Judge.Of(target, options.Rules);
        triage = new(judge);
        new Calibration(judge, triage) { ShrinksFaults = false, IsCounted = false }.Run(mostCases: 2);
        idleTimer = new(_ => CloseTarget(), state: null, LongestIdle, Timeout.InfiniteTimeSpan);
        RandomCases = CaseSequence.RandomCases(triage.State.Space, options);
    }

    public Gen<TestCase> RandomCases { get; }

    /// <summary>Runs a case, and shrinks any error in it. If it is not supported, the report has no cases.</summary>
    public Report Run(TestCase testCase)
    {
        lock (gate)
        {
            triage.StartNewLog();
            if (judge.Objection(testCase) is null)
            {
                var outcome = judge.Run(testCase, triage.State.Patience, Isolation.Shared);
                triage.Take(outcome, place: 0);
            }
            var report = triage.Log.Build(notes: [], TimeSpan.Zero).ToReport();
            idleTimer.Change(LongestIdle, Timeout.InfiniteTimeSpan);
            return report;
        }
    }

    void CloseTarget()
    {
        lock (gate)
            judge.Dispose();
    }
}
