using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random cuts, pauses and spikes that the master puts into a slave's script.</summary>
internal sealed class ScriptDisturbanceGen(ScriptSpace space)
{
    static readonly Gen<bool> IsTwice = Chance.OneIn(3);
    static readonly Gen<bool> IsAtAcknowledge = Chance.OneIn(4);
    static readonly Gen<bool> IsAbandoned = Chance.OneIn(3);
    static readonly Gen<bool> IsAtEnd = Chance.OneIn(4);
    static readonly Gen<SpikeSite> SpikeSites = Gen.Elements(Enum.GetValues<SpikeSite>());
    static readonly Gen<Time> SpikeWidths = DurationGen.AtOrBelow(Durations.WidestSpike);

    readonly Gen<Time> pauseLengths = DurationGen.Between(Time.Ns(1), space.Longest);

    public static Gen<Script> WithCuts(Script script) => OnceOrTwice(script, Cut);

    public static Gen<Script> WithSpikes(Script script) => OnceOrTwice(script, Spiked);

    public Gen<Script> WithPauses(Script script) => OnceOrTwice(script, Paused);

    static Gen<Operation> Cut(Operation operation) =>
        from slot in Slots(operation)
        from isAbandoned in IsAbandoned
        select operation with
        {
            Cut = new(slot, isAbandoned),
        };

    static Gen<Operation> Spiked(Operation operation) =>
        from slot in Slots(operation)
        from site in SpikeSites
        from width in SpikeWidths
        select operation with
        {
            Spike = new(slot, site, width),
        };

    /// <summary>A length may have been rounded up past the longest, so it is capped.</summary>
    Gen<Operation> Paused(Operation operation) =>
        from slot in Slots(operation)
        from isAtEnd in IsAtEnd
        from length in pauseLengths
        select operation with
        {
            Pause = new(isAtEnd ? Slot.End : slot, Time.Min(length, space.Longest)),
        };

    /// <summary>The slot before any clock. The acknowledges are favoured.</summary>
    static Gen<Slot> Slots(Operation operation) =>
        from clock in Gen.Choose(0, operation.Clocks - 1)
        from isAtAcknowledge in IsAtAcknowledge
        select isAtAcknowledge ? Slot.Ack(clock / ByteClocks.Count) : new Slot(clock);

    static Gen<Script> OnceOrTwice(Script script, Func<Operation, Gen<Operation>> disturb)
    {
        var indexes = Gen.Elements(OperationIndex.All(script));
        return from once in Once(script)
            from isTwice in IsTwice
            from disturbed in isTwice ? Once(once) : Gen.Constant(once)
            select disturbed;

        Gen<Script> Once(Script before) =>
            from index in indexes
            from operation in disturb(index.In(before))
            select index.Replace(before, operation);
    }
}
