namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a scenario fewer and plainer disturbances.</summary>
internal static class ScenarioDisturbancePasses
{
    /// <summary>The bit of an address that goes first on the wire.</summary>
    const int FirstAddressBit = 1 << (KnownAddresses.Bits - 1);

    static IEnumerable<Slot> EarlySlots => MessageSlots.First(MessageSlots.EarlyClocks);

    /// <summary>Drops whole kinds of disturbance at once, and then each disturbance on its own.</summary>
    public static void Drop(ScenarioShrinker shrinker)
    {
        shrinker.TryAllMessages(message => new(message.Address, message.Direction, message.Data));
        shrinker.TryAllMessages(message => message with { Stretches = [] });
        shrinker.TryAllMessages(message => message with { DataValid = null });
        for (var index = 0; index < shrinker.Best.Transfers.Count; index++)
            DropFromTransfer(shrinker, index);
        foreach (var index in shrinker.Indexes())
            DropFromMessage(shrinker, index);
    }

    static void DropFromTransfer(ScenarioShrinker shrinker, int index)
    {
        shrinker.TryTransfer(index, transfer => transfer with { Pause = Time.Zero });
        shrinker.TryTransfer(index, transfer => transfer with { Stuck = null, StuckAt = null, FreedAfter = null });
        shrinker.TryTransfer(index, transfer => transfer with { Rival = null, Slope = null, HasWrongPec = false });

        var transfers = shrinker.Best.Transfers;
        shrinker.TryInOrder(Plainer(transfers[index]).Select(plainer => new Scenario(transfers.With(index, plainer))));
    }

    static void DropFromMessage(ScenarioShrinker shrinker, MessageIndex index)
    {
        shrinker.TryMessage(index, message => message with { DataValid = null });
        shrinker.TryMessage(index, message => message.Nacked(index: null));
        ListPasses.Delete(Stretches, TryStretches);
        for (var position = 0; position < Stretches().Count; position++)
            TryStretches(Stretches().Change(position, stretch => stretch with { LateData = false }));

        ValueList<Stretch> Stretches() => shrinker[index].Stretches;

        bool TryStretches(ValueList<Stretch> stretches) =>
            shrinker.TryMessage(index, message => message with { Stretches = stretches });
    }

    /// <summary>Plainer forms of the disturbances that a transfer cannot do without.</summary>
    static List<Transfer> Plainer(Transfer transfer)
    {
        List<Transfer> candidates = [];
        if (transfer.Rival is { } rival)
        {
            candidates.AddRange(PlainerRivals(rival).Select(plainer => transfer with { Rival = plainer }));
            candidates.AddRange(ContestsOfAddress(transfer, rival));
            candidates.AddRange(ContestOfFirstDataBit(transfer, rival));
        }
        if (transfer.StuckAt is not null)
            candidates.AddRange(EarlySlots.Select(slot => transfer with { StuckAt = slot }));
        if (transfer.FreedAfter is not null)
            candidates.AddRange(transfer with { FreedAfter = null }, transfer with { FreedAfter = 1 });
        if (transfer.Slope is { } slope)
            candidates.Add(transfer with { Slope = slope with { Threshold = InputThresholds.Lowest } });
        return candidates;
    }

    /// <summary>The rival at the usual pace, sending the same message, or contesting an early bit.</summary>
    static IEnumerable<Rival> PlainerRivals(Rival rival)
    {
        var atUsualPace = rival with { Clock = null };
        var contestingNothing = rival with { Contests = null };
        return [atUsualPace, contestingNothing, .. EarlySlots.Select(slot => rival with { Contests = slot })];
    }

    /// <summary>A contest moves to the first bit of a data byte only if the master sends 1s from there on.</summary>
    static IEnumerable<Transfer> ContestOfFirstDataBit(Transfer transfer, Rival rival)
    {
        var message = transfer.Messages[0];
        var byteIndex = rival.Contests?.Clock / ByteClocks.Count ?? 0;
        if (message.Direction == Direction.Read || byteIndex < 1 || byteIndex > message.Data.Count)
            yield break;
        var allOnes = message with { Data = message.Data.With(byteIndex - 1, byte.MaxValue) };
        var atFirstBit = rival with { Contests = Slot.Bit(byteIndex, bit: 7) };
        yield return transfer with
        {
            Rival = atFirstBit,
            Messages = [allOnes],
        };
    }

    /// <summary>Who wins a bit depends on its value, so each bit of the address is tried both clear and set.</summary>
    static IEnumerable<Transfer> ContestsOfAddress(Transfer transfer, Rival rival)
    {
        foreach (var slot in MessageSlots.First(KnownAddresses.Bits))
        {
            yield return Contested(slot, KnownAddresses.LowestOrdinary);
            yield return Contested(slot, KnownAddresses.LowestOrdinary | (FirstAddressBit >> slot.Clock));
        }

        Transfer Contested(Slot slot, int address) =>
            transfer with
            {
                Rival = rival with { Contests = slot },
                Messages = [transfer.Messages[0] with { Address = address }],
            };
    }
}
