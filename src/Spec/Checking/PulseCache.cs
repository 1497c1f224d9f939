using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// The clocks of a bus have few shapes. A pulse or data change with the <see cref="Shape"/> of an earlier one that
/// broke no rule is only counted here, and is neither made into an element nor judged again.
/// </summary>
internal sealed class PulseCache
{
    const int SlotBits = 8;

    readonly Slot[] slots = new Slot[1 << SlotBits];

    /// <summary>The slots that have counted something since the last <see cref="Settle()"/>.</summary>
    readonly List<int> usedSlots = [];

    /// <summary>Once the cache is settled, another checker of the same specification may take its place.</summary>
    public required Checker Checker { get; set; }

    /// <summary>Is given the intervals of each element that is judged.</summary>
    public TimingTable? Table { get; init; }

    /// <summary>False if the decoder is to give out every pulse of an address byte.</summary>
    public bool CountsAddresses { get; init; } = true;

    /// <summary>
    /// Counts a known shape. The element of a new one must be made, and given to <see cref="Take(Element)"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCount(in Shape shape)
    {
        var index = IndexOf(shape);
        ref var slot = ref slots[index];
        if (slot.Example is null || !slot.Shape.IsSame(shape))
            return false;
        slot.Count++;
        if (!slot.IsListed)
            List(index);
        return true;
    }

    /// <summary>Has any element judged, and learns the shape of a pulse or data change that breaks no rule.</summary>
    public void Take(Element element)
    {
        switch (element)
        {
            case Pulse pulse:
                Take(pulse, Shape.Of(pulse));
                break;
            case DataChange change:
                Take(change, Shape.Of(change));
                break;
            case LineRelease release:
                Judge(release, release.Times);
                break;
            default:
                Judge(element, times: 1);
                break;
        }
    }

    /// <summary>Adds what has been counted to the checker's tallies.</summary>
    public void Settle()
    {
        foreach (var index in usedSlots)
        {
            Settle(ref slots[index]);
            slots[index].IsListed = false;
        }
        usedSlots.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int IndexOf(in Shape shape) => (int)(shape.Hash() >> (64 - SlotBits));

    void List(int index)
    {
        slots[index].IsListed = true;
        usedSlots.Add(index);
    }

    void Take(Element element, in Shape shape)
    {
        var isCounted = TryCount(shape);
        if (isCounted)
            return;

        var violationsBefore = Checker.Violations;
        Judge(element, times: 1);
        if (Checker.Violations != violationsBefore)
            return;

        ref var slot = ref slots[IndexOf(shape)];
        Settle(ref slot);
        slot.Example = element;
        slot.Shape = shape;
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
        if (slot is { Count: > 0, Example: { } example })
            Checker.Judge(example, slot.Count);
        slot.Count = 0;
    }

    struct Slot
    {
        public Shape Shape;

        /// <summary>An element of that shape. Null in an empty slot.</summary>
        public Element? Example;

        /// <summary>How many more there have been, which the checker has not been told of.</summary>
        public long Count;

        public bool IsListed;
    }
}
