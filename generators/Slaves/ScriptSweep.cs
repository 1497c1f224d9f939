namespace I2cConformance.Generators;

/// <summary>The systematic part of a slave's search: every address, each time on its own, and each disturbance at each clock.</summary>
internal static class ScriptSweep
{
    /// <summary>Undisturbed scripts first.</summary>
    public static IReadOnlyList<Script> Of(ScriptSpace space)
    {
        IEnumerable<Script>[] families =
        [
            Addresses(space),
            Paces(space),
            Cuts(space),
            Pauses(space),
            Spikes(space),
            Lengths(space),
            Places(space),
            Commands(space),
            Specials(space),
        ];
        return space.Dealt(Shapes(space).Select(space.Fit), families.Select(family => family.Select(space.Fit)));
    }

    static ValueList<byte> Pattern(int length, int seed = 0) =>
        [.. Enumerable.Range(seed, length).Select(index => (byte)(0x5A + 0x4B * index))];

    static Script Followed(Script first, Script second) => new([.. first.Transactions, .. second.Transactions]);

    static Script Sample(ScriptSpace space) => space.RoundTrip(space.Habits.Landmarks[0], Pattern(2));

    static IEnumerable<Script> Shapes(ScriptSpace space)
    {
        var (probe, read) = (space.Probe, Operation.Read(space.Address));
        return
        [
            Script.Of(probe),
            Script.Of(read),
            Script.Of(Operation.Write(space.Address, 0)),
            Script.Of(Operation.Read(space.Address, 2)),
            .. from first in new[] { probe, read }
            from second in new[] { probe, read }
            from script in new[] { Script.Of(first, second).Split(), Script.Of(first, second) }
            select script,
            Sample(space),
            Sample(space).Split(),
            Script.Of([.. Sample(space).Operations]),
            Script.Of([.. Enumerable.Repeat(probe, 20)]),
            Script.Of(Transaction.Of(), Transaction.Of(probe)),
            Script.Of(Transaction.Of(probe), Transaction.Of(), Transaction.Of(), Transaction.Of(read)),
        ];
    }

    static IEnumerable<Script> Addresses(ScriptSpace space)
    {
        var own = (byte)(space.Address << 1);
        foreach (var address in Enumerable.Range(0, 0x80))
            yield return Script.Of(Operation.Write(address), Operation.Read(address), space.Probe).Split();
        // A START byte, and a master code.
        foreach (var preamble in new[] { Operation.Read(0x00), Operation.Read(0x04) })
            yield return Script.Of(preamble, space.Probe);
        foreach (var address in space.OtherAddresses)
        {
            var other = new Operation(address, (Direction)(address & 1), [own, (byte)(own | 1), 0xFF])
            {
                IsForAnother = true,
            };
            yield return (address & 2) == 0 ? Script.Of(other, space.Probe) : Script.Of(other, space.Probe).Split();
        }

        // Another slave's data must not land in this one.
        foreach (var address in space.OtherAddresses.Take(1))
            yield return new([
                Sample(space).Transactions[0],
                Transaction.Of(
                    space.Writing(space.Habits.Landmarks[0], Pattern(2, 7)) with
                    {
                        Address = address,
                        IsForAnother = true,
                    }
                ),
                Sample(space).Transactions[1],
            ]);
    }

    static IEnumerable<Script> Paces(ScriptSpace space)
    {
        Script[] scripts = [Sample(space), space.RoundTrip(space.Habits.Landmarks[0], 0xFF, 0x00, 0xFF)];
        return from phase in Enum.GetValues<Phase>()
            let least = space.Least(phase)
            from length in phase == Phase.SlowFall
                ? [Time.Ns(1), Time.Ns(100), Time.Ns(299)]
                : Durations
                    .Ladder.Where(rung => rung > least && rung < space.Longest)
                    .Prepend(least)
                    .Append(space.Longest)
            from script in scripts
            select script.Paced(phase, length);
    }

    /// <summary>Messages in which the slave receives, sends ones, sends zeros and stands by, each with what sets it up.</summary>
    static IEnumerable<(Script Before, Operation Operation)> Subjects(ScriptSpace space)
    {
        var at = space.Habits.Landmarks[0];
        yield return (new([]), space.Writing(at, 0xFF, 0x00));
        foreach (var value in (byte[])[0xFF, 0x00])
            yield return (
                space
                    .RoundTrip(at, value, value)
                    .Select(operation => operation.Direction == Direction.Read ? space.Writing(at) : operation),
                Operation.Read(space.Address, 2)
            );
        foreach (var address in space.OtherAddresses.Take(1))
            yield return (new([]), Operation.Write(address, 0xFF) with { IsForAnother = true });
    }

