namespace I2cConformance.Generators;

/// <summary>The systematic part of a search: small scenarios, with each disturbance at each position.</summary>
internal static class Sweep
{
    internal static readonly ValueList<int> EdgeLengths =
    [
        .. from power in Enumerable.Range(2, 7) from offset in new[] { -1, 0, 1, 2 } select (1 << power) + offset,
    ];

    /// <summary>Undisturbed transfers first.</summary>
    public static IReadOnlyList<Scenario> Of(ScenarioSpace space)
    {
        IEnumerable<Scenario>[] families =
        [
            Shapes(space).SelectMany(Nacks).Select(Alone),
            Shapes(space)
                .Concat(Shapes(space).Take(4).SelectMany(Nacks))
                .SelectMany(transfer => SlaveTimings(space, transfer))
                .Select(Alone),
            StretchesEverywhere(space).Select(Alone),
            StretchesAtEveryPhase(space).Select(Alone),
            Outages(space).Select(Alone),
            Values(space).Select(Alone),
            Lengths(space).Select(Alone),
            Pairs(space),
            LongRuns(space),
        ];
        return space.Dealt(
            Shapes(space).Select(Alone).Select(Fit),
            families.Concat(FeatureGen.Families(space, [.. Shapes(space)])).Select(family => family.Select(Fit))
        );

        Scenario Fit(Scenario scenario) => FeatureGen.Fit(space, scenario);
    }

    /// <summary>The simplest transfer that the master supports.</summary>
    internal static Transfer? Simplest(ScenarioSpace space) =>
        Shapes(space).Select(transfer => FeatureGen.Fit(space, Alone(transfer)).Transfers[0]).FirstOrDefault();

    static Scenario Alone(Transfer transfer) => new([transfer]);

    static IEnumerable<Transfer> Supported(ScenarioSpace space, params Transfer[] transfers) =>
        transfers.Where(transfer => space.Supports.Allows(FeatureGen.Fit(space, Alone(transfer))));

    static IEnumerable<Transfer> Shapes(ScenarioSpace space)
    {
        var (a, b) = (space.Addresses[0], space.Addresses[^1]);
        return Supported(
            space,
            space.Writing(a),
            space.Writing(a, 0x00),
            space.Reading(a, 0x00),
            space.Reading(a),
            space.Writing(b, 0xFF),
            space.Reading(b, 0xFF),
            space.Writing(a, 0xAA, 0x55),
            space.Reading(a, 0x55, 0xAA),
            space.Reading(b, 0xAA, 0xD5, 0x80),
            space.Writing(b, 0x01, 0x80, 0xFE),
            Transfer.Of(Message.Write(a), Message.Write(a)),
            Transfer.Of(Message.Write(a, 0xA5), Message.Read(a, 0x5A)),
            Transfer.Of(Message.Read(a, 0x01), Message.Write(b, 0x80)),
            Transfer.Of(Message.Read(b, 0xFE), Message.Read(a, 0x7F)),
            Transfer.Of(Message.Write(b, 0x01), Message.Write(b, 0x02)),
            Transfer.Of(Message.Write(a, 0x01, 0x02), Message.Read(a, 0x03, 0x04), Message.Write(b, 0x05))
        );
    }

    static IEnumerable<Transfer> Each(Transfer transfer, Func<Message, IEnumerable<Message>> variants) =>
        transfer.Messages.SelectMany(
            (message, index) =>
                variants(message).Select(variant => transfer with { Messages = transfer.Messages.With(index, variant) })
        );

    internal static IEnumerable<Transfer> Nacks(Transfer transfer) =>
        Each(transfer, message =>
            Enumerable
                .Range(0, 1 + (message.Direction == Direction.Write ? message.Data.Count : 0))
                .Select(index => message.Nacked(index))
        );

    static IEnumerable<Transfer> SlaveTimings(ScenarioSpace space, Transfer transfer) =>
        from valid in new[] { space.Limits.DataHold, space.Limits.DataValid }
        select transfer with
        {
            Messages = [.. transfer.Messages.Select(message => message with { DataValid = valid })],
        };

    /// <summary>Between them these have every kind of low phase: written and read bits of either level, both acknowledges, Sr and STOP.</summary>
    static IEnumerable<Transfer> Stretched(
        ScenarioSpace space,
        Func<int, bool> clocks,
        Time length,
        bool lateData = false
    )
    {
        var address = space.Addresses[0];
        var write = Supported(space, space.Writing(address, 0x55)).ToList();
        var read = Supported(space, space.Reading(address, 0x55, 0xAA), space.Reading(address, 0x55)).Take(1).ToList();
        var joined = Supported(
                space,
                Transfer.Of(Message.Write(address, 0x00), Message.Read(address, 0x00)),
                Transfer.Of(Message.Read(address, 0x00), Message.Read(address, 0x00)),
                Transfer.Of(Message.Write(address, 0x00), Message.Write(address, 0x00))
            )
            .Take(2);
        var refused = write.Concat(read).SelectMany(Nacks);
        return write
            .Concat(read)
            .SelectMany(transfer => Each(transfer, message => At(message, clocks)))
            .Concat(joined.SelectMany(transfer => Each(transfer, message => At(message, clock => clock == 0))))
            .Concat(
                refused.SelectMany(transfer =>
                    Each(transfer, message =>
                        message.NackAt is null ? [] : At(message, clock => clock == message.Clocks - 1)
                    )
                )
            );

        IEnumerable<Message> At(Message message, Func<int, bool> wanted) =>
            Enumerable
                .Range(0, message.Clocks)
                .Where(wanted)
                .Select(clock => new Slot(clock))
                .Append(Slot.End)
                .Select(slot => message.Stretched(slot, length, lateData));
    }

