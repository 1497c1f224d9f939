namespace I2cConformance.Captures;

/// <summary>Takes out the pulses that a Fast-mode input must suppress (tSP, UM10204 6.1). Every other edge keeps its time.</summary>
/// <param name="widest">
/// Pulses measured below this go. It is more than tSP where one sample may be a spike and cannot be a clock. SDA's short
/// pulses in a low phase are then left, since one device letting go before another takes over makes them too.
/// </param>
internal sealed class SpikeFilter(Time widest)
{
    const ulong Scl = 1,
        Sda = 2,
        Both = 3;

    /// <summary>Changes that may yet be undone, the older first. No line has more than one.</summary>
    (ulong Lines, Time At, Ramp Ramp) first,
        second;
    Change last;
    ulong passed;

    public static Time Limit => Time.Ns(50);

    public Time Widest => widest;

    public long Count { get; private set; }

    public Time FirstAt { get; private set; }

    public IEnumerable<Block<Change>> Filter(IEnumerable<Block<Change>> blocks)
    {
        var clean = new Block<Change>();
        foreach (var block in blocks)
            for (var done = 0; done < block.Count; clean.Clear())
            {
                done += Take(block.Items[done..], clean);
                yield return clean;
            }
        while (first.Lines != 0)
            clean.Add(Pass());
        yield return clean;
    }

    /// <summary>Gives how many there was room for.</summary>
    int Take(ReadOnlySpan<Change> changes, Block<Change> clean)
    {
        // Two that were waiting may come out too.
        changes = changes[..Math.Min(changes.Length, clean.Room - 2)];
        foreach (ref readonly var change in changes)
        {
            var (moved, isKnown) = (
                change.High ^ last.High,
                (change.High | change.Low) == Both && (last.High | last.Low) == Both
            );
            while (first.Lines != 0 && (!isKnown || change.At - first.At >= widest || IsHandOver(moved, change.At)))
                clean.Add(Pass());
            if (!isKnown)
            {
                passed = change.High;
                clean.Add(change);
            }
            else if (Undo(moved) is not 0 and var fresh)
                (first.Lines == 0 ? ref first : ref second) = (fresh, change.At, change.Ramp);
            last = change;
        }
        return changes.Length;
    }

    bool IsHandOver(ulong moved, Time at) =>
        (moved & (first.Lines | second.Lines) & Sda) != 0
        && (last.Low & Scl) != 0
        && at - ((first.Lines & Sda) != 0 ? first.At : second.At) >= Limit;

    /// <summary>Gives the lines whose move undoes nothing.</summary>
    ulong Undo(ulong moved)
    {
        var undone = moved & (first.Lines | second.Lines);
        if (undone == 0)
            return moved;
        FirstAt =
            Count > 0 ? FirstAt
            : (first.Lines & undone) != 0 ? first.At
            : second.At;
        Count += undone == Both ? 2 : 1;
        (first.Lines, second.Lines) = (first.Lines & ~undone, second.Lines & ~undone);
        (first, second) = first.Lines == 0 ? (second, default) : (first, second);
        return moved & ~undone;
    }

    Change Pass()
    {
        passed ^= first.Lines;
        var change = new Change(first.At, passed, passed ^ Both) { Ramp = first.Ramp };
        (first, second) = (second, default);
        return change;
    }
}
