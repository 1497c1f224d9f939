namespace I2cConformance.Generators;

/// <summary>Passes that leave a script fewer disturbances, in earlier places.</summary>
internal static class ProvocationPasses
{
    /// <summary>How far into a message a disturbance is tried at every clock. Deleting data brings later ones forward.</summary>
    const int EarlyClocks = 27;

    public static void Drop(ScriptShrinker shrinker)
    {
        shrinker.Try(
            shrinker.Best.Select(operation => operation with { Cut = null, Pause = null, Spike = null }) with
            {
                Pace = [],
            }
        );
        foreach (var (phase, _) in shrinker.Best.Pace)
            shrinker.Try(shrinker.Best.Paced(phase, null));

        // A slow fall is also a hold time of zero and a longer high phase. A late bit is also a long low phase.
        var sharp = shrinker.Best.WithSharpFalls(shrinker.Space.Limits);
        foreach (var kept in (Phase[])[Phase.DataHold, Phase.StartHold, Phase.High])
            shrinker.Try(shrinker.Best.Paced(Phase.SlowFall, null).Paced(kept, sharp.Given(kept)));
        foreach (
            var (phase, _) in shrinker.Best.Pace.Where(pacing => pacing.Phase is Phase.DataHold or Phase.DataSetup)
        )
            shrinker.Try(
                shrinker.Best.Paced(phase, null).Paced(Phase.Low, Pace.Of(shrinker.Best, shrinker.Space.Limits).Low)
            );

        for (var t = 0; t < shrinker.Best.Transactions.Count; t++)
            shrinker.Try(shrinker.Best.Transactions.With(t, shrinker.Best.Transactions[t] with { Pause = Time.Zero }));
        foreach (var index in shrinker.Indexes)
        {
            shrinker.Try(index, shrinker[index] with { Cut = null });
            shrinker.Try(index, shrinker[index] with { Pause = null });
            shrinker.Try(index, shrinker[index] with { Spike = null });
            shrinker.Try(index, shrinker[index] with { IsForAnother = false });
            // The clocks that clear the bus can pass for the rest of a read's address, or for a byte.
            if (shrinker[index] is { Cut.IsAbandoned: true } abandoned)
                _ = new[] { abandoned, Operation.Read(abandoned.Address) }
                    .SelectMany(operation => Slots(operation).Select(slot => operation with { Cut = new(slot) }))
                    .Prepend(abandoned with { Cut = null, Data = [.. abandoned.Data, 0xFF] })
                    .Any(plainer => shrinker.Try(index, plainer));
        }
    }

    public static void MoveEarlier(ScriptShrinker shrinker)
    {
        // A race that one time wins only in narrow windows, another may win outright.
        foreach (var (phase, _) in shrinker.Best.Pace)
            _ = ScriptSimplicity
                .Phases.TakeWhile(earlier => earlier != phase)
                .Any(earlier =>
                    shrinker.Try(shrinker.Best.Paced(phase, null).Paced(earlier, shrinker.Space.Least(earlier)))
                );

        var indexes = shrinker.Indexes;
        foreach (var index in indexes)
        {
            if (shrinker[index].Cut is { } cut)
                _ = Slots(shrinker[index])
                    .Any(slot => shrinker.Try(index, shrinker[index] with { Cut = cut with { Slot = slot } }));
            if (shrinker[index].Pause is { } pause)
                Move(shrinker[index] with { Pause = null }, (home, slot) =>
                    [home with { Pause = pause with { Slot = slot } }]
                );
            if (shrinker[index].Spike is { } spike)
                Move(shrinker[index] with { Spike = null }, (home, slot) =>
                    Enum.GetValues<SpikeSite>().Select(site => home with { Spike = new(slot, site, spike.Width) })
                );

            void Move(Operation bare, Func<Operation, Slot, IEnumerable<Operation>> place)
            {
                var without = index.Replace(shrinker.Best, bare);
                _ = (
                    from home in new[] { indexes[0], index }.Distinct()
                    from slot in Slots(home.In(without))
                    from placed in place(home.In(without), slot)
                    select home.Replace(without, placed)
                ).Any(shrinker.Try);
            }
        }
    }

    static IEnumerable<Slot> Slots(Operation operation) =>
        Enumerable.Range(0, Math.Min(operation.Clocks, EarlyClocks)).Select(clock => new Slot(clock));
}
