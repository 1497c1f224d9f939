using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random stretches of a master's clock.</summary>
internal static class StretchGen
{
    /// <summary>The longest stretch that is not an outage, in high phases.</summary>
    public const int LongestInHighPhases = 40;

    /// <summary>The slots of a message of so many clocks: any, a byte's first bit or acknowledge, or the end.</summary>
    public static readonly Func<int, Gen<Slot>> Slots = GenCache.Of<int, Slot>(BuildSlots);

    /// <summary>Gives the stretches for a message of so many clocks.</summary>
    public static Func<int, Gen<Stretch[]>> ByClocks(ScenarioSpace space)
    {
        var lengths = Lengths(space);
        return GenCache.Of((int clocks) => Stretches(clocks, lengths));
    }

    public static Gen<Time> Lengths(ScenarioSpace space)
    {
        var high = space.HighPhase;
        var withinTwoPeriods = Gen.Choose(1, 4_000).Select(thousandths => Durations.OnGrid(high * thousandths / 1_000));
        var nearWholePhases = Gen.Choose(1, 4).Zip(Gen.Choose(-60, 60), PhasesAndNanoseconds);
        var ofAnyMagnitude = DurationGen.Between(Time.Ns(1), high * LongestInHighPhases);
        return Gen.Frequency((3, withinTwoPeriods), (2, nearWholePhases), (2, ofAnyMagnitude));

        Time PhasesAndNanoseconds(int phases, int nanoseconds) =>
            Durations.OnGrid(high * phases + Time.Ns(nanoseconds));
    }

    /// <summary>A few anywhere, or the same one in every byte, as a slave that is run by firmware makes.</summary>
    static Gen<Stretch[]> Stretches(int clocks, Gen<Time> lengths)
    {
        var stretches = Slots(clocks)
            .Zip(lengths, (slot, length) => new Stretch(slot, length))
            .Sometimes(percent: 50, stretch => stretch with { LateData = true });
        return Gen.Frequency(
            (9, stretches.ArrayOf(1)),
            (3, stretches.ArrayOf(0)),
            (3, stretches.ArrayOf(2)),
            (3, stretches.ArrayOf(3)),
            (2, stretches.Select(stretch => InEveryByte(stretch, clocks)))
        );
    }

    static Stretch[] InEveryByte(Stretch stretch, int clocks) =>
        [
            .. from byteIndex in Enumerable.Range(0, clocks / MessageSlots.ClocksPerByte)
            select stretch with
            {
                Slot = MessageSlots.InByte(stretch.Slot, byteIndex),
            },
        ];

    static Gen<Slot> BuildSlots(int clocks)
    {
        var bytes = Gen.Choose(0, clocks / MessageSlots.ClocksPerByte - 1);
        return Gen.Frequency(
            (6, Gen.Choose(0, clocks - 1).Select(clock => new Slot(clock))),
            (3, bytes.Select(byteIndex => Slot.Bit(byteIndex, bit: 7))),
            (3, bytes.Select(Slot.Ack)),
            (2, Gen.Constant(Slot.End))
        );
    }
}
