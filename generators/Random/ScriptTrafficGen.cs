using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random undisturbed scripts. Each is a few episodes, such as a write and its read-back.</summary>
internal sealed class ScriptTrafficGen(ScriptSpace space)
{
    static readonly Gen<int> EpisodeCounts = Gen.Frequency(
        (5, Gen.Constant(1)),
        (4, Gen.Constant(2)),
        (1, Gen.Choose(3, 5))
    );

    static readonly Gen<int> OperationCounts = Gen.Frequency(
        (6, Gen.Constant(1)),
        (3, Gen.Constant(2)),
        (1, Gen.Choose(3, 6))
    );

    /// <summary>Whether a read-back begins at another place than its write.</summary>
    static readonly Gen<bool> IsReadShifted = Chance.OneIn(5);

    /// <summary>How far a read-back goes past the end of its write.</summary>
    static readonly Gen<int> ExtraBytes = Gen.Frequency((3, Gen.Constant(0)), (1, Gen.Choose(1, 3)));

    readonly OperationGen operationGen = new(space);

    public Gen<Script> Scripts()
    {
        var episodes = Gen.Frequency((5, RoundTrips()), (2, Reads()), (4, AnyTransactions()));
        var waits = Waits();
        return from drawn in episodes.ArraysOf(EpisodeCounts)
            let transactions = drawn.SelectMany(episode => episode).ToArray()
            from pauses in waits.ArrayOf(transactions.Length - 1)
            select WithPausesBetween(transactions, pauses);
    }

    /// <summary>A write, perhaps something else, and then a read at or near the same place.</summary>
    Gen<Transaction[]> RoundTrips()
    {
        var interruptions = Interruptions();
        return from pointer in operationGen.Pointers
            from data in operationGen.Payloads
            from between in interruptions
            from read in ReadBacks(pointer, data.Length)
            select (Transaction[])[Transaction.Of(space.Writing(pointer, [.. data])), .. between, read];
    }

    Gen<Transaction> ReadBacks(int pointer, int bytesWritten) =>
        from isShifted in IsReadShifted
        from shift in isShifted ? Gen.Choose(-2, bytesWritten) : Gen.Constant(0)
        from extra in ExtraBytes
        select space.Reading(pointer + shift, Math.Max(1, bytesWritten - shift + extra));

    /// <summary>
    /// What comes between a write and its read-back: nothing, anything, a void message or a special one.
    /// </summary>
    Gen<Transaction[]> Interruptions()
    {
        List<(int Weight, Gen<Transaction[]>)> choices =
        [
            (12, Gen.Constant<Transaction[]>([])),
            (5, AnyTransactions()),
            (1, Gen.Constant(Alone(Transaction.Of()))),
        ];
        var specials = SpecialTransactions.Of(space);
        if (specials.Count > 0)
            choices.Add((6, Gen.Elements(specials.ToArray()).Select(Alone)));
        return Gen.Frequency(choices);
    }

    Gen<Transaction[]> Reads() =>
        from pointer in operationGen.Pointers
        from length in Gen.Choose(1, 8)
        select Alone(space.Reading(pointer, length));

    Gen<Transaction[]> AnyTransactions() =>
        from operations in operationGen.Operations().ArraysOf(OperationCounts)
        select Alone(new Transaction([.. operations]));

    /// <summary>Mostly just long enough for a write to settle.</summary>
    Gen<Time> Waits() =>
        Gen.Frequency(
            (10, Gen.Constant(space.Habits.Settling)),
            (2, Gen.Constant(Time.Zero)),
            (1, DurationGen.Between(Time.Us(1), Time.Ms(10))),
            (1, DurationGen.Between(Time.Ms(10), Time.Seconds(5)))
        );

    static Transaction[] Alone(Transaction transaction) => [transaction];

    static Script WithPausesBetween(Transaction[] transactions, Time[] pauses)
    {
        var later = pauses.Select((pause, index) => transactions[index + 1] with { Pause = pause });
        return new([transactions[0], .. later]);
    }
}
