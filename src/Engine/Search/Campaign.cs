using System.Diagnostics;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Engine;

/// <summary>
/// One search: the saved cases, two cases that show a master's time scales, the sweep, and then random cases. Every case
/// has a fixed place in that order, and is taken into account in it, so neither jobs nor shards change what is found.
/// </summary>
internal sealed class Campaign(Judge judge, TestOptions options, Stopwatch clock)
{
    /// <summary>Ends a default run of a costly target. It is counted in pin calls, so it is the same on every machine.</summary>
    const long DefaultEffort = 300_000_000;

    const int BlockSize = 32,
        MostSkips = 5_000;

    /// <summary>How far past its time a search may go to finish a counterexample.</summary>
    static readonly TimeSpan ShrinkingGrace = TimeSpan.FromSeconds(10);

    readonly Shard shard = options.Shard ?? new(1, 1);
    readonly List<string> notes = [];
    long cases = long.MaxValue,
        sweepLeft;
    double shareOfCases;

    Examiner Examiner =>
        field ??= new(judge, options)
        {
            IsAlone = Jobs == 1,
            LookingInto = Tell,
            MustStop = () =>
                options.Cancellation.IsCancellationRequested || clock.Elapsed - ShrinkingGrace > options.Time,
        };

    int Jobs => judge.Target.RunsInParallel && !judge.KeepsState ? options.Jobs : 1;

    bool IsDefault => options is { Cases: null, Time: null };

    /// <summary>A default run finishes its sweep unless that costs several times the whole budget. A shard cannot know what the others spend.</summary>
    double ShareOfEffort =>
        IsDefault && options.Shard is null
            ? (double)Examiner.Ledger.Totals.Effort / (DefaultEffort * (sweepLeft > 0 ? 3 : 1))
            : 0;

    double ShareOfTime =>
        options.Time switch
        {
            null => 0,
            { Ticks: <= 0 } => 1,
            { } time => clock.Elapsed / time,
        };

    /// <summary>Null if a fault depends on what its target ran before, which only a search with one job can retrace.</summary>
    public Report? Run()
    {
        if (
            judge.Space is ScenarioSpace ofMaster
                ? Sweep.Simplest(ofMaster) is null
                : judge.Space.Supports is { Read: false, Write: false }
        )
            throw new InputException($"{judge.Target.Name}: what it supports leaves no transfer to ask for.");
        cases = options.Cases ?? (IsDefault ? TestOptions.DefaultCases : cases);
        if (shard.Index == 1)
            RunSavedCases();
        cases -= Examiner.Calibrate(IsOutOfTime() ? 0 : cases, isCounted: shard.Index == 1);
        Tell(null);
        Search(options.Sweep ? Examiner.Space.Sweep() : []);
        return Examiner.NeedsOneJob
            ? null
            : (
                Examiner.Ledger.Log([.. Notes.OnSupport(Examiner.Space), .. notes], clock.Elapsed) with
                {
                    Plan = new(
                        options.Shard is null ? "" : judge.Target.Fingerprint?.Invoke() ?? judge.Target.Name,
                        options.Seed,
                        options.Cases,
                        options.Time,
                        shard.Count
                    ),
                    Shard = options.Shard,
                    SweepLeft = sweepLeft,
                    WasInterrupted = options.Cancellation.IsCancellationRequested,
                }
            ).Close();
    }

    /// <summary>Each case has a seed of its own, so that none depends on those drawn before it.</summary>
    static TestCase Draw(Gen<TestCase> generator, ulong seed, long number) =>
        generator.Sample(1, new Rnd(new Rnd(seed).Seed ^ (ulong)number * 0xD1B54A32D192ED03), 100)[0];

    bool IsOutOfTime() => ShareOfTime >= 1 || options.Cancellation.IsCancellationRequested;

    void Tell(string? rule) =>
        options.Progress?.Invoke(
            new(
                Examiner.Ledger.Totals.Cases,
                Math.Min(1, Math.Max(shareOfCases, Math.Max(ShareOfEffort, ShareOfTime))),
                rule
            )
        );

    void RunSavedCases()
    {
        var usable = judge.Target.SavedCases.ToLookup(saved => judge.Objection(saved.Case) is null);
        var failing = usable[true]
            .TakeWhile(_ => !options.Cancellation.IsCancellationRequested)
            .Where(saved => Examiner.TryWithCare(saved.Case))
            .ToList();
        notes.AddRange(Notes.OnSavedCases(usable[true].Count(), failing, [.. usable[false]]));
    }

    void Search(IReadOnlyList<TestCase> sweep)
    {
        var generator = Examiner.RandomCases;
        long PlaceOf(long turn) => turn * shard.Count + shard.Index - 1;
        long TurnsBefore(long place) => place < shard.Index ? 0 : (place - shard.Index) / shard.Count + 1;
        var turns = TurnsBefore(cases);
        sweepLeft = TurnsBefore(sweep.Count);
        using var crew = new Crew(judge, Jobs, () => Examiner.Stance, IsOutOfTime);
        // Cases in quarantine are made up for, unless nearly all are.
        for (
            long from = 0, to = turns;
            from < to && from <= 2.0 * turns + MostSkips;
            (from, to) = (to, turns + Examiner.Ledger.Totals.Skipped)
        )
            foreach (var (block, ahead) in crew.Run(Blocks(from, to)))
            {
                var done = Examiner.Take(block, ahead, IsOutOfTime);
                (sweepLeft, shareOfCases) = (Math.Max(0, sweepLeft - done), shareOfCases + (double)done / turns);
                Tell(null);
                if (IsOutOfTime() || ShareOfEffort >= 1 || Examiner.NeedsOneJob)
                    return;
            }

        IEnumerable<Block> Blocks(long from, long to)
        {
            for (var first = from; first < to; first += BlockSize)
                yield return new(PlaceOf(first), shard.Count, (int)Math.Min(BlockSize, to - first), place =>
                    place < sweep.Count ? sweep[(int)place] : Draw(generator, options.Seed, place - sweep.Count)
                );
        }
    }
}
