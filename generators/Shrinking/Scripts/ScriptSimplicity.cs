namespace I2cConformance.Generators;

/// <summary>Takes the measures of <see cref="Simplicity"/> from a slave's case.</summary>
internal static class ScriptSimplicity
{
    /// <summary>How many positions a spike has within one clock: one for each <see cref="SpikeSite"/>.</summary>
    const int SpikeSitesPerClock = 3;

    /// <summary>The phases, the simplest first. Those of every clock come before those of a START or STOP.</summary>
    public static readonly Phase[] PhasesInOrder =
    [
        Phase.Low,
        Phase.High,
        Phase.DataHold,
        Phase.DataSetup,
        Phase.StartHold,
        Phase.StartSetup,
        Phase.StopSetup,
        Phase.SlowFall,
    ];

    public static long[] Measures(Script script, ScriptSpace space)
    {
        var simplicity = new Simplicity(script.Transactions.Count);
        foreach (var pacing in script.Pace.AsSpan())
            AddPacing(simplicity, pacing, space.Limits);
        foreach (var transaction in script.Transactions.AsSpan())
        {
            AddDisturbances(simplicity, transaction);
            foreach (var operation in transaction.Operations.AsSpan())
            {
                AddDisturbances(simplicity, operation);
                simplicity.AddMessage(
                    AddressRank(operation, space),
                    operation.Direction,
                    operation.Data,
                    operation.Clocks
                );
            }
        }
        return simplicity.Measures();
    }

    static void AddPacing(Simplicity simplicity, Pacing pacing, Limits limits)
    {
        var position = Array.IndexOf(PhasesInOrder, pacing.Phase);
        var distance = Durations.Distance(pacing.Length, pacing.Phase.Usual(limits));
        simplicity.AddDisturbance(position, distance, weight: pacing.Phase == Phase.SlowFall ? 2 : 1);
    }

    static void AddDisturbances(Simplicity simplicity, Transaction transaction)
    {
        var isVoidMessage = transaction.Operations.Count == 0;
        if (isVoidMessage)
            simplicity.AddDisturbanceWithOwnClock(simplicity.Clock);
        if (transaction.Pause != Time.Zero)
            simplicity.AddDisturbance(simplicity.Clock, transaction.Pause);
    }

    static void AddDisturbances(Simplicity simplicity, Operation operation)
    {
        var start = simplicity.Clock;
        if (operation.IsForAnother)
            simplicity.AddDisturbance(start);
        if (operation.Cut is { } cut)
            simplicity.AddDisturbance(start + cut.Slot.Clock, weight: cut.IsAbandoned ? 2 : 1);
        if (operation.Pause is { } pause)
            simplicity.AddDisturbance(start + Math.Min(pause.Slot.Clock, operation.Clocks), pause.Length);
        if (operation.Spike is { } spike)
            simplicity.AddDisturbance(SpikeSitesPerClock * (start + spike.Slot.Clock) + (int)spike.Site, spike.Width);
    }

    /// <summary>The slave's own address is the simplest, and after it a lower one is simpler.</summary>
    static int AddressRank(Operation operation, ScriptSpace space) =>
        operation.Address == space.Address ? 0 : 1 + operation.Address;
}
