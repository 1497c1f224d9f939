namespace I2cConformance.Models;

/// <summary>One test case for a slave: what the suite's master does, and at what pace.</summary>
/// <param name="Transactions">They are played in order, to one new instance of the slave.</param>
public sealed record Script(ValueList<Transaction> Transactions) : TestCase
{
    /// <summary>
    /// Those of the master's times that are not its usual ones. They are in the order of their phases, as
    /// <see cref="Paced"/> keeps them.
    /// </summary>
    public ValueList<Pacing> Pace { get; init; } = [];

    /// <summary>The operations of all its transactions, in order.</summary>
    public IEnumerable<Operation> Operations => Transactions.SelectMany(transaction => transaction.Operations);

    /// <inheritdoc/>
    public override int TransferCount => Transactions.Count;

    /// <inheritdoc/>
    public override int DataBytes => Operations.Sum(operation => operation.Data.Count);

    /// <summary>A script of these transactions, at the usual pace.</summary>
    public static Script Of(params ValueList<Transaction> transactions) => new(transactions);

    /// <summary>A script of one transaction, in which these operations are joined by repeated STARTs.</summary>
    public static Script Of(params ValueList<Operation> operations) => new([new Transaction(operations)]);

    /// <summary>The same script with one of the master's times set throughout.</summary>
    /// <param name="phase">Which time.</param>
    /// <param name="length">Its length, or null for the usual one.</param>
    public Script Paced(Phase phase, Time? length)
    {
        var pace = Pace.Where(other => other.Phase != phase);
        if (length is { } given)
            pace = pace.Append(new Pacing(phase, given));
        return this with { Pace = [.. pace.OrderBy(pacing => pacing.Phase)] };
    }

    /// <summary>The same transactions with every operation changed.</summary>
    public Script Select(Func<Operation, Operation> change)
    {
        Transaction Changed(Transaction old) => old with { Operations = old.Operations.Map(change) };
        return this with { Transactions = Transactions.Map(Changed) };
    }

    /// <summary>The same operations, with a STOP and a START in place of each repeated START.</summary>
    public Script Split() => this with { Transactions = [.. Transactions.SelectMany(OneForEachOperation)] };

    /// <summary>The text of its case file.</summary>
    public override string ToString() => ScriptWriter.Write(this);

    static IEnumerable<Transaction> OneForEachOperation(Transaction transaction)
    {
        if (transaction.Operations.Count < 2)
            return [transaction];
        var first = transaction with { Operations = [transaction.Operations[0]] };
        var others = transaction.Operations.Skip(1).Select(operation => Transaction.Of(operation));
        return others.Prepend(first);
    }
}

/// <summary>What the suite's master does from one START to the next STOP.</summary>
/// <param name="Operations">
/// They are joined by repeated STARTs. With none it is a void message: a START, and at once a STOP.
/// </param>
public sealed record Transaction(ValueList<Operation> Operations)
{
    /// <summary>How long the bus is free before it. The master always waits for at least tBUF.</summary>
    public Time Pause { get; init; }

    /// <summary>A transaction of these operations, as soon after the last as tBUF allows.</summary>
    public static Transaction Of(params ValueList<Operation> operations) => new(operations);
}
