using System.Runtime.ExceptionServices;

namespace I2cConformance.Captures;

/// <summary>Reads changes on a thread of its own, so that unpacking a file and judging it take a core each.</summary>
internal sealed class ReadAhead : IDisposable
{
    const int MostAhead = 8;

    readonly Queue<Block<Change>> full = [],
        spare = [];
    readonly Thread reader;
    Block<Change>? lent;
    ExceptionDispatchInfo? failure;
    bool hasEnded,
        isAbandoned;

    public ReadAhead(IEnumerable<Block<Change>> blocks)
    {
        reader = new(() => Read(blocks)) { IsBackground = true };
        reader.Start();
    }

    /// <summary>Null at the end. What stopped the reading is thrown here, after the blocks that came before it.</summary>
    public Block<Change>? Next()
    {
        lock (full)
        {
            if (lent is not null)
                spare.Enqueue(lent);

            // Waking a thread costs more than a block does, so the reader sleeps until there is room for several.
            if (full.Count == MostAhead / 2)
                Monitor.Pulse(full);
            while (!full.TryDequeue(out lent) && !hasEnded)
                Monitor.Wait(full);
            if (lent is null)
                failure?.Throw();
            return lent;
        }
    }

    public void Dispose()
    {
        lock (full)
        {
            isAbandoned = true;
            Monitor.Pulse(full);
        }
        reader.Join();
    }

    void Read(IEnumerable<Block<Change>> blocks)
    {
        try
        {
            foreach (var block in blocks)
                if (!Hand(block))
                    break;
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
        lock (full)
        {
            hasEnded = true;
            Monitor.Pulse(full);
        }
    }

    bool Hand(Block<Change> block)
    {
        lock (full)
        {
            while (full.Count == MostAhead && !isAbandoned)
                Monitor.Wait(full);
            var next = spare.TryDequeue(out var used) ? used : new();
            next.TakeFrom(block);
            full.Enqueue(next);
            Monitor.Pulse(full);
            return !isAbandoned;
        }
    }
}
