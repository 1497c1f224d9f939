using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>
/// Works what a master claims beyond the basics into random scenarios: rivals, 10-bit and reserved addresses, a
/// blocked SDA, wrong packet error codes and slow edges.
/// </summary>
internal sealed class ClaimsGen(ScenarioSpace space)
{
    readonly Transfer[] specials = [.. SpecialTransfers.Of(space).Where(one => space.Allows(Scenario.Of(one)))];
    readonly RivalGen rivalGen = new(space.Limits);
    readonly Gen<Slope?> slopes = Slopes(space);

    /// <summary>
    /// Gives each scenario a slope, and changes one of its transfers, as far as the master's claims go.
    /// </summary>
    public Gen<Scenario> WorkedInto(Gen<Scenario> scenarios)
    {
        var changes = Changes().ToList();
        if (changes.Count == 0 && !HasSlopes(space.Supports))
            return scenarios.Select(space.Fit);

        var anyChange = Gen.Elements(changes.Prepend(Gen.Constant).ToArray());
        return from scenario in scenarios
            from index in Gen.Choose(0, scenario.Transfers.Count - 1)
            from change in anyChange
            from changed in change(scenario.Transfers[index])
            from slope in slopes
            let candidate = space.Fit(WithSlope(scenario.Transfers.With(index, changed), slope))
            select space.Allows(candidate) ? candidate : space.Fit(scenario);
    }

    /// <summary>One way to change a transfer for each claim.</summary>
    IEnumerable<Func<Transfer, Gen<Transfer>>> Changes()
    {
        if (space.Supports.MultiMaster)
            yield return WithRival;
        if (space.Supports.TenBit)
            yield return AsTenBit;
        if (specials.Length > 0)
            yield return _ => Gen.Elements(specials);
        if (space.Supports.Recovery)
            yield return SometimesBlocked;
        if (space.Supports.Pec)
            yield return transfer => Gen.Constant(transfer with { HasWrongPec = true });
    }

    Gen<Transfer> WithRival(Transfer transfer)
    {
        var plain = FirstMessageUnstretched(transfer);
        return from rival in rivalGen.Rivals(plain.Messages[0]) select plain with { Rival = rival };
    }

    static Gen<Transfer> AsTenBit(Transfer transfer) =>
        Gen.Choose(0, KnownAddresses.HighestTenBit).Select(address => SpecialTransfers.AsTenBit(transfer, address));

    /// <summary>A master can take long to give up on a blocked SDA, so most transfers are left as they are.</summary>
    static Gen<Transfer> SometimesBlocked(Transfer transfer)
    {
        var blocked = FirstMessageUnstretched(transfer) with { Stuck = Line.Sda };
        var untilClocked = Gen.Choose(1, ByteClocks.Count).Select(clocks => blocked with { FreedAfter = clocks });
        var fromMidway = Gen.Choose(0, blocked.Messages[0].Clocks - 1)
            .Select(clock => blocked with { StuckAt = new(clock) });
        return Gen.Frequency((16, Gen.Constant(transfer)), (3, untilClocked), (1, fromMidway));
    }

    /// <summary>A rival or a blocked SDA can be simulated only with a single message that is not stretched.</summary>
    static Transfer FirstMessageUnstretched(Transfer transfer) =>
        Transfer.Of(transfer.Messages[0] with { Stretches = [] });

    static bool HasSlopes(Capabilities supports) => supports.SlowEdges || supports.RiseTime is not null;

    /// <summary>Half of the rise times, and half of the thresholds, are at a limit.</summary>
    static Gen<Slope?> Slopes(ScenarioSpace space)
    {
        if (!HasSlopes(space.Supports))
            return Gen.Constant<Slope?>(null);

        var riseTimes = Gen.OneOf(Gen.Constant(space.Limits.Rise), DurationGen.Between(Time.Ns(1), space.Limits.Rise));
        var thresholds = Gen.OneOf(
            Gen.Elements(InputThresholds.Lowest, InputThresholds.Highest),
            Gen.Choose(InputThresholds.Lowest, InputThresholds.Highest)
        );
        return from riseTime in riseTimes from threshold in thresholds select (Slope?)new Slope(riseTime, threshold);
    }

    static Scenario WithSlope(ValueList<Transfer> transfers, Slope? slope) =>
        new(transfers.Map(transfer => transfer with { Slope = transfer.Rival is null ? slope : null }));
}
