using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>FsCheck generators of scripts and their parts.</summary>
public static class ScriptGen
{
    static readonly Gen<bool> Coin = Gen.Elements(false, true);

    /// <summary>
    /// Whole scripts that the slave supports. Each kind of trouble is off in most of them, which lets the rest go deep.
    /// </summary>
    public static Gen<Script> Scripts(ScriptSpace space)
    {
        var traffic = Traffic(space);
        var (paces, cuts, pauses, spikes) = (Paces(space), Cuts(), Pauses(space), Spikes());
        return from draws in Gen.Choose(0, 99).ArrayOf(5)
            from plain in traffic
            from pace in draws[0] < 45 ? paces : Gen.Constant<ValueList<Pacing>>([])
            from cut in Disturbed(plain, draws[1] < 25, cuts)
            from paused in Disturbed(cut, draws[2] < 12, pauses)
            from spiked in Disturbed(paused, draws[3] < 20 && space.HasSpikes, spikes)
            select space.Fit((draws[4] < 15 ? spiked.Split() : spiked) with { Pace = pace });
    }

    /// <summary>Undisturbed traffic: writes, reads of the same places, commands, and messages for others.</summary>
    public static Gen<Script> Traffic(ScriptSpace space)
    {
        var (operations, pointers, data) = (Operations(space), Pointers(space), Payloads(space));
        var waits = Gen.Frequency(
            (10, Gen.Constant(space.Habits.Settling)),
            (2, Gen.Constant(Time.Zero)),
            (1, ScenarioGen.Between(Time.Us(1), Time.Ms(10))),
            (1, ScenarioGen.Between(Time.Ms(10), Time.Seconds(5)))
        );
        var between = Gen.Frequency(
            (12, Gen.Constant<Transaction[]>([])),
            (5, Chains(operations).Select(chain => new[] { chain })),
            (1, Gen.Constant<Transaction[]>([Transaction.Of()])),
            (
                SpecialTransactions.Of(space).Count > 0 ? 6 : 0,
                Gen.Elements(
                    SpecialTransactions.Of(space).DefaultIfEmpty(Transaction.Of()).Select(special => new[] { special })
                )
            )
        );
        var roundTrips =
            from at in pointers
            from payload in data
            from others in between
            from shift in Gen.Frequency((4, Gen.Constant(0)), (1, Gen.Choose(-2, payload.Count)))
            from extra in Gen.Frequency((3, Gen.Constant(0)), (1, Gen.Choose(1, 3)))
            select (Transaction[])
                [
                    Transaction.Of(space.Writing(at, payload)),
                    .. others,
                    space.Reading(at + shift, Math.Max(1, payload.Count - shift + extra)),
                ];
        var episodes = Gen.Frequency(
            (5, roundTrips),
            (2, from at in pointers from length in Gen.Choose(1, 8) select new[] { space.Reading(at, length) }),
            (4, Chains(operations).Select(chain => new[] { chain }))
        );
        return from count in Gen.Frequency((5, Gen.Constant(1)), (4, Gen.Constant(2)), (1, Gen.Choose(3, 5)))
            from drawn in episodes.ArrayOf(count)
            let transactions = drawn.SelectMany(episode => episode).ToArray()
            from pauses in waits.ArrayOf(transactions.Length)
            select new Script([
                .. transactions.Select(
                    (transaction, index) => index == 0 ? transaction : transaction with { Pause = pauses[index] }
                ),
            ]);
    }

    /// <summary>Single messages of every kind.</summary>
    public static Gen<Operation> Operations(ScriptSpace space)
    {
        var own = Gen.Elements([.. space.OwnAddresses]);
        var lookAlikes = Gen.Elements<byte>(
            (byte)(space.Address << 1),
            (byte)(space.Address << 1 | 1),
            (byte)space.Address,
            0x00,
            0xFF
        );
        var neighbours = Gen.Elements([
            .. space
                .OtherAddresses.Where(address => int.PopCount(address ^ space.Address) == 1)
                .DefaultIfEmpty(space.Address),
        ]);
        var foreign =
            from address in Gen.OneOf(Gen.Elements([.. space.OtherAddresses.DefaultIfEmpty(space.Address)]), neighbours)
            from isRead in Coin
            from length in Gen.Choose(1, 3)
            from data in Gen.OneOf(
                lookAlikes.ArrayOf(length).Select(bytes => ValueList.Create<byte>(bytes)),
                ScenarioGen.Data(length)
            )
            select new Operation(address, isRead ? Direction.Read : Direction.Write, data) { IsForAnother = true };
        return Gen.Frequency(
            (2, own.Select(address => Operation.Write(address))),
            (3, from address in own from length in Gen.Choose(1, 4) select Operation.Read(address, length)),
            (2, Pointers(space).Select(at => space.Writing(at))),
            (
                3,
                from address in own
                from at in Pointers(space)
                from data in Payloads(space)
                select space.Writing(at, data) with
                {
                    Address = address,
                }
            ),
            (
                1,
                from length in Gen.Choose(1, 4)
                from data in ScenarioGen.Data(length)
                select Operation.Write(space.Address, data)
            ),
            (3, foreign),
            (
                1,
                from address in Gen.OneOf(Gen.Choose(0, 0x7F), Gen.Choose(-8, 7).Select(reserved => reserved & 0x7F))
                from isRead in Coin
                select isRead ? Operation.Read(address) : Operation.Write(address)
            ),
            (
                space.Habits.Commands.Count > 0 ? 4 : 0,
                Gen.Elements([.. space.Habits.Commands.DefaultIfEmpty(space.Probe)])
            )
        );
    }

