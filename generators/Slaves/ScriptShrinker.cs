namespace I2cConformance.Generators;

/// <summary>The passes that shrink a slave's case, and their ways of reaching into it.</summary>
internal sealed class ScriptShrinker(Script failing, ScriptSpace space, Func<TestCase, bool> fails, int maxRuns)
    : Shrinker<Script>(failing, space, fails, maxRuns)
{
    static readonly Action<ScriptShrinker>[] Passes =
    [
        OperationPasses.DeleteTransactions,
        OperationPasses.DeleteOperations,
        ProvocationPasses.Drop,
        DataPasses.Delete,
        DataPasses.DeleteTogether,
        DataPasses.DeleteMiddle,
        OperationPasses.MakePlainer,
        ProvocationPasses.MoveEarlier,
        OperationPasses.Join,
    ];

    static readonly Action<ScriptShrinker>[] FinePasses =
    [
        DataPasses.LowerPointers,
        DataPasses.LowerBytes,
        OperationPasses.LowerAddresses,
        DurationPasses.Shorten,
    ];

    public ScriptSpace Space => space;

    /// <summary>A pass that goes through them must leave their number alone.</summary>
    public OperationIndex[] Indexes => OperationIndex.All(Best);

    public Operation this[OperationIndex index] => index.In(Best);

    public Script Shrink() => Shrink(this, Passes, FinePasses);

    public bool Try(OperationIndex index, Operation changed) => Try(index.Replace(Best, changed));

    public bool Try(ValueList<Transaction> transactions) =>
        transactions.Count > 0 && Try(Best with { Transactions = transactions });

    public static List<Dial> DialsOf(Script script, Limits limits)
    {
        List<Dial> dials =
        [
            .. script.Pace.Select(pacing =>
                Dial.Of<Script>(pacing.Phase.Name(), pacing.Length, pacing.Phase.Usual(limits), (now, time) =>
                    now.Paced(pacing.Phase, time)
                )
            ),
        ];
        foreach (var (t, transaction) in script.Transactions.Index().Where(entry => entry.Item.Pause != Time.Zero))
            dials.Add(
                Dial.Of<Script>("a free bus", transaction.Pause, Time.Zero, (now, time) =>
                    now with
                    {
                        Transactions = now.Transactions.With(t, now.Transactions[t] with { Pause = time }),
                    }
                )
            );
        foreach (var index in OperationIndex.All(script))
        {
            if (index.In(script).Pause is { } pause)
                dials.Add(
                    Dial.Of<Script>("a pause", pause.Length, Time.Zero, (now, time) =>
                        index.Replace(now, index.In(now) with { Pause = pause with { Length = time } })
                    )
                );
            if (index.In(script).Spike is { } spike)
                dials.Add(
                    Dial.Of<Script>("a spike", spike.Width, Time.Zero, (now, time) =>
                        index.Replace(now, index.In(now) with { Spike = spike with { Width = time } })
                    )
                );
        }
        return dials;
    }
}
