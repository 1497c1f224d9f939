namespace I2cConformance.Generators;

/// <summary>Where an operation is in a script.</summary>
internal readonly record struct OperationIndex(int Transaction, int Operation)
{
    public static OperationIndex[] All(Script script) =>
        [
            .. script.Transactions.SelectMany(
                (transaction, t) => transaction.Operations.Select((_, o) => new OperationIndex(t, o))
            ),
        ];

    public Operation In(Script script) => script.Transactions[Transaction].Operations[Operation];

    public Script Replace(Script script, Operation changed)
    {
        var transaction = script.Transactions[Transaction];
        return script with
        {
            Transactions = script.Transactions.With(
                Transaction,
                transaction with
                {
                    Operations = transaction.Operations.With(Operation, changed),
                }
            ),
        };
    }
}
