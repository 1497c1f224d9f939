namespace I2cConformance.Spec;

/// <summary>Every built-in rule, in the groups and the order in which the manual and the reports list them.</summary>
internal static class RuleGroups
{
    /// <summary>The four rules that make two wires a bus.</summary>
    public static ValueList<Rule> Founding => [SdaStable.Rule, WiredAnd.Rule, AckNinthClock.Rule, StretchHonored.Rule];

    /// <summary>How messages begin and end.</summary>
    public static ValueList<Rule> Framing =>
        [NackLastRead.Rule, VoidMessage.Rule, BusReleased.Rule, StopAfterNack.Rule, OpenDrain.Rule];

    /// <summary>The standard's table of times.</summary>
    public static ValueList<Rule> Timing =>
        [
            TimingRules.ClockFrequency,
            TimingRules.LowTime,
            TimingRules.HighTime,
            TimingRules.StartHold,
            TimingRules.StartSetup,
            TimingRules.DataSetup,
            TimingRules.DataHold,
            TimingRules.DataValid,
            TimingRules.StopSetup,
            TimingRules.BusFree,
            TimingRules.RiseTime,
            TimingRules.FallTime,
        ];

    /// <summary>What any implementation owes its caller. Bare lines have no calls, so never exercise these.</summary>
    public static ValueList<Rule> Target =>
        [WireMatchesRequest.Rule, ResultMatchesWire.Rule, Terminates.Rule, NoCrash.Rule, PortBits.Rule];

    /// <summary>What a slave owes a conforming master. Only a slave under test exercises these.</summary>
    public static ValueList<Rule> Slave =>
        [AddressMatch.Rule, StartResets.Rule, SlaveQuiet.Rule, MatchesModel.Rule, SpikeFilter.Rule];

    /// <summary>What a master owes another on the same bus. Bare lines cannot tell two masters from one.</summary>
    public static ValueList<Rule> Sharing => [StartWhenFree.Rule, ClockSync.Rule, Arbitration.Rule];

    /// <summary>The first bytes that are no ordinary address.</summary>
    public static ValueList<Rule> Addresses =>
        [ReservedAddress.Rule, ReservedAck.Rule, GeneralCall.Rule, TenBit.Rule, DeviceId.Rule, HsEntry.Rule];

    /// <summary>The standard's advice on getting out of trouble, and the limits that SMBus adds.</summary>
    public static ValueList<Rule> Recovery => [BusClear.Rule, SmbusTimeout.Rule, SmbusExtend.Rule, SmbusPec.Rule];

    public static ValueList<Rule> All =>
        [.. Founding, .. Framing, .. Timing, .. Target, .. Slave, .. Sharing, .. Addresses, .. Recovery];
}
