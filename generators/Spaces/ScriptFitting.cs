namespace I2cConformance.Generators;

/// <summary>Cuts a script down to what a slave supports, so that generators need not each know its limits.</summary>
internal static class ScriptFitting
{
    public static Script Fit(Script script, ScriptSpace space)
    {
        var transactions = script.Transactions.Select(transaction => Fit(transaction, space)).OfType<Transaction>();
        var fitted = script with
        {
            Transactions = [.. transactions.DefaultIfEmpty(Transaction.Of(space.Probe))],
            Pace = [.. script.Pace.Where(pacing => ScriptObjections.To(pacing, space) is null)],
        };
        var hasTooManyMessages = fitted.Transactions.Any(transaction =>
            ScriptObjections.To(transaction, space) is not null
        );
        return hasTooManyMessages ? fitted.Split() : fitted;
    }

    /// <summary>Null if nothing of the transaction is left.</summary>
    static Transaction? Fit(Transaction transaction, ScriptSpace space)
    {
        var isVoidMessage = transaction.Operations.Count == 0;
        if (isVoidMessage)
            return space.Supports.Disturbances ? transaction : null;

        var trimmed = transaction.Operations.Select(operation => Trimmed(operation, space));
        ValueList<Operation> allowed = [.. trimmed.Where(operation => ScriptObjections.To(operation, space) is null)];
        return allowed.Count > 0 ? transaction with { Operations = allowed } : null;
    }

    static Operation Trimmed(Operation operation, ScriptSpace space)
    {
        var maxLength = space.Supports.MaxLength;
        return operation with
        {
            Data = operation.Data.Count > maxLength ? operation.Data[..maxLength] : operation.Data,
            Cut = space.Supports.Disturbances ? operation.Cut : null,
            Spike = space.HasSpikes ? operation.Spike : null,
        };
    }
}
