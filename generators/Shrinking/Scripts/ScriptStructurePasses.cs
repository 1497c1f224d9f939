namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a script fewer transactions and operations.</summary>
internal static class ScriptStructurePasses
{
    public static void DeleteTransactions(ScriptShrinker shrinker) =>
        ListPasses.DeleteAllButOne(() => shrinker.Best.Transactions, shrinker.TryTransactions);

    public static void DeleteOperations(ScriptShrinker shrinker)
    {
        foreach (var index in Enumerable.Range(0, shrinker.Best.Transactions.Count))
        {
            ListPasses.DeleteAllButOne(
                () => shrinker.Best.Transactions[index].Operations,
                fewer => shrinker.TryTransaction(index, transaction => transaction with { Operations = fewer })
            );
        }
    }

    /// <summary>A fault that needs two messages may not need a STOP between them.</summary>
    public static void JoinTransactions(ScriptShrinker shrinker)
    {
        for (var index = shrinker.Best.Transactions.Count - 2; index >= 0; index--)
        {
            var transactions = shrinker.Best.Transactions;
            var first = transactions[index];
            var second = transactions[index + 1];
            var joined = first with { Operations = [.. first.Operations, .. second.Operations] };
            shrinker.TryTransactions(transactions.With(index, joined).Without(index + 1));
        }
    }
}
