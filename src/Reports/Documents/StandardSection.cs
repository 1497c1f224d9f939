namespace I2cConformance.Reports;

/// <summary>A section of UM10204, with the rules that test it, or the reason why none can.</summary>
internal sealed record StandardSection(string Number, string Topic)
{
    const string AboutBridges = "It is about a bridge between two buses, and a trace is of one.";

    public static readonly StandardSection[] All =
    [
        new("3.1.1", "The lines"),
        new("3.1.2", "Logic levels")
        {
            AlsoTestedBy = [TimingRules.RiseTime, TimingRules.FallTime],
            Remark = "Analog captures are cut at its levels. A logic trace has none.",
        },
        new("3.1.3", "Data validity"),
        new("3.1.4", "START and STOP") { AlsoTestedBy = [SdaStable.Rule] },
        new("3.1.5", "Bytes") { AlsoTestedBy = [SdaStable.Rule, AckNinthClock.Rule, WireMatchesRequest.Rule] },
        new("3.1.6", "ACK and NACK") { AlsoTestedBy = [ResultMatchesWire.Rule] },
        new("3.1.7", "Clock synchronisation"),
        new("3.1.8", "Arbitration")
        {
            Remark = "A target has one role, so a loser's turning into a slave is not tested.",
        },
        new("3.1.9", "Clock stretching"),
        new("3.1.10", "Address and formats"),
        new("3.1.11", "10-bit addresses"),
        new("3.1.12", "Reserved addresses") { AlsoTestedBy = [ReservedAck.Rule] },
        new("3.1.13", "General call"),
        new("3.1.14", "Software reset")
        {
            AlsoTestedBy = [GeneralCall.Rule],
            Remark = "It is optional, so a slave's contents are left open after it.",
        },
        new("3.1.15", "START byte"),
        new("3.1.16", "Bus clear") { AlsoTestedBy = [Terminates.Rule, ResultMatchesWire.Rule] },
        new("3.1.17", "Device ID"),
        new("5.1", "Fast mode")
        {
            AlsoTestedBy = [SpikeFilter.Rule],
            Remark = "Its times are in 6.1. A trace cannot show hysteresis, or a device with no supply.",
        },
        new("5.2", "Fast-mode Plus")
        {
            AlsoTestedBy = [SpikeFilter.Rule],
            Remark = "Its times are in 6.1. A trace cannot show drive current.",
        },
        new("5.3", "High-speed mode"),
        new("5.3.1", "High-speed transfer")
        {
            AlsoTestedBy = [HsEntry.Rule],
            Remark = "The current source shows only in the rise time.",
        },
        new("5.3.2", "Its format") { AlsoTestedBy = [HsEntry.Rule, ReservedAck.Rule] },
        new("5.3.3", "Entering and leaving it")
        {
            AlsoTestedBy = [HsEntry.Rule, TimingRules.ClockFrequency, TimingRules.BusFree],
        },
        new("5.3.4", "Its devices at lower speeds") { Remark = "Test the same target in a lower mode." },
        new("5.3.5", "Mixed speeds") { Remark = AboutBridges },
        new("5.3.6", "Slower transfers over a bridge") { Remark = AboutBridges },
        new("5.3.7", "High-speed transfers over a bridge") { Remark = AboutBridges },
        new("5.3.8", "The bridge's timing") { Remark = AboutBridges },
        new("5.4", "Ultra Fast-mode")
        {
            Remark = "It is another bus, push-pull and one-way, so no trace of SCL and SDA has it.",
        },
        new("6.1", "Limits up to Fast-mode Plus")
        {
            Remark = "A trace cannot show currents or capacitance. `pullup` applies those.",
        },
        new("6.2", "Limits of High-speed mode")
        {
            AlsoTestedBy = [.. RuleGroups.Timing],
            Remark = "Its 10 ns spike filter and its shortest edge times are not tested.",
        },
        new("6.3", "Limits of Ultra Fast-mode") { Remark = "See 5.4." },
    ];

    /// <summary>The rules that test a part of this section, though they cite another.</summary>
    public ValueList<Rule> AlsoTestedBy { get; init; } = [];

    /// <summary>What is not tested, and why.</summary>
    public string Remark { get; init; } = "";

    /// <summary>The rules that cite this section, and then the others that test it.</summary>
    public IEnumerable<Rule> Rules =>
        Specification.BuiltInRules.Where(rule => rule.Section == $"UM10204 {Number}").Union(AlsoTestedBy);
}
