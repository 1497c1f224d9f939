using System.Runtime.ExceptionServices;

namespace I2cConformance.Captures;

/// <summary>Reads changes on a thread of its own, so that unpacking a file and judging it take a core each.</summary>
internal sealed class ReadAhead : IDisposable
{
    const int MostBlocksAhead = 8;

    readonly Thread reader;

    /// <summary>Guards all the fields below it. Each thread waits on it for the other.</summary>
    readonly object gate = new();

    readonly Queue<Block<LevelChange>> ready = [];

    /// <summary>Blocks that the caller has finished with, to be filled again.</summary>
    readonly Queue<Block<LevelChange>> spare = [];

    /// <summary>The block that the caller has now.</summary>
    Block<LevelChange>? inUse;

    ExceptionDispatchInfo? failure;
    bool hasReaderEnded;
    bool isDisposed;

    public ReadAhead(IEnumerable<Block<LevelChange>> blocks)
    {
        reader = new Thread(() => ReadAll(blocks)) { IsBackground = true };
        reader.Start();
    }

    /// <summary>
    /// The blocks that have not been taken yet. An error in reading is thrown here, after the blocks that came before
    /// it.
    /// </summary>
    public IEnumerable<Block<LevelChange>> Remaining()
    {
        for (var block = TakeNext(); block is not null; block = TakeNext())
            yield return block;
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Monitor.Pulse(gate);
        }
        reader.Join();
    }

    /// <summary>Null at the end.</summary>
    Block<LevelChange>? TakeNext()
    {
        lock (gate)
        {
            if (inUse is not null)
                spare.Enqueue(inUse);

            // Waking a thread costs more than a block does, so the reader sleeps until there is room for several.
            if (ready.Count == MostBlocksAhead / 2)
                Monitor.Pulse(gate);
            while (ready.Count == 0 && !hasReaderEnded)
                Monitor.Wait(gate);
            ready.TryDequeue(out inUse);
            if (inUse is null)
                failure?.Throw();
            return inUse;
        }
    }

    void ReadAll(IEnumerable<Block<LevelChange>> blocks)
    {
        try
        {
            foreach (var block in blocks)
            {
                var isMoreWanted = HandOver(block);
                if (!isMoreWanted)
                    break;
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
        lock (gate)
        {
            hasReaderEnded = true;
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Waits for room, and queues the block's items. False if the caller wants no more.</summary>
    bool HandOver(Block<LevelChange> block)
    {
        lock (gate)
        {
            while (ready.Count == MostBlocksAhead && !isDisposed)
                Monitor.Wait(gate);
            spare.TryDequeue(out var queued);
            queued ??= new Block<LevelChange>();
            queued.TakeFrom(block);
            ready.Enqueue(queued);
            Monitor.Pulse(gate);
            return !isDisposed;
        }
    }
}