    static bool IsByteEdge(int clock) => clock % 9 is 0 or 7 or 8;

    static IEnumerable<Transfer> StretchesEverywhere(ScenarioSpace space)
    {
        Time Phases(int tenths) => Durations.OnGrid(space.HighPhase * tenths / 10);
        return Stretched(space, _ => true, Phases(50), lateData: true)
            .Concat(
                new[] { Phases(9), Phases(19), Phases(5), Phases(12), Phases(400) }.SelectMany(length =>
                    Stretched(space, _ => true, length)
                )
            )
            .Concat(Stretched(space, IsByteEdge, Phases(7), lateData: true));
    }

    /// <summary>A fine comb over two periods, and the stretches too short for a slow poll to see.</summary>
    static IEnumerable<Transfer> StretchesAtEveryPhase(ScenarioSpace space) =>
        Durations
            .Ladder.TakeWhile(length => length < space.HighPhase / 4)
            .Concat(
                Enumerable
                    .Range(1, 32)
                    .Select(step => Durations.OnGrid(space.HighPhase * step / 8 - space.HighPhase / 50))
            )
            .SelectMany(
                (length, turn) =>
                    Stretched(space, clock => clock is 8 or 9, length).Where((_, index) => (index + turn) % 3 == 0)
            );

    static IEnumerable<Transfer> Outages(ScenarioSpace space) =>
        (
            from transfer in Shapes(space).Take(3)
            from line in Enum.GetValues<Line>()
            select transfer with
            {
                Stuck = line,
            }
        ).Concat(space.PastTimeout.Append(Time.Forever).SelectMany(length => Stretched(space, IsByteEdge, length)));

    /// <summary>Every address and every byte value, written and read, both as a last byte and with one to follow.</summary>
    static IEnumerable<Transfer> Values(ScenarioSpace space)
    {
        var addresses = space.Addresses;
        return from turn in Enumerable.Range(0, 256)
            let value = (byte)(turn * 77)
            let address = addresses[turn % addresses.Count]
            from transfer in Supported(space, space.Writing(address, value, value), space.Writing(address, value))
                .Take(1)
                .Concat(Supported(space, space.Reading(address, value, value), space.Reading(address, value)).Take(1))
            select space.Supports.RegistersOnly ? WithRegister(transfer, value) : transfer;

        static Transfer WithRegister(Transfer transfer, byte register) =>
            transfer with
            {
                Messages = transfer.Messages.With(
                    0,
                    transfer.Messages[0] with
                    {
                        Data = transfer.Messages[0].Data.With(0, register),
                    }
                ),
            };
    }

    static IEnumerable<Transfer> Lengths(ScenarioSpace space)
    {
        var (address, prefix) = (space.Addresses[0], space.Supports.RegistersOnly ? 1 : 0);
        var longest = Math.Min(space.Supports.MaxLength, Capabilities.LongestMessage);
        return from length in new[] { longest }.Concat(EdgeLengths.Reverse()).Concat(Enumerable.Range(3, 32))
            let data = Enumerable.Range(1, length).Select(index => (byte)(index + index / 256)).ToArray()
            from transfer in new[] { space.Writing(address, [.. data.Skip(prefix)]), space.Reading(address, [.. data]) }
            select transfer;
    }

    /// <summary>Each way a transfer can end, followed by each kind of transfer: what one leaves behind, the next trips on.</summary>
    static IEnumerable<Scenario> Pairs(ScenarioSpace space)
    {
        List<Transfer> Kinds(int address, byte value) =>
            [
                .. Supported(
                        space,
                        space.Writing(address, value),
                        space.Reading(address, value),
                        Transfer.Of(Message.Write(address, value), Message.Read(address, value)),
                        space.Writing(address)
                    )
                    .SelectMany(transfer => Nacks(transfer).Take(2).Prepend(transfer)),
            ];
        var (a, b) = (space.Addresses[0], space.Addresses[^1]);
        var troubled = Stretched(space, clock => clock is 0 or 8 or 9, space.PastTimeout[0])
            .Take(8)
            .Concat(Stretched(space, clock => clock == 8, Durations.OnGrid(space.HighPhase * 3)).Take(4))
            .Concat(
                from transfer in Shapes(space).Take(1)
                from line in Enum.GetValues<Line>()
                select transfer with
                {
                    Stuck = line,
                }
            );
        return (
            from first in Kinds(a, 0x5A)
            from second in Kinds(a, 0xA5).Concat(Kinds(b, 0x5A).Where(IsAccepted))
            select Scenario.Of(first, second)
        ).Concat(
            from first in troubled
            from second in Kinds(a, 0xA5).Where(IsAccepted).Take(2)
            select Scenario.Of(first, second)
        );

        static bool IsAccepted(Transfer transfer) => transfer.Messages.All(message => message.NackAt is null);
    }

    /// <summary>Enough transfers, NACKs or messages to fill a queue or wrap a one-byte counter.</summary>
    static IEnumerable<Scenario> LongRuns(ScenarioSpace space)
    {
        var shapes = Shapes(space).ToList();
        foreach (
            var cycle in new[] { shapes, shapes.Take(3).SelectMany(Nacks).ToList() }.Where(cycle => cycle.Count > 0)
        )
            yield return new([.. Enumerable.Range(0, 300).Select(index => cycle[index % cycle.Count])]);
        foreach (var count in new[] { 4, 9, 17 })
            yield return Alone(
                new([
                    .. Enumerable
                        .Range(0, count)
                        .Select(index => new Message(space.Addresses[0], (Direction)(index % 2), [(byte)index])),
                ])
            );
    }
}
