namespace I2cConformance.Models;

/// <summary>What the generated master does next. All but the first two begin with SCL falling, and all end with it high.</summary>
internal enum Step
{
    Start,
    VoidStop,
    Bit,
    Restart,
    Stop,
}

/// <param name="Step">What it is.</param>
/// <param name="Sda">The level that the master leaves on SDA.</param>
/// <param name="OtherSda">The level that another slave leaves on it.</param>
internal readonly record struct Move(Step Step, bool Sda = true, bool OtherSda = true)
{
    /// <summary>Added to the low phase.</summary>
    public Time Pause { get; init; }

    /// <summary>A START comes no sooner than this after the last STOP.</summary>
    public Time SinceStop { get; init; }

    /// <summary>The master has gone, and SCL stays high until it is back.</summary>
    public bool Lingers { get; init; }

    public Spike? Spike { get; init; }

    /// <summary>It comes before High-speed mode is entered, and has the usual times of Fast mode.</summary>
    public bool IsPreamble { get; init; }
}

/// <summary>The generated master's protocol layer: it turns a script into moves, as the answers come in.</summary>
internal sealed class Moves(Script script, bool isHighSpeed)
{
    static readonly Operation MasterCode = Operation.Read(0x04);

    /// <summary>A slave frees SDA within nine clocks. This is twice that.</summary>
    const int MostTries = 18;

    /// <summary>Whether SDA was high in the last move: a 1, a NACK, or a line free for a condition.</summary>
    public bool SawHigh { get; set; }

    public IEnumerable<Move> All()
    {
        foreach (var transaction in script.Transactions)
        {
            var operations = transaction.Operations;
            yield return new(Step.Start)
            {
                SinceStop = Time.Max(transaction.Pause, operations is [var first, ..] ? first.SinceStop : Time.Zero),
                IsPreamble = isHighSpeed,
            };
            for (var clock = 0; clock <= 9 && isHighSpeed && operations.Count > 0; clock++)
                yield return clock < 9 ? Bit(MasterCode, clock) with { IsPreamble = true } : new(Step.Restart);
            if (operations.Count == 0)
                yield return new(Step.VoidStop);
            for (var index = 0; index < operations.Count; index++)
            {
                var (operation, clock) = (operations[index], 0);
                for (
                    var isRefused = false;
                    clock < operation.Clocks && clock != operation.Cut?.Slot.Clock && !isRefused;
                    clock++
                )
                {
                    yield return Disturbed(Bit(operation, clock), operation, new(clock));
                    isRefused = SawHigh && clock % 9 == 8 && MasterSends(operation, clock);
                }
                if (operation.Cut is { IsAbandoned: true } cut && cut.Slot.Clock == clock)
                    for (var clearing = 0; clearing <= 9; clearing++)
                        yield return new(Step.Bit) { Lingers = clearing == 0 };

                var ending =
                    index + 1 < operations.Count
                        ? new Move(Step.Restart) { SinceStop = operations[index + 1].SinceStop }
                        : new Move(Step.Stop, Sda: false);
                yield return Disturbed(ending, operation, Slot.End);
                for (var tries = 1; tries < MostTries && !SawHigh; tries++)
                    yield return ending;
                if (!SawHigh)
                    yield break;
            }
        }
    }

    public static bool MasterSends(Operation operation, int clock) =>
        clock < 9 || operation.Direction == Direction.Write;

    public static Move Bit(Operation operation, int clock)
    {
        var (index, position) = Math.DivRem(clock, 9);
        var value = index == 0 ? operation.Address << 1 | (int)operation.Direction : operation.Data[index - 1];
        var bit = (value << position & 0x80) != 0;
        return (MasterSends(operation, clock), IsAcknowledge: position == 8) switch
        {
            (true, false) => new(Step.Bit, bit),
            (true, true) => new(Step.Bit, OtherSda: !operation.IsForAnother),
            (false, false) => new(Step.Bit, OtherSda: bit || !operation.IsForAnother),
            _ => new(Step.Bit, Sda: index == operation.Data.Count),
        };
    }

    static Move Disturbed(Move move, Operation operation, Slot slot) =>
        operation is { Pause: null, Spike: null }
            ? move
            : move with
            {
                Pause = operation.Pause?.Slot == slot ? operation.Pause.Length : Time.Zero,
                Spike = operation.Spike?.Slot == slot ? operation.Spike : null,
            };
}
