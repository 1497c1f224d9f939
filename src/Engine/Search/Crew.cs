using System.Collections.Concurrent;

namespace I2cConformance.Engine;

/// <summary>Runs blocks ahead of the search, each job with a target of its own. The caller's thread is one of the jobs.</summary>
internal sealed class Crew(Judge own, int jobs, Func<Stance> stance, Func<bool> isOver) : IDisposable
{
    const int BlocksAheadPerJob = 4;

    /// <summary>As much as a main thread has on Linux, so that a target overflows it at the same depth.</summary>
    const int StackSize = 8 << 20;

    readonly BlockingCollection<Errand> waiting = [];
    readonly List<Thread> helpers = [];
    volatile bool isDismissed;

    /// <summary>Each block in order, with its stint if it has been run ahead.</summary>
    public IEnumerable<(Block Block, Stint? Ahead)> Run(IEnumerable<Block> blocks)
    {
        Queue<Errand> given = [];
        using var source = blocks.GetEnumerator();
        while (jobs == 1 && source.MoveNext())
            yield return (source.Current, null);
        while (true)
        {
            while (given.Count < BlocksAheadPerJob * (helpers.Count + 1) && source.MoveNext())
                Give(given, new(source.Current));
            if (!given.TryDequeue(out var next))
                yield break;
            // One more for each block, so that a short run does not pay for many.
            if (helpers.Count + 1 < jobs && waiting.Count > 1)
                Hire();
            while (!next.Done.Task.IsCompleted && waiting.TryTake(out var errand))
                Do(errand, own);
            yield return (next.Block, next.Done.Task.Result);
        }
    }

    public void Dispose()
    {
        isDismissed = true;
        waiting.CompleteAdding();
        helpers.ForEach(helper => helper.Join());
        waiting.Dispose();
    }

    void Give(Queue<Errand> given, Errand errand)
    {
        given.Enqueue(errand);
        waiting.Add(errand);
    }

    void Hire()
    {
        helpers.Add(new(Help, StackSize) { IsBackground = true });
        helpers[^1].Start();
    }

    void Help()
    {
        try
        {
            using var judge = Judge.Of(own.Target, own.Specification.Rules);
            foreach (var errand in waiting.GetConsumingEnumerable())
                Do(errand, judge);
        }
        catch (Exception error) when (error is InputException or IOException or System.ComponentModel.Win32Exception)
        {
            // The target cannot be started once more. The other jobs take up its share.
        }
    }

    /// <summary>A block that throws is left for the search to run in its turn, and to throw then.</summary>
    void Do(Errand errand, Judge judge)
    {
        try
        {
            errand.Done.SetResult(new(judge, errand.Block, 0, stance(), () => isDismissed || isOver()));
        }
        catch (Exception)
        {
            errand.Done.SetResult(null);
        }
    }

    sealed record Errand(Block Block)
    {
        public TaskCompletionSource<Stint?> Done { get; } = new();
    }
}
