using static I2cConformance.Reports.Story;

namespace I2cConformance.Reports;

/// <summary>Tells a slave's case in words.</summary>
internal static class ScriptStory
{
    public static IEnumerable<string> Of(Script script) =>
        [
            .. Abridged(
                script.Transactions.Select(
                    (transaction, index) => (script.Transactions.Count > 1 ? $"{index + 1}. " : "") + Of(transaction)
                ),
                MostTransfers,
                "transfers"
            ),
            .. script.Pace.Select(pacing =>
                pacing.Phase == Phase.SlowFall
                    ? $"SCL takes {pacing.Length} to fall, and SDA moves as it begins to."
                    : $"The master uses {pacing.Phase.Name()} of {pacing.Length}, which the standard allows."
            ),
        ];

    static string Of(Transaction transaction) =>
        string.Join(
            ' ',
            (string[])
                [
                    .. transaction.Pause == Time.Zero ? [] : new[] { $"The bus is idle for {transaction.Pause}." },
                    .. Abridged(
                            transaction.Operations.Select(
                                (operation, index) =>
                                    Of(
                                        operation,
                                        index,
                                        index == transaction.Operations.Count - 1 ? "STOP" : "repeated START"
                                    )
                            ),
                            MostMessages,
                            "messages"
                        )
                        .DefaultIfEmpty("A START, and at once a STOP."),
                ]
        );

    static string Of(Operation operation, int index, string ending) =>
        string.Join(
            ' ',
            new[]
            {
                Asked(index, operation.Address, operation.Direction, operation.Data),
                !operation.IsForAnother ? null
                : operation.Direction == Direction.Read ? $"Another slave sends {Bytes(operation.Data)}."
                : "Another slave answers.",
                operation.Pause is var (paused, length)
                    ? $"The master pauses for {length} before {After(paused, ending)}."
                    : null,
                operation.Spike is var (spiked, site, width)
                    ? $"{Of(site)} for {width} {(site == SpikeSite.SclLow ? "before" : "during")} {After(spiked, ending)}."
                    : null,
                operation.Cut switch
                {
                    (var slot, true) =>
                        $"Before {After(slot, ending)} the master lets go of both lines, and then clears the bus with nine clocks and a {ending}.",
                    var (slot, _) =>
                        $"The master makes its {ending} early: in {After(slot, ending)}, or as soon after as SDA is free.",
                    null => null,
                },
            }.OfType<string>()
        );

    static string Of(SpikeSite site) =>
        site switch
        {
            SpikeSite.SclLow => "SCL spikes high",
            SpikeSite.SclHigh => "SCL spikes low",
            _ => "SDA spikes",
        };
}
