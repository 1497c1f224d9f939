namespace I2cConformance.Generators;

/// <summary>Shrinks a master's case. It lists the passes, and gives them ways to try a change in one place.</summary>
internal sealed class ScenarioShrinker(Scenario failing, ScenarioSpace space, Func<TestCase, bool> fails, int maxRuns)
    : Shrinker<Scenario>(failing, space, fails, maxRuns)
{
    public ScenarioSpace Space => space;

    /// <summary>The message at an index of the best case.</summary>
    public Message this[MessageIndex index] => index.In(Best);

    /// <summary>Where the best case's messages are. A pass that goes through them must not add or delete any.</summary>
    public MessageIndex[] Indexes() => MessageIndex.All(Best);

    public bool TryTransfer(int index, Func<Transfer, Transfer> change) => Try(Best.ChangeTransfer(index, change));

    public bool TryMessage(MessageIndex index, Func<Message, Message> change) => Try(index.Change(Best, change));

    public bool TryAllMessages(Func<Message, Message> change) => Try(Best.Select(change));

    protected override void RunCoarsePasses()
    {
        ScenarioStructurePasses.DeleteTransfers(this);
        ScenarioStructurePasses.DeleteMessages(this);
        ScenarioDisturbancePasses.Drop(this);
        ScenarioValuePasses.ZeroEverything(this);
        ScenarioDataPasses.Delete(this);
        ScenarioDataPasses.TurnReadsIntoWrites(this);
        ScenarioPositionPasses.MoveEarlier(this);
        ScenarioStructurePasses.JoinTransfers(this);
    }

    protected override void RunFinePasses()
    {
        ScenarioValuePasses.LowerAddresses(this);
        ScenarioValuePasses.LowerBytes(this);
        DurationPasses.BringNearerNominal(this);
    }
}
