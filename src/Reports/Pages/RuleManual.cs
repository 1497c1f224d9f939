using System.Text;

namespace I2cConformance.Reports;

/// <summary>The rules as a page of Markdown, with a map from the standard to them.</summary>
internal static class RuleManual
{
    const string Standard = "UM10204 ",
        Bridge = "It is about a bridge between two buses, and a trace is of one.";

    static readonly (string Name, ValueList<Rule> Rules)[] Groups =
    [
        ("Founding rules", FoundingRules.All),
        ("Framing", FramingRules.All),
        ("Timing", TimingRules.All),
        ("Any target", TargetRules.All),
        ("Slaves", SlaveRules.All),
        ("Several masters", SharingRules.All),
        ("Special addresses", AddressRules.All),
        ("Recovery and SMBus", RecoveryRules.All),
    ];

    /// <summary>Each with the rules that apply it beside those that cite it, and with what no trace can show of it.</summary>
    static readonly (string Number, string Topic, Rule[] Also, string Remark)[] Sections =
    [
        ("3.1.1", "The lines", [], ""),
        (
            "3.1.2",
            "Logic levels",
            [TimingRules.RiseTime, TimingRules.FallTime],
            "Analog captures are cut at its levels. A logic trace has none."
        ),
        ("3.1.3", "Data validity", [], ""),
        ("3.1.4", "START and STOP", [FoundingRules.SdaStable], ""),
        ("3.1.5", "Bytes", [FoundingRules.SdaStable, FoundingRules.AckNinthClock, TargetRules.WireMatchesRequest], ""),
        ("3.1.6", "ACK and NACK", [TargetRules.ResultMatchesWire], ""),
        ("3.1.7", "Clock synchronisation", [], ""),
        ("3.1.8", "Arbitration", [], "A target has one role, so a loser's turning into a slave is not tested."),
        ("3.1.9", "Clock stretching", [], ""),
        ("3.1.10", "Address and formats", [], ""),
        ("3.1.11", "10-bit addresses", [], ""),
        ("3.1.12", "Reserved addresses", [AddressRules.ReservedAck], ""),
        ("3.1.13", "General call", [], ""),
        (
            "3.1.14",
            "Software reset",
            [AddressRules.GeneralCall],
            "It is optional, so a slave's contents are left open after it."
        ),
        ("3.1.15", "START byte", [], ""),
        ("3.1.16", "Bus clear", [TargetRules.Terminates, TargetRules.ResultMatchesWire], ""),
        ("3.1.17", "Device ID", [], ""),
        (
            "5.1",
            "Fast mode",
            [SlaveRules.SpikeFilter],
            "Its times are in 6.1. A trace cannot show hysteresis, or a device with no supply."
        ),
        ("5.2", "Fast-mode Plus", [SlaveRules.SpikeFilter], "Its times are in 6.1. A trace cannot show drive current."),
        ("5.3", "High-speed mode", [], ""),
        (
            "5.3.1",
            "High-speed transfer",
            [AddressRules.HighSpeedEntry],
            "The current source shows only in the rise time."
        ),
        ("5.3.2", "Its format", [AddressRules.HighSpeedEntry, AddressRules.ReservedAck], ""),
        (
            "5.3.3",
            "Entering and leaving it",
            [AddressRules.HighSpeedEntry, TimingRules.ClockFrequency, TimingRules.BusFree],
            ""
        ),
        ("5.3.4", "Its devices at lower speeds", [], "Test the same target in a lower mode."),
        ("5.3.5", "Mixed speeds", [], Bridge),
        ("5.3.6", "Slower transfers over a bridge", [], Bridge),
        ("5.3.7", "High-speed transfers over a bridge", [], Bridge),
        ("5.3.8", "The bridge's timing", [], Bridge),
        ("5.4", "Ultra Fast-mode", [], "It is another bus, push-pull and one-way, so no trace of SCL and SDA has it."),
        (
            "6.1",
            "Limits up to Fast-mode Plus",
            [],
            "A trace cannot show currents or capacitance. `pullup` applies those."
        ),
        (
            "6.2",
            "Limits of High-speed mode",
            [.. TimingRules.All],
            "Its 10 ns spike filter and its shortest edge times are not tested."
        ),
        ("6.3", "Limits of Ultra Fast-mode", [], "See 5.4."),
    ];

    public static string Render()
    {
        var page = new StringBuilder(
            """
            # Rules

            `i2c-conform rules --markdown` writes this page from [the rules](../src/Spec/Rules). Sections are those of NXP's UM10204,
            revision 6. See also [how they are applied](judging.md), and the [optional features](features.md).

            """.ReplaceLineEndings("\n")
        );
        foreach (var (name, rules) in Groups)
            page.Append(
                Table(
                    name,
                    ["Rule", "Severity", "Source", "Statement"],
                    rules.Select(rule => new[] { $"`{rule.Id}`", rule.Severity.Name(), rule.Section, rule.Statement })
                )
            );
        page.Append(
            Table(
                "Limits",
                ["Rule", "Limit", .. Enum.GetValues<Mode>().Select(mode => mode.Name())],
                TimingParameter.All.Select(parameter =>
                    (string[])
                        [
                            $"`{parameter.RuleId}`",
                            parameter.IsMaximum || parameter.IsPeriod ? "at most" : "at least",
                            .. Enum.GetValues<Mode>()
                                .Select(mode => parameter.Show(parameter.Of(new Bench(mode).DataLimits))),
                        ]
                )
            )
        );
        page.Append(
            Table(
                "The standard, by section",
                ["Section", "Topic", "Rules", "Remark"],
                Sections.Select(section =>
                    new[]
                    {
                        section.Number,
                        section.Topic,
                        string.Join(
                            ", ",
                            Specification
                                .BuiltInRules.Where(rule => rule.Section == Standard + section.Number)
                                .Union(section.Also)
                                .Select(rule => $"`{rule.Id}`")
                        ),
                        section.Remark,
                    }
                )
            )
        );
        return page.ToString();
    }

    static string Table(string title, string[] heads, IEnumerable<string[]> rows) =>
        $"\n## {title}\n\n{MarkdownReport.Table(heads, rows)}\n";
}
