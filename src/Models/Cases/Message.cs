namespace I2cConformance.Models;

/// <summary>An address and its data for a master under test to exchange, with the slave's part in them.</summary>
/// <param name="Address">
/// A 7-bit address. From 0x78 to 0x7B it begins a 10-bit one, whose low byte is the first byte that is written.
/// </param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">What the master is to write, or what the slave sends when read.</param>
public sealed record Message(int Address, Direction Direction, ValueList<byte> Data)
{
    internal static readonly Time UsualDataValid = Time.Ns(300);

    /// <summary>
    /// The byte that the slave does not acknowledge: 0 for the address, or <c>n</c> for the <c>n</c>th byte written.
    /// Null if it acknowledges them all.
    /// </summary>
    public int? NackAt { get; init; }

    /// <summary>How long after SCL falls the slave's bits appear. Null for the usual 300 ns.</summary>
    public Time? DataValid { get; init; }

    /// <summary>
    /// Where the slave stretches the clock. They must be in the order of their slots, with at most one in each, as
    /// <see cref="Stretched"/> keeps them.
    /// </summary>
    public ValueList<Stretch> Stretches { get; init; } = [];

    /// <summary>How many clock pulses a conforming master makes for it: nine a byte, up to any NACK.</summary>
    public int Clocks => ByteClocks.Count * (1 + (NackAt ?? Data.Count));

    /// <summary>A write of these bytes to a 7-bit address. The slave acknowledges them all.</summary>
    public static Message Write(int address, params ValueList<byte> data) => new(address, Direction.Write, data);

    /// <summary>A read from a 7-bit address, of as many bytes as are given. The slave sends those bytes.</summary>
    public static Message Read(int address, params ValueList<byte> data) => new(address, Direction.Read, data);

    /// <summary>The same message with no slave at its address.</summary>
    public Message Absent() => Nacked(0);

    /// <summary>The same message with a byte refused. Stretches that can no longer be reached are dropped.</summary>
    /// <param name="index">0 for the address, <c>n</c> for the <c>n</c>th byte written, or null for none.</param>
    public Message Nacked(int? index) => (this with { NackAt = index }).WithStretches(Stretches);

    /// <summary>The same message with a stretch added. It replaces any that is in the same slot.</summary>
    /// <param name="slot">The low phase to stretch. If the message never reaches it, nothing is added.</param>
    /// <param name="length">How long the slave holds SCL after the master lets go.</param>
    /// <param name="lateData">Whether the slave's bit appears only tSU;DAT before the stretch ends.</param>
    public Message Stretched(Slot slot, Time length, bool lateData = false) =>
        WithStretches([new Stretch(slot, length, lateData), .. Stretches]);

    internal Request AsRequest() => new(Address, Direction, Data);

    /// <summary>Whether a conforming master gets as far as a slot.</summary>
    internal bool Reaches(Slot slot) => slot == Slot.End || slot.Clock < Clocks;

    /// <summary>The same message with these stretches. Of several in one slot, the first is kept.</summary>
    internal Message WithStretches(IEnumerable<Stretch> stretches)
    {
        var kept = stretches
            .Where(stretch => Reaches(stretch.Slot))
            .DistinctBy(stretch => stretch.Slot)
            .OrderBy(stretch => stretch.Slot.Clock);
        return this with { Stretches = [.. kept] };
    }

    /// <summary>Finds a slot's stretch by bisection, since a long message may have one in every clock.</summary>
    internal Stretch? StretchIn(Slot slot)
    {
        var stretches = Stretches.AsSpan();
        var low = 0;
        var high = stretches.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (stretches[middle].Slot.Clock < slot.Clock)
                low = middle + 1;
            else
                high = middle;
        }
        return low < stretches.Length && stretches[low].Slot == slot ? stretches[low] : null;
    }
}

/// <summary>The slave holds SCL low, which keeps the master waiting (UM10204 3.1.9).</summary>
/// <param name="Slot">In which low phase.</param>
/// <param name="Length">
/// For how long after the master lets go. <see cref="Time.Forever"/> lasts until the call returns.
/// </param>
/// <param name="LateData">The slave's bit appears only tSU;DAT before the end, which is the last legal moment.</param>
public sealed record Stretch(Slot Slot, Time Length, bool LateData = false);
