using System.Collections.Concurrent;
using System.ComponentModel;

namespace I2cConformance.Engine;

/// <summary>
/// Runs batches ahead of the search on several threads, each with a target of its own. The caller's thread is one of
/// the jobs: it runs batches while it waits for the next result.
/// </summary>
/// <param name="callersJudge">The judge for the caller's thread. The other jobs make theirs like it.</param>
/// <param name="jobs">The most threads to use.</param>
/// <param name="latestState">Gives the state to run a batch in. It is called from every job.</param>
/// <param name="mustStop">Whether to leave a batch unfinished. It is called from every job.</param>
internal sealed class JobPool(Judge callersJudge, int jobs, Func<SearchState> latestState, Func<bool> mustStop)
    : IDisposable
{
    const int BatchesAheadPerJob = 4;

    /// <summary>As much as a main thread has on Linux, so that a target overflows it at the same depth.</summary>
    const int StackSize = 8 << 20;

    readonly BlockingCollection<WorkItem> unclaimed = [];
    readonly List<Thread> threads = [];
    volatile bool isDisposed;

    int RunningJobs => threads.Count + 1;

    /// <summary>Gives the batches back in their order, each with its result if a job has run it.</summary>
    public IEnumerable<(Batch Batch, BatchResult? Result)> RunAhead(IEnumerable<Batch> batches) =>
        jobs == 1 ? batches.Select(batch => (batch, (BatchResult?)null)) : RunInParallel(batches);

    public void Dispose()
    {
        isDisposed = true;
        unclaimed.CompleteAdding();
        foreach (var thread in threads)
            thread.Join();
        unclaimed.Dispose();
    }

    IEnumerable<(Batch Batch, BatchResult? Result)> RunInParallel(IEnumerable<Batch> batches)
    {
        Queue<WorkItem> inOrder = [];
        foreach (var batch in batches)
        {
            var item = new WorkItem(batch);
            inOrder.Enqueue(item);
            unclaimed.Add(item);
            if (inOrder.Count >= BatchesAheadPerJob * RunningJobs)
                yield return AwaitOldest(inOrder);
        }
        while (inOrder.Count > 0)
            yield return AwaitOldest(inOrder);
    }

    (Batch Batch, BatchResult? Result) AwaitOldest(Queue<WorkItem> inOrder)
    {
        var oldest = inOrder.Dequeue();

        // At most one job is started for each batch, so that a short search does not pay for many.
        if (RunningJobs < jobs && unclaimed.Count > 1)
            StartJob();

        var result = oldest.Completion.Task;
        while (!result.IsCompleted)
        {
            if (!unclaimed.TryTake(out var item))
                break;
            Run(item, callersJudge);
        }
        return (oldest.Batch, result.Result);
    }

    void StartJob()
    {
        var thread = new Thread(RunJob, StackSize) { IsBackground = true };
        threads.Add(thread);
        thread.Start();
    }

    void RunJob()
    {
        try
        {
            using var judge = Judge.Of(callersJudge.Target, callersJudge.Specification.Rules);
            foreach (var item in unclaimed.GetConsumingEnumerable())
                Run(item, judge);
        }
        catch (Exception error) when (error is InputException or IOException or Win32Exception)
        {
            // One more copy of the target cannot be started. The other jobs take up this one's share.
        }
    }

    void Run(WorkItem item, Judge judge)
    {
        try
        {
            var result = BatchRunner.Run(judge, item.Batch, start: 0, latestState(), () => isDisposed || mustStop());
            item.Completion.SetResult(result);
        }
        catch (Exception)
        {
            // The search runs a batch with no result itself, so the exception comes again, in order and on its thread.
            item.Completion.SetResult(null);
        }
    }

    /// <summary>A batch that is waiting for a job, or has been taken by one.</summary>
    sealed record WorkItem(Batch Batch)
    {
        public TaskCompletionSource<BatchResult?> Completion { get; } = new();
    }
}
