namespace I2cConformance.Generators;

/// <summary>
/// The families of a master's sweep that try its optional features. Cases for a feature that it does not claim are
/// left out later, with all the others that its space does not allow.
/// </summary>
internal static class ScenarioFeatureSweep
{
    /// <summary>One for each first byte that a 10-bit address can have, with the lowest and the highest.</summary>
    static readonly int[] TenBitAddresses = [0x000, 0x2A5, KnownAddresses.HighestTenBit, 0x150];

    /// <summary>Stretches just below and just above the 25 to 35 ms in which an SMBus master must give up.</summary>
    static readonly Time[] StretchesAroundSmbusTimeout = [Time.Ms(24), Time.Ms(36)];

    /// <summary>Any bit of the address would do for a rival that does not begin with the master.</summary>
    static readonly Slot AddressBit = new(3);

    public static IEnumerable<Transfer>[] Families(ScenarioSpace space, List<Transfer> basics)
    {
        var singleMessages = basics.Where(transfer => transfer.Messages.Count == 1).ToList();
        return
        [
            SimultaneousRivals(space.Limits, singleMessages.Take(5)),
            EarlierAndLaterRivals(space.Limits, singleMessages.Take(2)),
            TenBit(basics).SelectMany(TransferVariants.AcceptedAndNacked),
            SpecialTransfers.Of(space).SelectMany(TransferVariants.AcceptedAndNacked),
            singleMessages.Take(3).SelectMany(SdaStuckUntilClocked),
            singleMessages.Take(3).SelectMany(SdaStuckMidway),
            SlowEdges(space.Limits, basics),
            basics.Select(transfer => transfer with { HasWrongPec = true }),
            space.Supports.Smbus ? singleMessages.Take(2).SelectMany(SmbusTimeouts) : [],
        ];
    }

    /// <summary>The rival begins with the master, and contests each bit that it can.</summary>
    static IEnumerable<Transfer> SimultaneousRivals(Limits limits, IEnumerable<Transfer> transfers) =>
        from transfer in transfers
        from clock in RivalClocks(limits)
        from slot in MessageSlots.Contestable(transfer.Messages[0], RivalEntry.With)
        select WithRival(transfer, new(RivalEntry.With, slot) { Clock = clock });

    /// <summary>The rival begins up to a period into the master's call, or is done before it.</summary>
    static IEnumerable<Transfer> EarlierAndLaterRivals(Limits limits, IEnumerable<Transfer> transfers)
    {
        var delays = Durations.Ladder.TakeWhile(delay => delay <= limits.Period);
        var later = delays.Select(delay => new Rival(RivalEntry.After, AddressBit) { Delay = delay });
        var rivals = later.Append(new Rival(RivalEntry.Earlier, AddressBit));
        return from transfer in transfers
            from clock in RivalClocks(limits)
            from rival in rivals
            select WithRival(transfer, rival with { Clock = clock });
    }

    /// <summary>The usual clock, one with the shortest high phase, and a slow one.</summary>
    static (Time Low, Time High)?[] RivalClocks(Limits limits) =>
        [null, (limits.Period - limits.High, limits.High), (limits.Period * 3, limits.Period * 3)];

    static Transfer WithRival(Transfer transfer, Rival rival) => transfer with { Rival = rival };

    static IEnumerable<Transfer> TenBit(List<Transfer> basics) =>
        from address in TenBitAddresses
        from transfer in basics
        select SpecialTransfers.AsTenBit(transfer, address);

    /// <summary>A slave that was left in the middle of a read lets go of SDA after one to nine clocks.</summary>
    static IEnumerable<Transfer> SdaStuckUntilClocked(Transfer transfer) =>
        Enumerable.Range(1, ByteClocks.Count).Select(clocks => transfer with { Stuck = Line.Sda, FreedAfter = clocks });

    static IEnumerable<Transfer> SdaStuckMidway(Transfer transfer) =>
        MessageSlots
            .First(transfer.Messages[0].Clocks)
            .Select(slot => transfer with { Stuck = Line.Sda, StuckAt = slot });

    static IEnumerable<Transfer> SlowEdges(Limits limits, List<Transfer> basics)
    {
        var slopes =
            from riseTime in new[] { limits.Rise, limits.Rise / 2 }
            from threshold in new[] { InputThresholds.Lowest, InputThresholds.Middle, InputThresholds.Highest }
            select new Slope(riseTime, threshold);
        return basics.SelectMany(transfer => slopes.Select(slope => transfer with { Slope = slope }));
    }

    static IEnumerable<Transfer> SmbusTimeouts(Transfer transfer) =>
        StretchesAroundSmbusTimeout.Select(length => Transfer.Of(transfer.Messages[0].Stretched(Slot.Ack(0), length)));
}
