namespace I2cConformance.Models;

/// <summary>
/// The generated master's protocol layer, which turns a script into moves. They are made one at a time, because each
/// may depend on the slave's answer to the one before.
/// </summary>
internal sealed class ScriptMoves(Script script, bool isHighSpeed)
{
    /// <summary>A slave that holds SDA frees it within this many clocks (UM10204 3.1.16).</summary>
    const int BusClearClocks = 9;

    /// <summary>How often a repeated START or a STOP is tried before the master gives up.</summary>
    const int MostTries = 2 * BusClearClocks;

    /// <summary>The master code 0000 1001, which has the bits of a read from address 0x04.</summary>
    static readonly Operation MasterCode = Operation.Read(0x04);

    /// <summary>
    /// Whether SDA was high in the last clock: a 1, a NACK, or a line that was free for a condition. The master sets
    /// this before it asks for the next move.
    /// </summary>
    public bool WasSdaHigh { get; set; }

    public IEnumerable<MasterMove> All()
    {
        foreach (var transaction in script.Transactions)
        {
            foreach (var move in Opening(transaction))
                yield return move;

            var operations = transaction.Operations;
            for (var index = 0; index < operations.Count; index++)
            {
                foreach (var move in Bytes(operations[index]))
                    yield return move;

                var next = index + 1 < operations.Count ? operations[index + 1] : null;
                foreach (var move in Closing(operations[index], next))
                    yield return move;

                // The slave never let go of SDA, so no more of the script can be played.
                if (!WasSdaHigh)
                    yield break;
            }
        }
    }

    /// <summary>The START, and then the STOP of a void message or the entry to High-speed mode.</summary>
    IEnumerable<MasterMove> Opening(Transaction transaction)
    {
        var operations = transaction.Operations;
        var sinceStop = Time.Max(transaction.Pause, operations is [var first, ..] ? first.SinceStop : Time.Zero);
        yield return new MasterMove(MoveKind.Start) { SinceStop = sinceStop, IsPreamble = isHighSpeed };

        if (operations.Count == 0)
        {
            yield return new MasterMove(MoveKind.VoidStop);
        }
        else if (isHighSpeed)
        {
            for (var clock = 0; clock < ByteClocks.Count; clock++)
            {
                var bit = MasterMove.Bit(MasterCode, new Slot(clock));
                yield return bit with
                {
                    IsPreamble = true,
                };
            }
            yield return new MasterMove(MoveKind.RepeatedStart);
        }
    }

    /// <summary>The clocks of the address and the data, up to any NACK or cut.</summary>
    IEnumerable<MasterMove> Bytes(Operation operation)
    {
        var clock = 0;
        var isRefused = false;
        while (clock < operation.Clocks && clock != operation.Cut?.Slot.Clock && !isRefused)
        {
            var slot = new Slot(clock);
            yield return Disturbed(MasterMove.Bit(operation, slot), operation, slot);
            isRefused = WasSdaHigh && slot.IsAcknowledge && ByteLayout.MasterSends(operation.Direction, slot);
            clock++;
        }

        if (operation.Cut is { IsAbandoned: true } cut && cut.Slot.Clock == clock)
        {
            yield return new MasterMove(MoveKind.Bit) { Abandons = true };
            for (var count = 0; count < BusClearClocks; count++)
                yield return new MasterMove(MoveKind.Bit);
        }
    }

    /// <summary>The repeated START or the STOP, tried in each clock until SDA is free for it.</summary>
    IEnumerable<MasterMove> Closing(Operation operation, Operation? next)
    {
        var condition = next is null
            ? new MasterMove(MoveKind.Stop, Sda: false)
            : new MasterMove(MoveKind.RepeatedStart) { SinceStop = next.SinceStop };
        yield return Disturbed(condition, operation, Slot.End);
        for (var tries = 1; tries < MostTries && !WasSdaHigh; tries++)
            yield return condition;
    }

    /// <summary>The move, with any pause or spike that the operation has in its slot.</summary>
    static MasterMove Disturbed(MasterMove move, Operation operation, Slot slot)
    {
        if (operation.Pause is { } pause && pause.Slot == slot)
            move = move with { Pause = pause.Length };
        if (operation.Spike is { } spike && spike.Slot == slot)
            move = move with { Spike = spike };
        return move;
    }
}
