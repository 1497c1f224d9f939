namespace I2cConformance.Generators;

/// <summary>Shrink passes that move a script's disturbances to earlier places.</summary>
internal static class ScriptPositionPasses
{
    /// <summary>Tries a cut earlier in its operation, and a pause or a spike in the first operation too.</summary>
    public static void MoveEarlier(ScriptShrinker shrinker)
    {
        foreach (var pacing in shrinker.Best.Pace)
            MovePacing(shrinker, pacing.Phase);

        var indexes = shrinker.Indexes();
        foreach (var index in indexes)
        {
            var destinations = new[] { indexes[0], index }.Distinct().ToArray();
            if (shrinker[index].Cut is { } cut)
                MoveCut(shrinker, index, cut);
            if (shrinker[index].Pause is { } pause)
                MovePause(shrinker, index, pause, destinations);
            if (shrinker[index].Spike is { } spike)
                MoveSpike(shrinker, index, spike, destinations);
        }
    }

    /// <summary>
    /// A fault that needs one phase at a certain length may also show with a simpler phase at its shortest.
    /// </summary>
    static void MovePacing(ScriptShrinker shrinker, Phase phase)
    {
        var without = shrinker.Best.Paced(phase, length: null);
        var simplerPhases = ScriptSimplicity.PhasesInOrder.TakeWhile(other => other != phase);
        shrinker.TryInOrder(simplerPhases.Select(simpler => without.Paced(simpler, shrinker.Space.Least(simpler))));
    }

    static void MoveCut(ScriptShrinker shrinker, OperationIndex index, Cut cut) =>
        shrinker.TryInOrder(
            from slot in MessageSlots.Early(shrinker[index].Clocks)
            select index.Change(shrinker.Best, operation => operation with { Cut = cut with { Slot = slot } })
        );

    static void MovePause(ScriptShrinker shrinker, OperationIndex index, Pause pause, OperationIndex[] destinations)
    {
        var without = index.Change(shrinker.Best, operation => operation with { Pause = null });
        shrinker.TryInOrder(
            from destination in destinations
            from slot in MessageSlots.Early(destination.In(without).Clocks)
            select destination.Change(without, operation => operation with { Pause = new(slot, pause.Length) })
        );
    }

    static void MoveSpike(ScriptShrinker shrinker, OperationIndex index, Spike spike, OperationIndex[] destinations)
    {
        var without = index.Change(shrinker.Best, operation => operation with { Spike = null });
        shrinker.TryInOrder(
            from destination in destinations
            from slot in MessageSlots.Early(destination.In(without).Clocks)
            from site in Enum.GetValues<SpikeSite>()
            select destination.Change(without, operation => operation with { Spike = new(slot, site, spike.Width) })
        );
    }
}
