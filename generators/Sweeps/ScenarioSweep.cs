namespace I2cConformance.Generators;

/// <summary>
/// The systematic part of a master's search: small scenarios, with each disturbance at each position.
/// </summary>
internal static class ScenarioSweep
{
    /// <summary>The undisturbed transfers first, and then all the families together.</summary>
    public static IReadOnlyList<Scenario> Of(ScenarioSpace space)
    {
        var basics = BasicTransfers.Of(space).ToList();
        IEnumerable<Scenario>[] families =
        [
            EachAlone(basics.SelectMany(TransferVariants.Nacked)),
            EachAlone(SlaveTimings(space, basics)),
            EachAlone(ScenarioStretchSweep.AtEveryClock(space)),
            EachAlone(ScenarioStretchSweep.OfEveryLength(space)),
            EachAlone(ScenarioStretchSweep.Outages(space, basics)),
            EachAlone(ScenarioDataSweep.Values(space)),
            EachAlone(ScenarioDataSweep.Lengths(space)),
            ScenarioSequenceSweep.Pairs(space, basics),
            ScenarioSequenceSweep.LongRuns(space, basics),
            .. ScenarioFeatureSweep.Families(space, basics).Select(EachAlone),
        ];
        var first = EachAlone(basics).Select(space.Fit);
        return SweepOrder.Interleave(space, first, families.Select(family => family.Select(space.Fit)));
    }

    /// <summary>The simplest transfer that the master supports, or null if it supports none.</summary>
    public static Transfer? Simplest(ScenarioSpace space) =>
        EachAlone(BasicTransfers.Of(space)).Select(space.Fit).FirstOrDefault()?.Transfers[0];

    static IEnumerable<Scenario> EachAlone(IEnumerable<Transfer> transfers) =>
        transfers.Select(transfer => Scenario.Of(transfer));

    /// <summary>The slave's bits come at the earliest and at the latest legal moment.</summary>
    static IEnumerable<Transfer> SlaveTimings(ScenarioSpace space, List<Transfer> basics)
    {
        var transfers = basics.Concat(basics.Take(4).SelectMany(TransferVariants.Nacked));
        Time[] delays = [space.Limits.DataHold, space.Limits.DataValid];
        return from transfer in transfers from delay in delays select WithDataValid(transfer, delay);
    }

    static Transfer WithDataValid(Transfer transfer, Time delay) =>
        transfer with
        {
            Messages = transfer.Messages.Map(message => message with { DataValid = delay }),
        };
}
