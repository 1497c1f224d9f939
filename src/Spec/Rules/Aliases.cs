namespace I2cConformance.Spec;

internal static class FoundingRules
{
    public static ValueList<Rule> All => RuleGroups.Founding;
    public static Rule SdaStable => Spec.SdaStable.Rule;
    public static Rule AckNinthClock => Spec.AckNinthClock.Rule;
}

internal static class FramingRules
{
    public static ValueList<Rule> All => RuleGroups.Framing;
    public static Rule NackLastRead => Spec.NackLastRead.Rule;
    public static Rule VoidMessage => Spec.VoidMessage.Rule;
    public static Rule StopAfterNack => Spec.StopAfterNack.Rule;
}

internal static class TargetRules
{
    public static ValueList<Rule> All => RuleGroups.Target;
    public static Rule WireMatchesRequest => Spec.WireMatchesRequest.Rule;
    public static Rule ResultMatchesWire => Spec.ResultMatchesWire.Rule;
    public static Rule Terminates => Spec.Terminates.Rule;
    public static Rule NoCrash => Spec.NoCrash.Rule;

    public static bool IsDeclined(Exchange exchange) => Spec.WireMatchesRequest.IsDeclined(exchange);
}

internal static class SlaveRules
{
    public static ValueList<Rule> All => RuleGroups.Slave;
    public static Rule SpikeFilter => IgnoresSpikes.Rule;
}

internal static class SharingRules
{
    public static ValueList<Rule> All => RuleGroups.Sharing;
}

internal static class AddressRules
{
    public static ValueList<Rule> All => RuleGroups.Addresses;
    public static Rule ReservedAddress => Spec.ReservedAddress.Rule;
    public static Rule ReservedAck => Spec.ReservedAck.Rule;
    public static Rule GeneralCall => Spec.GeneralCall.Rule;
    public static Rule TenBit => Spec.TenBit.Rule;
    public static Rule DeviceId => Spec.DeviceId.Rule;
    public static Rule HighSpeedEntry => HsEntry.Rule;
}

internal static class RecoveryRules
{
    public static ValueList<Rule> All => RuleGroups.Recovery;
    public static Time LongestHigh => SmbusLimits.LongestHigh;
    public static Rule BusClear => Spec.BusClear.Rule;
    public static Rule SmbusTimeout => Spec.SmbusTimeout.Rule;
    public static Rule SmbusExtend => Spec.SmbusExtend.Rule;
    public static Rule SmbusPec => Spec.SmbusPec.Rule;
}
