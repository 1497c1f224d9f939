namespace I2cConformance.Generators;

/// <summary>Shrinks a slave's case. It lists the passes, and gives them ways to try a change in one place.</summary>
internal sealed class ScriptShrinker(Script failing, ScriptSpace space, Func<TestCase, bool> fails, int maxRuns)
    : Shrinker<Script>(failing, space, fails, maxRuns)
{
    public ScriptSpace Space => space;

    /// <summary>The operation at an index of the best case.</summary>
    public Operation this[OperationIndex index] => index.In(Best);

    /// <summary>
    /// Where the best case's operations are. A pass that goes through them must not add or delete any.
    /// </summary>
    public OperationIndex[] Indexes() => OperationIndex.All(Best);

    public bool TryTransactions(ValueList<Transaction> transactions) => Try(Best with { Transactions = transactions });

    public bool TryTransaction(int index, Func<Transaction, Transaction> change) =>
        Try(Best.ChangeTransaction(index, change));

    public bool TryOperation(OperationIndex index, Func<Operation, Operation> change) =>
        Try(index.Change(Best, change));

    protected override void RunCoarsePasses()
    {
        ScriptStructurePasses.DeleteTransactions(this);
        ScriptStructurePasses.DeleteOperations(this);
        ScriptDisturbancePasses.Drop(this);
        ScriptDataPasses.Delete(this);
        ScriptDataPasses.DeleteInPairs(this);
        ScriptDataPasses.DeleteMiddle(this);
        ScriptDataPasses.MakeOperationsPlainer(this);
        ScriptPositionPasses.MoveEarlier(this);
        ScriptStructurePasses.JoinTransactions(this);
    }

    protected override void RunFinePasses()
    {
        ScriptValuePasses.LowerPointers(this);
        ScriptValuePasses.LowerBytes(this);
        ScriptValuePasses.LowerAddresses(this);
        DurationPasses.BringNearerNominal(this);
    }
}
