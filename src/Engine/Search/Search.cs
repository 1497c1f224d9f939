using System.Diagnostics;

namespace I2cConformance.Engine;

/// <summary>
/// One search. It runs the saved cases, the <see cref="Calibration"/>, the sweep and then random cases, and hands the
/// outcomes to <see cref="Triage"/>, which turns each new fault into a counterexample.
/// </summary>
/// <remarks>
/// Every case has a fixed place in that order. Jobs may run cases early, but outcomes are always taken in order, so
/// neither jobs nor shards change what is found.
/// </remarks>
internal sealed class Search
{
    const int BatchSize = 32;

    /// <summary>With twice the cases asked for, this bounds how far a search goes to replace skipped cases.</summary>
    const int MostExtraSkips = 5_000;

    readonly Judge judge;
    readonly TestOptions options;
    readonly SearchBudget budget;
    readonly Shard shard;
    readonly int jobs;
    readonly Triage triage;

    long sweepLeft;
    double shareOfCases;

    public Search(Judge judge, TestOptions options, Stopwatch clock)
    {
        this.judge = judge;
        this.options = options;
        budget = new(options, clock);
        shard = options.Shard ?? new(index: 1, count: 1);
        jobs = judge.Target.RunsInParallel && !judge.KeepsState ? options.Jobs : 1;
        triage = new(judge)
        {
            IsOnlyJob = jobs == 1,
            OnShrinking = ReportProgress,
            MustStopShrinking = budget.IsOutOfShrinkingTime,
        };
    }

    Totals Totals => triage.Log.Totals;

    double ShareOfEffort => budget.ShareOfEffort(Totals.Effort, isSweeping: sweepLeft > 0);

    bool MustEnd => budget.IsOutOfTime() || ShareOfEffort >= 1 || triage.NeedsOneJob;

    /// <summary>
    /// Gives the report, or null if a fault may depend on the cases that its target ran before. Only a search with one
    /// job knows which those were.
    /// </summary>
    public Report? Run()
    {
        if (!HasAnyTransfer(judge.Space))
            throw new InputException($"{judge.Target.Name}: what it supports leaves no transfer to ask for.");

        // Saved cases belong to the first shard. Every shard needs the calibration, but only the first counts it.
        var isFirstShard = shard.Index == 1;
        var savedCaseNotes = isFirstShard ? RunSavedCases() : [];
        var calibration = new Calibration(judge, triage) { ShrinksFaults = options.Sweep, IsCounted = isFirstShard };
        var calibrationCases = calibration.Run(mostCases: budget.IsOutOfTime() ? 0 : budget.Cases);
        ReportProgress(shrinking: null);

        RunSequence(new CaseSequence(triage.State.Space, options), budget.Cases - calibrationCases);
        return triage.NeedsOneJob ? null : BuildLog(savedCaseNotes).ToReport();
    }

    static bool HasAnyTransfer(CaseSpace space) =>
        space is ScenarioSpace master
            ? ScenarioSweep.Simplest(master) is not null
            : space.Supports.Read || space.Supports.Write;

    /// <summary>Runs each saved case with no short cuts, on a fresh target. Gives the report's notes on them.</summary>
    List<string> RunSavedCases()
    {
        var bySupport = judge.Target.SavedCases.ToLookup(saved => judge.Objection(saved.Case) is null);
        List<SavedCase> supported = [.. bySupport[true]];
        List<SavedCase> failing = [];
        foreach (var saved in supported)
        {
            if (options.Cancellation.IsCancellationRequested)
                break;
            var firstRun = judge.Run(saved.Case, Patience.Full, Isolation.Reloaded);
            var outcome = triage.Take(firstRun, CaseSequence.SavedCasePlace);
            if (outcome.Violations.Any(IsReported))
                failing.Add(saved);
        }
        return [.. SearchNotes.OnSavedCases(supported.Count, failing, unsupported: [.. bySupport[false]])];
    }

    bool IsReported(Violation violation) =>
        triage.Log.Has(violation.Fault) && !judge.Bench.Policy.IsOff(violation.Fault.Rule);

    /// <summary>Runs this shard's share of the first so many cases of the sequence.</summary>
    void RunSequence(CaseSequence sequence, long cases)
    {
        var wanted = shard.ShareOf(cases);
        sweepLeft = shard.ShareOf(sequence.SweepLength);
        using var pool = new JobPool(judge, jobs, () => triage.State, budget.IsOutOfTime);

        // Each further round makes up for the cases that the quarantine skipped, unless it skips nearly all.
        var start = 0L;
        var end = wanted;
        while (start < end && start <= 2.0 * wanted + MostExtraSkips)
        {
            foreach (var (batch, earlyResult) in pool.RunAhead(Batches(sequence, start, end)))
            {
                var done = Finish(batch, earlyResult);
                sweepLeft = Math.Max(0, sweepLeft - done);
                shareOfCases += (double)done / wanted;
                ReportProgress(shrinking: null);
                if (MustEnd)
                    return;
            }
            start = end;
            end = wanted + Totals.Skipped;
        }
    }

    IEnumerable<Batch> Batches(CaseSequence sequence, long start, long end)
    {
        for (var first = start; first < end; first += BatchSize)
            yield return new Batch(sequence, shard, first, Count: (int)Math.Min(BatchSize, end - first));
    }

    /// <summary>Takes a batch into account, running whatever of it is left. Gives how many cases it covered.</summary>
    int Finish(Batch batch, BatchResult? earlyResult)
    {
        var result = earlyResult?.IsValidIn(triage.State) == true ? earlyResult : RunBatch(batch, start: 0);
        triage.Take(result);
        while (result.Pending is { } pending)
        {
            triage.Take(pending, batch.PlaceOf(result.End - 1));
            result = RunBatch(batch, start: result.End);
            triage.Take(result);
        }
        return result.End;
    }

    BatchResult RunBatch(Batch batch, int start) =>
        BatchRunner.Run(judge, batch, start, triage.State, budget.IsOutOfTime);

    void ReportProgress(string? shrinking)
    {
        if (options.Progress is not { } progress)
            return;
        var share = Math.Max(shareOfCases, Math.Max(ShareOfEffort, budget.ShareOfTime));
        progress(new SearchProgress(Totals.Cases, Math.Min(1, share), shrinking));
    }

    RunLog BuildLog(List<string> savedCaseNotes)
    {
        var log = triage.Log.Build([.. SupportNotes.Of(triage.State.Space), .. savedCaseNotes], budget.Elapsed);
        return log with
        {
            Plan = new SearchPlan(Fingerprint(), options.Seed, options.Cases, options.Time, shard.Count),
            Shard = options.Shard,
            SweepLeft = sweepLeft,
            WasInterrupted = options.Cancellation.IsCancellationRequested,
        };
    }

    /// <summary>Only merging compares fingerprints, so a whole search does not pay for one.</summary>
    string Fingerprint() => options.Shard is null ? "" : judge.Target.Fingerprint?.Invoke() ?? judge.Target.Name;
}
