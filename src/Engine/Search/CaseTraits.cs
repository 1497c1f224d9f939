namespace I2cConformance.Engine;

/// <summary>Describes a case in labels, so that one can be seen to resemble another.</summary>
internal static class CaseTraits
{
    public static IEnumerable<string> Shape(TestCase scenario) =>
        (
            scenario is Script script
                ? script.Operations.Select(operation => (operation.Direction, operation.Data))
                : ((Scenario)scenario).Messages.Select(message => (message.Direction, message.Data))
        ).Select(message => $"{message.Direction} {Math.Min(message.Data.Count, 1)}");

    /// <summary>All that sets a case apart from the plainest one. A larger case has the traits of those inside it.</summary>
    public static IEnumerable<string> Traits(TestCase scenario) =>
        AtLeast("transfers", scenario.TransferCount)
            .Concat(scenario is Script script ? Traits(script) : Traits((Scenario)scenario))
            .Where(trait => trait is not ("stuck " or "address 8" or "value 0"));

    static IEnumerable<string> Traits(Scenario scenario) =>
        scenario
            .Transfers.SelectMany(transfer =>
                AtLeast("messages", transfer.Messages.Count)
                    .Append($"stuck {transfer.Stuck}")
                    .Concat(transfer.Rival is null ? [] : ["rival"])
            )
            .Concat(scenario.Messages.SelectMany(Traits));

    static IEnumerable<string> Traits(Script script) =>
        [
            .. script.Pace.Select(pacing => $"pace {pacing.Phase}"),
            .. script.Transactions.SelectMany(transaction =>
                transaction.Operations.Count == 0 ? ["void"] : AtLeast("messages", transaction.Operations.Count)
            ),
            .. script.Operations.SelectMany(operation =>
                (IEnumerable<string>)
                    [
                        .. Traits(operation.Address, operation.Data),
                        .. new object?[] { operation.Cut, operation.Pause, operation.Spike }
                            .OfType<object>()
                            .Select(disturbance => disturbance.GetType().Name),
                    ]
            ),
        ];

    static IEnumerable<string> Traits(int address, ValueList<byte> data) =>
        [$"address {address}", .. AtLeast("bytes", data.Count), .. data.Select(value => $"value {value}")];

    static IEnumerable<string> Traits(Message message) =>
        [
            .. Traits(message.Address, message.Data),
            .. message.NackAt is { } refused ? AtLeast("nack", Math.Min(refused, 1) + 2) : [],
            .. message.DataValid is null ? [] : new[] { "slave timing" },
            .. message.Stretches.SelectMany(stretch => AtLeast("stretch", stretch.Length.Picoseconds)),
        ];

    static IEnumerable<string> AtLeast(string what, long count) =>
        Enumerable.Range(1, count < 2 ? 0 : (int)long.Log2(count)).Select(power => $"{what} 2^{power}");
}
