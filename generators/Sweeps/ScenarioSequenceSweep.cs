namespace I2cConformance.Generators;

/// <summary>The families of a master's sweep that look for state which outlives a transfer or a message.</summary>
internal static class ScenarioSequenceSweep
{
    /// <summary>Enough transfers to wrap a counter of one byte.</summary>
    const int LongRunLength = 300;

    /// <summary>Enough messages to overfill a queue of three, eight or sixteen.</summary>
    static readonly int[] MessageCounts = [4, 9, 17];

    /// <summary>Each way that a transfer can end, followed by each kind of transfer.</summary>
    public static IEnumerable<Scenario> Pairs(ScenarioSpace space, List<Transfer> basics)
    {
        var firsts = Kinds(space, space.Addresses[0], 0x5A);
        var atSameAddress = Kinds(space, space.Addresses[0], 0xA5);
        var atOtherAddress = Kinds(space, space.Addresses[^1], 0x5A).Where(IsAccepted);
        return
        [
            .. EveryPair(firsts, [.. atSameAddress, .. atOtherAddress]),
            .. EveryPair(HeldUp(space, basics), [.. atSameAddress.Where(IsAccepted).Take(2)]),
        ];
    }

    /// <summary>Very many transfers, very many NACKs, and many messages in one transfer.</summary>
    public static IEnumerable<Scenario> LongRuns(ScenarioSpace space, List<Transfer> basics)
    {
        var refused = basics.Take(3).SelectMany(TransferVariants.Nacked).ToList();
        if (basics.Count > 0)
        {
            yield return Cycled(basics);
            yield return Cycled(refused);
        }
        foreach (var count in MessageCounts)
            yield return WritesAndReadsInTurn(space.Addresses[0], count);
    }

    /// <summary>
    /// A write, a read, the two joined and an empty write, each accepted and with its first two NACKs.
    /// </summary>
    static List<Transfer> Kinds(ScenarioSpace space, int address, byte value)
    {
        var accepted = BasicTransfers.Supported(
            space,
            space.Writing(address, value),
            space.Reading(address, value),
            Transfer.Of(Message.Write(address, value), Message.Read(address, value)),
            space.Writing(address)
        );
        return [.. accepted.SelectMany(transfer => TransferVariants.Nacked(transfer).Take(2).Prepend(transfer))];
    }

    /// <summary>Transfers that time out, that are stretched, and that meet a stuck line.</summary>
    static IEnumerable<Transfer> HeldUp(ScenarioSpace space, List<Transfer> basics)
    {
        static bool IsFirstOrBesideAck(int clock) => clock == 0 || ScenarioStretchSweep.IsBesideFirstAck(clock);

        static bool IsFirstAck(int clock) => clock == ByteClocks.Acknowledge;

        return
        [
            .. ScenarioStretchSweep.Stretched(space, IsFirstOrBesideAck, space.StretchesPastTimeout[0]).Take(8),
            .. ScenarioStretchSweep.Stretched(space, IsFirstAck, space.TenthsOfHighPhase(30)).Take(4),
            .. basics.Take(1).SelectMany(TransferVariants.Stuck),
        ];
    }

    static IEnumerable<Scenario> EveryPair(IEnumerable<Transfer> firsts, List<Transfer> seconds) =>
        from first in firsts
        from second in seconds
        select Scenario.Of(first, second);

    static bool IsAccepted(Transfer transfer) => transfer.Messages.All(message => message.NackAt is null);

    static Scenario Cycled(List<Transfer> transfers) =>
        new([.. Enumerable.Range(0, LongRunLength).Select(index => transfers[index % transfers.Count])]);

    static Scenario WritesAndReadsInTurn(int address, int count)
    {
        Message MessageAt(int index) => new(address, index % 2 == 0 ? Direction.Write : Direction.Read, [(byte)index]);

        return Scenario.Of(new Transfer([.. Enumerable.Range(0, count).Select(MessageAt)]));
    }
}