    static IEnumerable<Script> Cuts(ScriptSpace space) =>
        from subject in Subjects(space)
        from clock in Enumerable.Range(0, subject.Operation.Clocks)
        let cut = subject.Operation with
        {
            Cut = new(new(clock)),
        }
        from disturbed in new[]
        {
            Script.Of(cut, space.Probe),
            Script.Of(cut),
            Script.Of(cut with { Cut = new(new(clock), IsAbandoned: true) }),
        }
        let next = Sample(space).Transactions
        select Followed(
            Followed(subject.Before, disturbed),
            new(next.With(0, next[0] with { Pause = space.Habits.Settling }))
        );

    static IEnumerable<Script> EachClock(ScriptSpace space, Func<Operation, Slot, IEnumerable<Operation>> disturb)
    {
        var script = Sample(space);
        return from index in OperationIndex.All(script)
            from clock in Enumerable.Range(0, index.In(script).Clocks)
            from disturbed in disturb(index.In(script), new(clock))
            select index.Replace(script, disturbed);
    }

    static IEnumerable<Script> Pauses(ScriptSpace space) =>
        EachClock(space, (operation, slot) =>
            [
                operation with
                {
                    Pause = new(slot.Clock == operation.Clocks - 1 ? Slot.End : slot, space.Longest),
                },
                operation with
                {
                    Pause = new(slot, space.Longest),
                },
            ]
        );

    static IEnumerable<Script> Spikes(ScriptSpace space) =>
        !space.HasSpikes
            ? []
            : EachClock(space, (operation, slot) =>
                Enum.GetValues<SpikeSite>()
                    .Select(site => operation with { Spike = new(slot, site, Pace.SpikeLimit - Time.Ns(1)) })
            );

    static IEnumerable<Script> Lengths(ScriptSpace space) =>
        Sweep
            .EdgeLengths.Append(space.LongestData)
            .Where(length => length <= space.LongestData)
            .Select(length => space.RoundTrip(0, Pattern(Math.Max(1, length - space.Habits.PointerLength), length)));

    /// <summary>Every value, every bit of the pointer, and each side of every landmark.</summary>
    static IEnumerable<Script> Places(ScriptSpace space)
    {
        var (first, bits) = (space.Habits.Landmarks[0], 8 * space.Habits.PointerLength);
        return
        [
            .. from run in Enumerable.Range(0, 128) select space.RoundTrip(first, (byte)run, (byte)~run),
            .. from at in space.Habits.Landmarks
            from offset in (int[])[0, -1, 1]
            from length in (int[])[1, 2, 4]
            select Followed(
                Script.Of(space.Reading(at + offset, length + 1)),
                space.RoundTrip(at + offset, Pattern(length, at))
            ),
            .. from bit in Enumerable.Range(0, bits)
            let trip = space.RoundTrip(first, 0xA5).Transactions
            select new Script([
                trip[0],
                Transaction.Of(space.Writing(first ^ 1 << bit, 0x5A)) with
                {
                    Pause = space.Habits.Settling,
                },
                trip[1],
            ]),
            .. from page in Enumerable.Range(0, bits == 0 ? 0 : 32)
            select Followed(Script.Of(space.Reading(8 * page, 8)), space.RoundTrip(8 * page, Pattern(8, page))),
        ];
    }

    /// <summary>Each alone, and each between a write and its read-back, which it must leave alone.</summary>
    static IEnumerable<Script> Specials(ScriptSpace space) =>
        space
            .Specials()
            .SelectMany(special =>
                new[]
                {
                    Script.Of(special),
                    Script.Of(Sample(space).Transactions[0], special, Sample(space).Transactions[1]),
                }
            );

    static IEnumerable<Script> Commands(ScriptSpace space) =>
        from command in space.Habits.Commands
        from pause in new[] { Time.Zero, Time.Ms(200), Time.Ms(1_500) }
        from at in space.Habits.Landmarks
        select Script.Of(Transaction.Of(command), space.Reading(at, 7) with { Pause = pause });
}
