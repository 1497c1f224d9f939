using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// A trace's clocks have few shapes, and the built-in rules see no more of a pulse or a data change than
/// its shape. So one that repeats an earlier one that broke no rule is only counted.
/// </summary>
internal sealed class Repeats(Checker checker, int slotBits, TimingTable? table = null)
{
    readonly Slot[] slots = new Slot[1 << slotBits];

    public void Take(Element element)
    {
        if (element.Kind == ElementKind.Pulse)
            Take(Unsafe.As<Pulse>(element));
        else if (element.Kind == ElementKind.DataChange)
            Take(Unsafe.As<DataChange>(element));
        else
            checker.Judge(element, element.Kind == ElementKind.LineRelease ? Unsafe.As<LineRelease>(element).Times : 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Pulse pulse)
    {
        var at = pulse.HasPrevious ? pulse.Began.Picoseconds : 0;
        Take(pulse, (pulse.RiseBegan - pulse.Began).Picoseconds, (pulse.Rose - pulse.Began).Picoseconds, (pulse.Ended - pulse.Began).Picoseconds * (pulse.Stretched ? -1 : 1),
            at - pulse.PreviousBegan.Picoseconds, at - pulse.PreviousRose.Picoseconds, at - pulse.PreviousEnded.Picoseconds);
    }

    /// <summary>No pulse's shape ends in -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(DataChange change) =>
        Take(change, (change.Began - change.SclFell).Picoseconds, (change.At - change.SclFell).Picoseconds, (change.SclRose - change.SclFell).Picoseconds, change.OwnLow.Picoseconds, (long)change.By, -1);

    /// <summary>Adds what has been counted to the checker's tallies.</summary>
    public void Settle()
    {
        foreach (ref var slot in slots.AsSpan())
            Settle(ref slot);
    }

    /// <summary>High-speed mode has other limits, and is left out of the table.</summary>
    public void Measure(Element element)
    {
        if (!element.IsHighSpeed)
            table?.Take(element);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Take(Element element, long a, long b, long c, long d, long e, long f)
    {
        a = element.IsHighSpeed ? ~a : a;
        ref var slot = ref slots[(ulong)(a + b * 3 + c * 17 + d * 97 + e * 521 + f) * 0x9E3779B97F4A7C15 >> 64 - slotBits];
        if (slot.First is not null && (slot.A ^ a | slot.B ^ b | slot.C ^ c | slot.D ^ d | slot.E ^ e | slot.F ^ f) == 0)
            slot.More++;
        else if (Passes(element))
        {
            Settle(ref slot);
            slot = new() { First = element, A = a, B = b, C = c, D = d, E = e, F = f };
        }
    }

    bool Passes(Element element)
    {
        var before = checker.Violations;
        Measure(element);
        checker.Judge(element);
        return checker.Violations == before;
    }

    void Settle(ref Slot slot)
    {
        if (slot.More > 0)
            checker.Judge(slot.First!, times: slot.More);
        slot.More = 0;
    }

    struct Slot
    {
        public Element? First;
        public long A, B, C, D, E, F, More;
    }
}
