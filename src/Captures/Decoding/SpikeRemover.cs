using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// Takes out the pulses that a Fast-mode input must suppress (tSP, UM10204 6.1). Each edge is held back until it is too
/// old to be the start of a spike, and is then given out with its own time. This is a hot loop, so the edges that are
/// held are two fields and not a queue.
/// </summary>
/// <param name="widest">
/// A pulse that measures less than this is taken out. It is more than tSP where a pulse of one sample may be a spike,
/// and cannot be a clock.
/// </param>
internal sealed class SpikeRemover(Time widest)
{
    const int MostHeld = 2;

    // No line has more than one edge held. If only one edge is held, it is the older.
    HeldEdge older;
    HeldEdge newer;

    ChannelLevels lastTaken;

    /// <summary>The lines that were high in the last change that was given out.</summary>
    ulong highGiven;

    /// <summary>tSP.</summary>
    public static Time Limit => Time.Ns(50);

    public Time Widest => widest;

    /// <summary>The spikes that have been taken out so far.</summary>
    public Occurrences Removed { get; private set; }

    bool HoldsEdge => older.Lines != 0;

    ulong HeldLines => older.Lines | newer.Lines;

    public IEnumerable<Block<LevelChange>> Apply(IEnumerable<Block<LevelChange>> blocks)
    {
        var output = new Block<LevelChange>();
        foreach (var block in blocks)
        {
            var done = 0;
            while (done < block.Count)
            {
                // The edges that are held may come out too, so the output needs room for them.
                var count = Math.Min(block.Count - done, output.Room - MostHeld);
                Take(block.Items.Slice(done, count), output);
                done += count;
                yield return output;
                output.Clear();
            }
        }
        ReleaseAll(output);
        yield return output;
    }

    void Take(ReadOnlySpan<LevelChange> changes, Block<LevelChange> output)
    {
        foreach (ref readonly var change in changes)
        {
            if (change.Levels.Known == LineMask.Both && lastTaken.Known == LineMask.Both)
                TakeEdge(change, output);
            else
                PassThrough(change, output);
            lastTaken = change.Levels;
        }
    }

    /// <summary>A change to or from an unknown level is no edge, and so no part of a spike.</summary>
    void PassThrough(in LevelChange change, Block<LevelChange> output)
    {
        ReleaseAll(output);
        highGiven = change.Levels.High;
        output.Add(change);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void TakeEdge(in LevelChange change, Block<LevelChange> output)
    {
        var moved = change.Levels.High ^ lastTaken.High;
        while (HoldsEdge && (change.At - older.At >= widest || IsHandOver(moved, change.At)))
            ReleaseOlder(output);

        // A line that moves back while its edge is still held has made a spike.
        var spiked = moved & HeldLines;
        if (spiked != 0)
            DropEdgesOf(spiked);

        var edge = new HeldEdge(moved & ~spiked, change.At, change.Ramp);
        if (edge.Lines == 0)
            return;
        if (HoldsEdge)
            newer = edge;
        else
            older = edge;
    }

    /// <summary>
    /// SDA makes a short pulse in a low phase when one device lets go of it before another takes over. So there only
    /// a pulse that measures under tSP itself is a spike.
    /// </summary>
    bool IsHandOver(ulong moved, Time at)
    {
        var sdaMovesBack = (moved & HeldLines & LineMask.Sda) != 0;
        var isSclLow = (lastTaken.Low & LineMask.Scl) != 0;
        return sdaMovesBack && isSclLow && at - HeldSince(LineMask.Sda) >= Limit;
    }

    /// <summary>The time of the first edge that is held of any of these lines.</summary>
    Time HeldSince(ulong lines) => (older.Lines & lines) != 0 ? older.At : newer.At;

    void DropEdgesOf(ulong lines)
    {
        Removed = Removed.Plus(HeldSince(lines), count: lines == LineMask.Both ? 2 : 1);
        older = older with { Lines = older.Lines & ~lines };
        newer = newer with { Lines = newer.Lines & ~lines };
        if (older.Lines == 0)
            ForgetOlder();
    }

    void ReleaseAll(Block<LevelChange> output)
    {
        while (HoldsEdge)
            ReleaseOlder(output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void ReleaseOlder(Block<LevelChange> output)
    {
        highGiven ^= older.Lines;
        var levels = new ChannelLevels(High: highGiven, Low: highGiven ^ LineMask.Both);
        output.Add(new LevelChange(older.At, levels) { Ramp = older.Ramp });
        ForgetOlder();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void ForgetOlder()
    {
        older = newer;
        newer = default;
    }

    /// <summary>
    /// An edge of one line or both that may yet turn out to begin a spike. With no lines, it is none.
    /// </summary>
    readonly record struct HeldEdge(ulong Lines, Time At, Ramp Ramp);
}
