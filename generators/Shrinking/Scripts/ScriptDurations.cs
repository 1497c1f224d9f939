namespace I2cConformance.Generators;

/// <summary>Finds the durations of a slave's case.</summary>
internal static class ScriptDurations
{
    public static List<AdjustableDuration> Of(Script script, Limits limits) =>
        [
            .. script.Pace.Select(pacing => OfPacing(pacing, limits)),
            .. script.Transactions.SelectMany(OfTransaction),
            .. OperationIndex.All(script).SelectMany(index => OfOperation(index.In(script), index)),
        ];

    static AdjustableDuration OfPacing(Pacing pacing, Limits limits)
    {
        var (phase, length) = pacing;
        return AdjustableDuration.Of<Script>(phase.Name(), length, phase.Usual(limits), (script, time) =>
            script.Paced(phase, time)
        );
    }

    static IEnumerable<AdjustableDuration> OfTransaction(Transaction transaction, int index)
    {
        if (transaction.Pause != Time.Zero)
            yield return AdjustableDuration.Of<Script>("a free bus", transaction.Pause, nominal: Time.Zero, WithPause);

        Script WithPause(Script script, Time pause) =>
            script.ChangeTransaction(index, current => current with { Pause = pause });
    }

    static IEnumerable<AdjustableDuration> OfOperation(Operation operation, OperationIndex index)
    {
        if (operation.Pause is { } pause)
            yield return DialOf("a pause", pause.Length, WithPauseLength);
        if (operation.Spike is { } spike)
            yield return DialOf("a spike", spike.Width, WithSpikeWidth);

        AdjustableDuration DialOf(string name, Time value, Func<Operation, Time, Operation> set) =>
            AdjustableDuration.Of<Script>(name, value, nominal: Time.Zero, (script, time) =>
                index.Change(script, current => set(current, time))
            );
    }

    static Operation WithPauseLength(Operation operation, Time length) =>
        operation with
        {
            Pause = operation.Pause! with { Length = length },
        };

    static Operation WithSpikeWidth(Operation operation, Time width) =>
        operation with
        {
            Spike = operation.Spike! with { Width = width },
        };
}
