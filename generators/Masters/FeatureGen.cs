using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Brings the optional features that a master claims into its scenarios, systematically and at random.</summary>
internal static class FeatureGen
{
    /// <summary>Scenarios with any of those features worked in. With none claimed, they are left as they are.</summary>
    public static Gen<Scenario> Enriched(ScenarioSpace space, Gen<Scenario> scenarios)
    {
        var supports = space.Supports;
        if (
            !(
                supports.MultiMaster
                || supports.TenBit
                || supports.GeneralCall
                || supports.DeviceId
                || supports.Recovery
                || supports.SlowEdges
                || supports.Pec
                || supports.RiseTime is not null
            )
        )
            return scenarios.Select(scenario => Fit(space, scenario));
        return from scenario in scenarios
            from index in Gen.Choose(0, scenario.Transfers.Count - 1)
            let transfer = scenario.Transfers[index]
            from changed in Gen.OneOf(Changes(space, transfer).Prepend(Gen.Constant(transfer)))
            from slope in supports.SlowEdges || supports.RiseTime is not null
                ? Slopes(space)
                : Gen.Constant<Slope?>(null)
            let rich = Fit(
                space,
                new([
                    .. scenario
                        .Transfers.With(index, changed)
                        .Select(one => one with { Slope = one.Rival is null ? slope : null }),
                ])
            )
            select space.Allows(rich) ? rich : Fit(space, scenario);
    }

    /// <summary>Second masters that can meet this message.</summary>
    public static Gen<Rival> Rivals(ScenarioSpace space, Message message) =>
        from entry in Gen.Elements(Entry.Earlier, Entry.With, Entry.With, Entry.With, Entry.After, Entry.After)
        from clock in Gen.Elements(Contestable(message, entry).ToArray())
        from delay in entry == Entry.After
            ? ScenarioGen.Between(Time.Ns(1), space.Limits.Period * 2)
            : Gen.Constant(Time.Zero)
        from low in ScenarioGen.Between(space.Limits.Low, space.Limits.Period * 4)
        from high in ScenarioGen.Between(space.Limits.High, space.Limits.Period * 4)
        from isUsual in Gen.Elements(false, false, true)
        select new Rival(entry, clock)
        {
            Delay = delay,
            Clock = isUsual ? null : (Time.Max(low, space.Limits.Period - high), high),
        };

    /// <summary>Leaves out what High-speed mode does not allow a slave, and gives a bus its own rise time.</summary>
    internal static Scenario Fit(ScenarioSpace space, Scenario scenario)
    {
        var fitted = !space.IsHighSpeed
            ? scenario
            : scenario.Select(message =>
                message with
                {
                    Stretches = [.. message.Stretches.Where(stretch => ScenarioSpace.FollowsAcknowledge(stretch.Slot))],
                }
            );
        return space.Supports.RiseTime is not { } rise
            ? fitted
            : new([
                .. fitted.Transfers.Select(transfer =>
                    transfer with
                    {
                        Slope = transfer.Rival is null ? new(rise, transfer.Slope?.Threshold ?? 50) : null,
                    }
                ),
            ]);
    }

    internal static IEnumerable<IEnumerable<Scenario>> Families(ScenarioSpace space, List<Transfer> shapes)
    {
        var (limits, singles) = (space.Limits, shapes.Where(transfer => transfer.Messages.Count == 1).Take(5).ToList());
        (Time, Time)?[] clocks =
        [
            null,
            (limits.Period - limits.High, limits.High),
            (limits.Period * 3, limits.Period * 3),
        ];
        IEnumerable<Transfer>[] families =
        [
            from transfer in singles
            from clock in clocks
            from slot in Contestable(transfer.Messages[0], Entry.With)
            select transfer with
            {
                Rival = new(Entry.With, slot) { Clock = clock },
            },
            from transfer in singles.Take(2)
            from clock in clocks
            from delay in Durations.Ladder.TakeWhile(rung => rung <= limits.Period).Append(Time.Zero)
            select transfer with
            {
                Rival = new(delay == Time.Zero ? Entry.Earlier : Entry.After, new(3)) { Delay = delay, Clock = clock },
            },
            from address in (int[])[0x000, 0x2A5, 0x3FF, 0x150]
            from transfer in shapes
            from variant in Sweep.Nacks(AsTenBit(transfer, address)).Prepend(AsTenBit(transfer, address))
            select variant,
            Specials(space).SelectMany(transfer => Sweep.Nacks(transfer).Prepend(transfer)),
            from transfer in singles.Take(3)
            from count in Enumerable.Range(1, 9)
            select transfer with
            {
                Stuck = Line.Sda,
                FreedAfter = count,
            },
            from transfer in singles.Take(3)
            from clock in Enumerable.Range(0, transfer.Messages[0].Clocks)
            select transfer with
            {
                Stuck = Line.Sda,
                StuckAt = new(clock),
            },
            from transfer in shapes
            from rise in new[] { limits.Rise, limits.Rise / 2 }
            from threshold in (int[])[30, 50, 70]
            select transfer with
            {
                Slope = new(rise, threshold),
            },
            shapes.Select(transfer => transfer with { HasWrongPec = true }),
            from transfer in space.Supports.Smbus ? singles.Take(2) : []
            from length in new[] { Time.Ms(24), Time.Ms(36) }
            select Transfer.Of(transfer.Messages[0].Stretched(Slot.Ack(0), length)),
        ];
        return families.Select(family => family.Select(transfer => Scenario.Of(transfer)));
    }