    /// <summary>One to three of the master's times, each at its limit, near it, or anywhere up to very long.</summary>
    public static Gen<ValueList<Pacing>> Paces(ScriptSpace space) =>
        from count in Gen.Frequency((3, Gen.Constant(1)), (2, Gen.Choose(2, 3)))
        from chosen in Gen.OneOf(
                Enum.GetValues<Phase>()
                    .Select(phase => Lengths(space, phase).Select(length => new Pacing(phase, length)))
            )
            .ArrayOf(count)
        select (ValueList<Pacing>)[.. chosen.DistinctBy(pacing => pacing.Phase).OrderBy(pacing => pacing.Phase)];

    static Gen<Time> Lengths(ScriptSpace space, Phase phase)
    {
        var (least, floor) = (space.Least(phase), Time.Max(space.Least(phase), Time.Ns(1)));
        return phase == Phase.SlowFall
            ? Gen.OneOf(Gen.Constant(299), Gen.Choose(1, 299)).Select(length => Time.Ns(length))
            : Gen.Frequency(
                (2, Gen.Constant(least)),
                (3, ScenarioGen.Between(floor, Time.Max(floor, space.Limits.Period * 4))),
                (1, ScenarioGen.Between(floor, Time.Max(floor, space.Longest)))
            );
    }

    static Gen<int> Pointers(ScriptSpace space) =>
        Gen.Frequency(
            (3, Gen.Elements([.. space.Habits.Landmarks])),
            (
                2,
                from at in Gen.Elements([.. space.Habits.Landmarks])
                from offset in Gen.Choose(-3, 3)
                select at + offset
            ),
            (2, Gen.Choose(0, 0xFFFF))
        );

    static Gen<ValueList<byte>> Payloads(ScriptSpace space) =>
        Gen.Frequency((88, Gen.Choose(1, 3)), (10, Gen.Choose(4, 20)), (2, ScenarioGen.Lengths(1, space.LongestData)))
            .SelectMany(ScenarioGen.Data);

    static Gen<Transaction> Chains(Gen<Operation> operations) =>
        from count in Gen.Frequency((6, Gen.Constant(1)), (3, Gen.Constant(2)), (1, Gen.Choose(3, 6)))
        from chain in operations.ArrayOf(count)
        select new Transaction([.. chain]);

    static Gen<Func<Operation, Slot, Operation>> Cuts() =>
        Gen.Elements(false, false, true)
            .Select(isAbandoned =>
                (Func<Operation, Slot, Operation>)((operation, slot) => operation with { Cut = new(slot, isAbandoned) })
            );

    static Gen<Func<Operation, Slot, Operation>> Pauses(ScriptSpace space) =>
        from length in ScenarioGen.Between(Time.Ns(1), space.Longest)
        from isAtEnd in Gen.Elements(false, false, false, true)
        select (Func<Operation, Slot, Operation>)(
            (operation, slot) =>
                operation with
                {
                    Pause = new(isAtEnd ? Slot.End : slot, Time.Min(length, space.Longest)),
                }
        );

    static Gen<Func<Operation, Slot, Operation>> Spikes() =>
        from site in Gen.Elements(Enum.GetValues<SpikeSite>())
        from width in Gen.OneOf(Gen.Constant(49), Gen.Choose(1, 49))
        select (Func<Operation, Slot, Operation>)(
            (operation, slot) => operation with { Spike = new(slot, site, Time.Ns(width)) }
        );

    /// <summary>One or two operations disturbed, each at any clock. The acknowledge clocks are favoured.</summary>
    static Gen<Script> Disturbed(Script script, bool isOn, Gen<Func<Operation, Slot, Operation>> disturbances) =>
        !isOn || OperationIndex.All(script) is not [_, ..] indexes
            ? Gen.Constant(script)
            : from count in Gen.Elements(1, 1, 2)
            from changes in (
                from index in Gen.Elements(indexes)
                from clock in Gen.Choose(0, index.In(script).Clocks - 1)
                from isAtAcknowledge in Gen.Elements(false, false, false, true)
                from disturb in disturbances
                select (index, Slot: isAtAcknowledge ? Slot.Ack(clock / 9) : new(clock), disturb)
            ).ArrayOf(count)
            select changes.Aggregate(script, (others, change) =>
                change.index.Replace(others, change.disturb(change.index.In(others), change.Slot))
            );
}
