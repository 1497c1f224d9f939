namespace I2cConformance.Generators;

/// <summary>Passes that leave a script fewer and plainer operations.</summary>
internal static class OperationPasses
{
    public static void DeleteTransactions(ScriptShrinker shrinker) =>
        shrinker.DeleteRuns(
            () => shrinker.Best.Transactions.Count,
            (start, length) => shrinker.Try(shrinker.Best.Transactions.Without(start, length))
        );

    public static void DeleteOperations(ScriptShrinker shrinker)
    {
        foreach (var t in Enumerable.Range(0, shrinker.Best.Transactions.Count))
        {
            Transaction Current() => shrinker.Best.Transactions[t];
            shrinker.DeleteRuns(
                () => Current().Operations.Count,
                (start, length) =>
                    length < Current().Operations.Count
                    && shrinker.Try(
                        shrinker.Best.Transactions.With(
                            t,
                            Current() with
                            {
                                Operations = Current().Operations.Without(start, length),
                            }
                        )
                    )
            );
        }
    }

    /// <summary>Tries each operation as a probe, as a plain read, as a write, and at the slave's own address.</summary>
    public static void MakePlainer(ScriptShrinker shrinker)
    {
        var space = shrinker.Space;
        foreach (var index in shrinker.Indexes)
        {
            shrinker.Try(
                index,
                DataPasses.Resized(
                    shrinker[index] with
                    {
                        Address = space.Address,
                        Direction = space.Probe.Direction,
                        IsForAnother = false,
                    },
                    space.Probe.Data
                )
            );
            shrinker.Try(index, DataPasses.Resized(shrinker[index] with { Direction = Direction.Write }, []));
            shrinker.Try(index, shrinker[index] with { Direction = Direction.Write });
            shrinker.Try(index, shrinker[index] with { Address = space.Address, IsForAnother = false });
        }
    }

    /// <summary>A fault that needs two messages may not need a STOP between them.</summary>
    public static void Join(ScriptShrinker shrinker)
    {
        for (var t = shrinker.Best.Transactions.Count - 2; t >= 0; t--)
        {
            var transactions = shrinker.Best.Transactions;
            shrinker.Try(
                transactions
                    .With(
                        t,
                        transactions[t] with
                        {
                            Operations = [.. transactions[t].Operations, .. transactions[t + 1].Operations],
                        }
                    )
                    .Without(t + 1)
            );
        }
    }

    public static void LowerAddresses(ScriptShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes.Where(index => shrinker[index].Address != shrinker.Space.Address))
            Numbers.Lower(shrinker[index].Address, 0x08, address =>
                shrinker.Try(index, shrinker[index] with { Address = address })
            );
    }
}
