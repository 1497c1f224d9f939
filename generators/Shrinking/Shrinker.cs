namespace I2cConformance.Generators;

/// <summary>
/// Holds the simplest failing scenario so far, while passes propose simpler ones. FsCheck's own loop would take any
/// failure and drop one element at a time; this takes only the failure that the predicate asks for.
/// </summary>
internal sealed class Shrinker(Scenario failing, ScenarioSpace space, Func<Scenario, bool> fails, int maxRuns)
{
    static readonly Action<Shrinker>[] Passes =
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
    static readonly Action<Shrinker>[] FinePasses = [ValuePasses.LowerAddresses, ValuePasses.LowerBytes, DurationPasses.Shorten];

    readonly HashSet<Scenario> passing = [];

    public Scenario Best { get; private set; } = failing;

    public ScenarioSpace Space => space;

    public int Runs { get; private set; }

    public bool IsSpent => Runs >= maxRuns;

    /// <summary>Runs the passes until none makes progress.</summary>
    public Scenario Shrink()
    {
        while (Improves(Passes) || Improves(FinePasses))
        {
        }
        return Best;
    }

    /// <summary>Keeps the candidate if it is simpler, supported, and still fails.</summary>
    public bool Try(Scenario candidate)
    {
        if (IsSpent || Simplicity.Order.Compare(candidate, Best) >= 0 || !space.Supports.Allows(candidate) || passing.Contains(candidate))
            return false;
        Runs++;
        if (!fails(candidate))
            return !passing.Add(candidate);
        Best = candidate;
        return true;
    }

    public bool Try(int transfer, Transfer changed) => Try(new Scenario(Best.Transfers.With(transfer, changed)));

    public bool Try(MessageIndex index, Message changed) => Try(index.Replace(Best, changed));

    public Message this[MessageIndex index] => Best.Transfers[index.Transfer].Messages[index.Message];

    /// <summary>Where the messages are now. A pass that goes through them must leave their number alone.</summary>
    public List<MessageIndex> MessageIndexes() =>
        [.. Best.Transfers.SelectMany((transfer, t) => transfer.Messages.Select((_, m) => new MessageIndex(t, m)))];

    /// <summary>Tries to remove runs of items: all of them, then halves, quarters and so on, each from the back.</summary>
    public void DeleteRuns(Func<int> count, Func<int, int, bool> tryWithout)
    {
        for (var length = count(); length > 0; length = length == 1 ? 0 : (length + 1) / 2)
            for (var end = count(); end >= length && !IsSpent; end = Math.Min(end - length, count()))
                tryWithout(end - length, length);
    }

    bool Improves(Action<Shrinker>[] passes)
    {
        var before = Best;
        foreach (var pass in passes)
            pass(this);
        return !ReferenceEquals(Best, before);
    }
}

/// <summary>Where a message is in a scenario.</summary>
internal readonly record struct MessageIndex(int Transfer, int Message)
{
    public Scenario Replace(Scenario scenario, Message changed)
    {
        var transfer = scenario.Transfers[Transfer];
        return new(scenario.Transfers.With(Transfer, transfer with { Messages = transfer.Messages.With(Message, changed) }));
    }
}
