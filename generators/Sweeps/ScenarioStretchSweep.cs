namespace I2cConformance.Generators;

/// <summary>The families of a master's sweep in which the slave stretches the clock.</summary>
internal static class ScenarioStretchSweep
{
    /// <summary>Stretches that end just inside one and two high phases, well inside them, and long after.</summary>
    static readonly int[] TenthsOfHighPhase = [9, 19, 5, 12, 400];

    /// <summary>A few telling lengths at every clock.</summary>
    public static IEnumerable<Transfer> AtEveryClock(ScenarioSpace space) =>
        [
            .. Stretched(space, AnyClock, space.TenthsOfHighPhase(50), lateData: true),
            .. TenthsOfHighPhase.SelectMany(tenths => Stretched(space, AnyClock, space.TenthsOfHighPhase(tenths))),
            .. Stretched(space, IsAtByteBoundary, space.TenthsOfHighPhase(7), lateData: true),
        ];

    /// <summary>
    /// Many lengths, on either side of the first acknowledge. Each is tried in every third of the places.
    /// </summary>
    public static IEnumerable<Transfer> OfEveryLength(ScenarioSpace space)
    {
        var high = space.HighPhase;
        var tooShortForSlowPolling = Durations.Ladder.TakeWhile(length => length < high / 4);

        // These end just short of each eighth of a high phase, over two periods.
        var fineSteps = Enumerable.Range(1, 32).Select(eighths => Durations.OnGrid(high * eighths / 8 - high / 50));

        return tooShortForSlowPolling.Concat(fineSteps).SelectMany(InEveryThirdPlace);

        IEnumerable<Transfer> InEveryThirdPlace(Time length, int offset) =>
            Stretched(space, IsBesideFirstAck, length).Where((_, place) => (place + offset) % 3 == 0);
    }

    /// <summary>Stuck lines, and stretches that outlast the master's time-out or never end.</summary>
    public static IEnumerable<Transfer> Outages(ScenarioSpace space, List<Transfer> basics) =>
        [
            .. basics.Take(3).SelectMany(TransferVariants.Stuck),
            .. space
                .StretchesPastTimeout.Append(Time.Forever)
                .SelectMany(length => Stretched(space, IsAtByteBoundary, length)),
        ];

    /// <summary>
    /// Transfers with one stretch, before a wanted clock or at the end of a message. Between them they have every kind
    /// of low phase: written and read bits of either level, both acknowledges, a repeated START and a STOP.
    /// </summary>
    public static IEnumerable<Transfer> Stretched(
        ScenarioSpace space,
        Func<int, bool> isWanted,
        Time length,
        bool lateData = false
    )
    {
        var singles = WriteAndRead(space);
        var refused = singles.SelectMany(TransferVariants.Nacked);
        return InEachMessage(singles, message => StretchedAt(message, isWanted))
            .Concat(InEachMessage(Joined(space), message => StretchedAt(message, clock => clock == 0)))
            .Concat(InEachMessage(refused, StretchedAtNack));

        IEnumerable<Message> StretchedAtNack(Message message) =>
            message.NackAt is null ? [] : StretchedAt(message, clock => clock == message.Clocks - 1);

        IEnumerable<Message> StretchedAt(Message message, Func<int, bool> isAt) =>
            MessageSlots
                .First(message.Clocks)
                .Where(slot => isAt(slot.Clock))
                .Append(Slot.End)
                .Select(slot => message.Stretched(slot, length, lateData));
    }

    /// <summary>Whether a clock is the first acknowledge, or the one after it.</summary>
    public static bool IsBesideFirstAck(int clock) => clock is ByteClocks.Acknowledge or ByteClocks.Acknowledge + 1;

    static bool AnyClock(int _) => true;

    static bool IsAtByteBoundary(int clock) =>
        (clock % ByteClocks.Count) is 0 or MessageSlots.LastBitClock or ByteClocks.Acknowledge;

    static IEnumerable<Transfer> InEachMessage(
        IEnumerable<Transfer> transfers,
        Func<Message, IEnumerable<Message>> variants
    ) => transfers.SelectMany(transfer => TransferVariants.OfEachMessage(transfer, variants));

    static List<Transfer> WriteAndRead(ScenarioSpace space)
    {
        var address = space.Addresses[0];
        return
        [
            .. BasicTransfers.Supported(space, space.Writing(address, 0x55)),
            .. BasicTransfers.FirstSupported(space, space.Reading(address, 0x55, 0xAA), space.Reading(address, 0x55)),
        ];
    }

    /// <summary>Up to two transfers with a repeated START.</summary>
    static IEnumerable<Transfer> Joined(ScenarioSpace space)
    {
        var write = Message.Write(space.Addresses[0], 0x00);
        var read = Message.Read(space.Addresses[0], 0x00);
        Transfer[] joined = [Transfer.Of(write, read), Transfer.Of(read, read), Transfer.Of(write, write)];
        return BasicTransfers.Supported(space, joined).Take(2);
    }
}
