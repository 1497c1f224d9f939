namespace I2cConformance.Generators;

/// <summary>The passes that shrink a master's case, and their ways of reaching into it.</summary>
internal sealed class ScenarioShrinker(Scenario failing, ScenarioSpace space, Func<TestCase, bool> fails, int maxRuns)
    : Shrinker<Scenario>(failing, space, fails, maxRuns)
{
    static readonly Action<ScenarioShrinker>[] Passes =
    [
        StructurePasses.DeleteTransfers,
        StructurePasses.DeleteMessages,
        DisturbancePasses.Drop,
        ValuePasses.ZeroEverything,
        StructurePasses.DeleteData,
        StructurePasses.TurnReadsIntoWrites,
        DisturbancePasses.MoveEarlier,
        StructurePasses.JoinTransfers,
    ];

    /// <summary>These take many runs each, so they wait until the structure has settled.</summary>
    static readonly Action<ScenarioShrinker>[] FinePasses =
    [
        ValuePasses.LowerAddresses,
        ValuePasses.LowerBytes,
        DurationPasses.Shorten,
    ];

    public ScenarioSpace Space => space;

    public Scenario Shrink() => Shrink(this, Passes, FinePasses);

    public bool Try(int transfer, Transfer changed) => Try(new Scenario(Best.Transfers.With(transfer, changed)));

    public bool Try(MessageIndex index, Message changed) => Try(index.Replace(Best, changed));

    public Message this[MessageIndex index] => Best.Transfers[index.Transfer].Messages[index.Message];

    /// <summary>Where the messages are now. A pass that goes through them must leave their number alone.</summary>
    public List<MessageIndex> MessageIndexes() =>
        [.. Best.Transfers.SelectMany((transfer, t) => transfer.Messages.Select((_, m) => new MessageIndex(t, m)))];
}

/// <summary>Where a message is in a scenario.</summary>
internal readonly record struct MessageIndex(int Transfer, int Message)
{
    public Scenario Replace(Scenario scenario, Message changed)
    {
        var transfer = scenario.Transfers[Transfer];
        return new(
            scenario.Transfers.With(Transfer, transfer with { Messages = transfer.Messages.With(Message, changed) })
        );
    }
}
