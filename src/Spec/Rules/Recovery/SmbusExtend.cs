using static I2cConformance.Spec.SmbusLimits;
using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>These are SMBus's tLOW:MEXT and tLOW:SEXT.</summary>
internal static class SmbusExtend
{
    public static readonly Rule Rule = Rule.Error(
            "smbus-extend",
            "UM10204 4.2",
            "On SMBus a master lengthens the low phases of a byte by at most 10 ms in all, "
                + "and a slave those of a transaction by at most 25 ms."
        )
        .Optional()
        .ForEvery<WireByte>(Profile.Smbus, MasterKeepsToAllowance)
        .ForEvery<SlaveRun>(Profile.Smbus, SlaveKeepsToAllowance);

    static Verdict MasterKeepsToAllowance(WireByte wireByte)
    {
        // SMBus has no High-speed mode.
        if (wireByte.IsHighSpeed)
            return NotApplicable;

        var added = Total(wireByte.Pulses.Select(AddedByMaster));
        if (added <= MasterExtension)
            return Held;

        // Each device has its own allowance, so bare lines show a fault only past their sum.
        var mayBePartlySlaves = wireByte.IsOnBareLines && added <= MasterExtension + SlaveExtension;
        return Broken(new MasterExtendedTooLong(added)).Unless(mayBePartlySlaves);
    }

    /// <summary>How far the master's own low phase exceeds that of the slowest legal clock.</summary>
    static Time AddedByMaster(Pulse pulse)
    {
        var longestPlainLow = LongestPeriod - LongestHigh;
        return Time.Max(Time.Zero, pulse.Low.Length - pulse.Stretch - longestPlainLow);
    }

    static Verdict SlaveKeepsToAllowance(SlaveRun run)
    {
        var transactions = run.Segments.GroupBy(segment => segment.Place.Transfer);
        var most = transactions.Select(TotalStretch).DefaultIfEmpty().Max();
        return most <= SlaveExtension ? Held : Broken(new SlaveStretchedTooLong(most));
    }

    static Time TotalStretch(IEnumerable<Segment> transaction) =>
        Total(
            from segment in transaction
            from wireByte in segment.Bytes
            from pulse in wireByte.Pulses
            select pulse.Stretch
        );

    static Time Total(IEnumerable<Time> times) => new(times.Sum(time => time.Picoseconds));

    sealed record MasterExtendedTooLong(Time Added)
        : Reason(
            NoKind,
            $"The low phases of one byte were lengthened by {Added.Rounded(3)}, "
                + $"where a master is allowed {MasterExtension}."
        );

    sealed record SlaveStretchedTooLong(Time Total)
        : Reason(
            NoKind,
            $"The slave stretched one transaction by {Total.Rounded(3)} in all, where it is allowed {SlaveExtension}."
        );
}
