using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>A bus's clocks have few shapes, so one that cache an earlier one that broke no rule is only counted.</summary>
internal sealed class PulseCache
{
    const int SlotBits = 8;

    readonly Slot[] slots = new Slot[1 << SlotBits];
    readonly List<int> counted = [];

    /// <summary>Those of one specification may follow one another, each once it is settled.</summary>
    public required Checker Checker { get; set; }

    public TimingTable? Table { get; init; }

    /// <summary>False if the decoder is to give out every pulse of an address byte.</summary>
    public bool CountsAddresses { get; init; } = true;

    /// <summary>False if the shape is new. Its element must then be made, and given to <see cref="Take(Element)"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Counts(in Shape shape)
    {
        var index = (int)(shape.Hash() >> 64 - SlotBits);
        ref var slot = ref slots[index];
        if (slot.First is null || !slot.Shape.Is(shape))
            return false;
        slot.More++;
        if (!slot.IsListed)
            List(index);
        return true;
    }

    public void Take(Element element)
    {
        if (element is Pulse pulse)
            Take(pulse, Shape.OfPulse(pulse.RawPulse, pulse.Previous, pulse.HasPrevious, pulse.IsHighSpeed));
        else if (element is DataChange change)
            Take(
                change,
                Shape.OfChange(
                    change.SclFell,
                    new(change.Began, change.At),
                    change.SclRose,
                    change.OwnLow,
                    change.By,
                    change.IsHighSpeed
                )
            );
        else
            Judge(element, element is LineRelease release ? release.Times : 1);
    }

    /// <summary>Adds what has been counted to the checker's tallies.</summary>
    public void Settle()
    {
        foreach (var index in counted)
        {
            Settle(ref slots[index]);
            slots[index].IsListed = false;
        }
        counted.Clear();
    }

    void List(int index)
    {
        slots[index].IsListed = true;
        counted.Add(index);
    }

    void Take(Element element, in Shape shape)
    {
        if (Counts(shape))
            return;
        var before = Checker.Violations;
        Judge(element, times: 1);
        if (Checker.Violations != before)
            return;
        ref var slot = ref slots[shape.Hash() >> 64 - SlotBits];
        Settle(ref slot);
        (slot.First, slot.Shape) = (element, shape);
    }

    void Judge(Element element, long times)
    {
        // High-speed mode has other limits, and is left out of the table.
        if (!element.IsHighSpeed)
            Table?.Take(element);
        Checker.Judge(element, times);
    }

    void Settle(ref Slot slot)
    {
        if (slot.More > 0)
            Checker.Judge(slot.First!, times: slot.More);
        slot.More = 0;
    }

    struct Slot
    {
        public Element? First;
        public Shape Shape;
        public long More;
        public bool IsListed;
    }
}
