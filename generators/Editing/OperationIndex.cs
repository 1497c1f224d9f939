namespace I2cConformance.Generators;

/// <summary>Where an operation is in a script.</summary>
internal sealed record OperationIndex(int Transaction, int Operation)
{
    /// <summary>The index of every operation, in order.</summary>
    public static OperationIndex[] All(Script script) =>
        [
            .. from transaction in Enumerable.Range(0, script.Transactions.Count)
            from operation in Enumerable.Range(0, script.Transactions[transaction].Operations.Count)
            select new OperationIndex(transaction, operation),
        ];

    public Operation In(Script script) => script.Transactions[Transaction].Operations[Operation];

    public Script Change(Script script, Func<Operation, Operation> change)
    {
        var operations = script.Transactions[Transaction].Operations.Change(Operation, change);
        return script.ChangeTransaction(Transaction, transaction => transaction with { Operations = operations });
    }

    public Script Replace(Script script, Operation replacement) => Change(script, _ => replacement);
}
