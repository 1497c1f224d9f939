namespace I2cConformance.Captures;

/// <summary>Takes out the pulses that a Fast-mode input must suppress (tSP, UM10204 6.1). Every other edge keeps its time.</summary>
/// <param name="widest">
/// Pulses measured below this go. It is more than tSP where one sample may be a spike and cannot be a clock. SDA's short
/// pulses in a low phase are then left, since one device letting go before another takes over makes them too.
/// </param>
internal sealed class SpikeFilter(Time widest)
{
    const ulong Scl = 1, Sda = 2, Both = 3;

    /// <summary>Changes that may yet be undone, the older first. No line has more than one.</summary>
    (ulong Lines, Time At, Ramp Ramp) first, second;
    ulong passed;

    public static Time Limit => Time.Ns(50);

    public Time Widest => widest;

    public long Count { get; private set; }

    public Time FirstAt { get; private set; }

    public IEnumerable<Change> Filter(IEnumerable<Change> changes)
    {
        var last = default(Change);
        foreach (var change in changes)
        {
            var (moved, isKnown) = (change.High ^ last.High, (change.High | change.Low) == Both && (last.High | last.Low) == Both);
            while (first.Lines != 0 && (!isKnown || change.At - first.At >= widest || IsHandOver(moved, last, change.At)))
                yield return Pass();
            if (!isKnown)
            {
                passed = change.High;
                yield return change;
            }
            else if (Undo(moved) is not 0 and var fresh)
                (first.Lines == 0 ? ref first : ref second) = (fresh, change.At, change.Ramp);
            last = change;
        }
        while (first.Lines != 0)
            yield return Pass();
    }

    bool IsHandOver(ulong moved, Change before, Time at) =>
        (moved & (first.Lines | second.Lines) & Sda) != 0 && (before.Low & Scl) != 0 && at - ((first.Lines & Sda) != 0 ? first.At : second.At) >= Limit;

    /// <summary>Gives the lines whose move undoes nothing.</summary>
    ulong Undo(ulong moved)
    {
        var undone = moved & (first.Lines | second.Lines);
        if (undone == 0)
            return moved;
        FirstAt = Count > 0 ? FirstAt : (first.Lines & undone) != 0 ? first.At : second.At;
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
