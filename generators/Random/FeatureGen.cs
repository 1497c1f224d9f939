using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>
/// Brings the optional features that a master claims into its scenarios, systematically and at random.
/// </summary>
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
            return scenarios.Select(scenario => space.Fit(scenario));
        return from scenario in scenarios
            from index in Gen.Choose(0, scenario.Transfers.Count - 1)
            let transfer = scenario.Transfers[index]
            from changed in Gen.OneOf(Changes(space, transfer).Prepend(Gen.Constant(transfer)))
            from slope in supports.SlowEdges || supports.RiseTime is not null
                ? Slopes(space)
                : Gen.Constant<Slope?>(null)
            let rich = space.Fit(
                new([
                    .. scenario
                        .Transfers.With(index, changed)
                        .Select(one => one with { Slope = one.Rival is null ? slope : null }),
                ])
            )
            select space.Allows(rich) ? rich : space.Fit(scenario);
    }

    /// <summary>Second masters that can meet this message.</summary>
    public static Gen<Rival> Rivals(ScenarioSpace space, Message message) =>
        from entry in Gen.Elements(Entry.Earlier, Entry.With, Entry.With, Entry.With, Entry.After, Entry.After)
        from clock in Gen.Elements(MessageSlots.Contestable(message, entry).ToArray())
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

    static IEnumerable<Gen<Transfer>> Changes(ScenarioSpace space, Transfer transfer)
    {
        var (supports, plain) = (space.Supports, Transfer.Of(transfer.Messages[0] with { Stretches = [] }));
        if (supports.MultiMaster)
            yield return Rivals(space, plain.Messages[0]).Select(rival => plain with { Rival = rival });
        if (supports.TenBit)
            yield return Gen.Choose(0, 0x3FF).Select(address => SpecialTransfers.AsTenBit(transfer, address));
        if (
            SpecialTransfers.Of(space).Where(special => space.Allows(Scenario.Of(special))).ToArray()
            is [_, ..] specials
        )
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
}
