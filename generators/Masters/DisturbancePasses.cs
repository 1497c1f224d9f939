namespace I2cConformance.Generators;

/// <summary>Passes that leave fewer disturbances, in earlier places.</summary>
internal static class DisturbancePasses
{
    /// <summary>How far into a message a stretch is tried in every slot. Deleting data brings later ones forward.</summary>
    const int EarlyClocks = 27;

    public static void Drop(ScenarioShrinker shrinker)
    {
        shrinker.Try(shrinker.Best.Select(message => new(message.Address, message.Direction, message.Data)));
        shrinker.Try(shrinker.Best.Select(message => message with { Stretches = [] }));
        shrinker.Try(shrinker.Best.Select(message => message with { DataValid = null }));
        for (var t = 0; t < shrinker.Best.Transfers.Count; t++)
        {
            shrinker.Try(t, shrinker.Best.Transfers[t] with { Pause = Time.Zero });
            shrinker.Try(t, shrinker.Best.Transfers[t] with { Stuck = null, StuckAt = null, FreedAfter = null });
            shrinker.Try(t, shrinker.Best.Transfers[t] with { Rival = null, Slope = null, HasWrongPec = false });
            _ = Plainer(shrinker.Best.Transfers[t]).Any(plainer => shrinker.Try(t, plainer));
        }
        foreach (var index in shrinker.MessageIndexes())
        {
            shrinker.Try(index, shrinker[index] with { DataValid = null });
            shrinker.Try(index, shrinker[index].Nacked(null));
            shrinker.DeleteRuns(
                () => shrinker[index].Stretches.Count,
                (start, length) =>
                    shrinker.Try(
                        index,
                        shrinker[index] with
                        {
                            Stretches = shrinker[index].Stretches.Without(start, length),
                        }
                    )
            );
            for (var s = 0; s < shrinker[index].Stretches.Count; s++)
                shrinker.Try(
                    index,
                    shrinker[index] with
                    {
                        Stretches = shrinker[index]
                            .Stretches.With(s, shrinker[index].Stretches[s] with { LateData = false }),
                    }
                );
        }
    }

    public static void MoveEarlier(ScenarioShrinker shrinker)
    {
        var indexes = shrinker.MessageIndexes();
        foreach (var index in indexes)
        {
            MessageIndex[] homes = [.. new[] { indexes[0], index with { Message = 0 }, index }.Distinct()];
            if (shrinker[index].NackAt is not null)
                _ = NacksElsewhere(shrinker, index, homes).Any(shrinker.Try);
            foreach (
                var stretch in shrinker[index].Stretches.Where(stretch => shrinker[index].Stretches.Contains(stretch))
            )
                _ = StretchElsewhere(shrinker, index, stretch, homes).Any(shrinker.Try);
        }
    }

    /// <summary>The same optional features, at their usual pace or in an earlier place.</summary>
    static IEnumerable<Transfer> Plainer(Transfer transfer) =>
        [
            .. transfer.Rival is not { } rival
                ? []
                : Enumerable
                    .Range(0, EarlyClocks)
                    .Select(clock => rival with { Contests = new(clock) })
                    .Prepend(rival with { Contests = null })
                    .Prepend(rival with { Clock = null })
                    .Select(other => transfer with { Rival = other }),
            // Who wins a bit depends on its value, so the address must move with it.
            .. from clock in Enumerable.Range(0, transfer.Rival is null ? 0 : 7)
            from address in new[] { 0x08, 0x08 | 0x40 >> clock }
            select transfer with
            {
                Rival = transfer.Rival! with { Contests = new(clock) },
                Messages = [transfer.Messages[0] with { Address = address }],
            },
            .. Enumerable
                .Range(0, transfer.StuckAt is null ? 0 : EarlyClocks)
                .Select(clock => transfer with { StuckAt = new(clock) }),
            .. transfer.FreedAfter is null
                ? []
                : new[] { transfer with { FreedAfter = null }, transfer with { FreedAfter = 1 } },
            .. transfer.Slope is not { } slope ? [] : new[] { transfer with { Slope = slope with { Threshold = 30 } } },
        ];

    static IEnumerable<Scenario> NacksElsewhere(ScenarioShrinker shrinker, MessageIndex index, MessageIndex[] homes)
    {
        var without = index.Replace(shrinker.Best, shrinker[index].Nacked(null));
        return from home in homes
            let message = shrinker[home]
            from refused in Enumerable.Range(
                0,
                message.Direction == Direction.Write ? Math.Min(message.Data.Count, 2) + 1 : 1
            )
            select home.Replace(without, message.Nacked(refused));
    }

    static IEnumerable<Scenario> StretchElsewhere(
        ScenarioShrinker shrinker,
        MessageIndex index,
        Stretch stretch,
        MessageIndex[] homes
    )
    {
        var bare = shrinker[index] with { Stretches = [.. shrinker[index].Stretches.Where(other => other != stretch)] };
        var without = index.Replace(shrinker.Best, bare);

        // A line stuck from the outset is the earliest endless stretch of all.
        if (stretch.Length == Time.Forever)
            yield return new(
                without.Transfers.With(index.Transfer, without.Transfers[index.Transfer] with { Stuck = Line.Scl })
            );
        foreach (var home in homes)
        {
            var message = home == index ? bare : shrinker[home];
            foreach (
                var slot in Enumerable
                    .Range(0, Math.Min(message.Clocks, EarlyClocks))
                    .Select(clock => new Slot(clock))
                    .Append(Slot.End)
            )
                yield return home.Replace(without, message.Stretched(slot, stretch.Length, stretch.LateData));
        }

        // The phases around a condition differ from a bit's, so the same fault may need another length at the first bit.
        foreach (var tenths in (int[])[9, 19, 50])
            yield return homes[0]
                .Replace(
                    without,
                    (homes[0] == index ? bare : shrinker[homes[0]]).Stretched(
                        new(0),
                        Durations.OnGrid(shrinker.Space.HighPhase * tenths / 10),
                        stretch.LateData
                    )
                );
    }
}