    static IEnumerable<Gen<Transfer>> Changes(ScenarioSpace space, Transfer transfer)
    {
        var (supports, plain) = (space.Supports, Transfer.Of(transfer.Messages[0] with { Stretches = [] }));
        if (supports.MultiMaster)
            yield return Rivals(space, plain.Messages[0]).Select(rival => plain with { Rival = rival });
        if (supports.TenBit)
            yield return Gen.Choose(0, 0x3FF).Select(address => AsTenBit(transfer, address));
        if (Specials(space).Where(special => space.Allows(Scenario.Of(special))).ToArray() is [_, ..] specials)
            yield return Gen.Elements(specials);
        if (supports.Recovery)
            yield return Gen.Frequency(
                (16, Gen.Constant(transfer)),
                (3, Gen.Choose(1, 9).Select(count => plain with { Stuck = Line.Sda, FreedAfter = count })),
                (
                    1,
                    Gen.Choose(0, plain.Messages[0].Clocks - 1)
                        .Select(clock => plain with { Stuck = Line.Sda, StuckAt = new(clock) })
                )
            );
        if (supports.Pec)
            yield return Gen.Constant(transfer with { HasWrongPec = true });
    }

    static Gen<Slope?> Slopes(ScenarioSpace space) =>
        from rise in Gen.OneOf(Gen.Constant(space.Limits.Rise), ScenarioGen.Between(Time.Ns(1), space.Limits.Rise))
        from threshold in Gen.OneOf(Gen.Elements(30, 70), Gen.Choose(30, 70))
        select (Slope?)new Slope(rise, threshold);

    /// <summary>A rival that may come first has another address, so that it leaves the slave's script alone.</summary>
    static IEnumerable<Slot?> Contestable(Message message, Entry entry) =>
        entry != Entry.With
            ? Enumerable.Range(0, 7).Select(clock => (Slot?)new Slot(clock))
            : Enumerable
                .Range(0, Math.Min(message.Clocks, 90))
                .Where(clock => Rival.CanContest(message, clock))
                .Select(clock => (Slot?)new Slot(clock))
                .Append(null);

    static IEnumerable<Transfer> Specials(ScenarioSpace space) =>
        [
            .. space.Supports.GeneralCall
                ? new[] { Message.Write(0, 0x06), Message.Write(0, 0x04), Message.Write(0, 0x11, 0x5A) }.Select(
                    message => Transfer.Of(message)
                )
                : [],
            .. space.Supports.DeviceId
                ? [Transfer.Of(Message.Write(0x7C, 0xA0), Message.Read(0x7C, 0x00, 0x51, 0x08))]
                : Array.Empty<Transfer>(),
        ];

    static Transfer AsTenBit(Transfer transfer, int address) =>
        transfer with
        {
            Messages =
            [
                .. transfer.Messages.SelectMany(message =>
                    message.Direction == Direction.Write
                        ?
                        [
                            message with
                            {
                                Address = FirstByte.PrefixOf(address),
                                Data = [(byte)address, .. message.Data],
                            },
                        ]
                        : new[]
                        {
                            Message.Write(FirstByte.PrefixOf(address), (byte)address),
                            message.Nacked(null) with
                            {
                                Address = FirstByte.PrefixOf(address),
                            },
                        }
                ),
            ],
        };
}
