namespace I2cConformance.Generators;

/// <summary>
/// Why a slave cannot fairly be given a script, or some piece of one. Each objection completes "The case needs ...",
/// and null means that there is none.
/// </summary>
internal static class ScriptObjections
{
    public static string? To(Script script, ScriptSpace space) =>
        script.Pace.Pick(pacing => To(pacing, space))
        ?? script.Transactions.Pick(transaction => To(transaction, space))
        ?? script.Transactions.Pick(transaction => transaction.Operations.Pick(operation => To(operation, space)));

    public static string? To(Pacing pacing, ScriptSpace space)
    {
        var (phase, length) = pacing;
        if (phase == Phase.SlowFall)
            return ToSlowFall(length, space);

        var longest = Time.Max(space.Longest, phase.Usual(space.Limits));
        return length >= space.Least(phase) && length <= longest ? null : $"{phase.Name()} of {length}";
    }

    /// <summary>This looks only at how many operations the transaction has.</summary>
    public static string? To(Transaction transaction, ScriptSpace space) =>
        transaction.Operations.Count switch
        {
            0 when !space.Supports.Disturbances => "a void message",
            > 1 when !space.Supports.RepeatedStart => "a repeated START",
            var count when count > space.Supports.MaxMessages =>
                $"more than {Words.Count(space.Supports.MaxMessages, "message")} in a transfer",
            _ => null,
        };

    public static string? To(Operation operation, ScriptSpace space) =>
        ToWire(operation, space) ?? (IsMeantForOthers(operation, space) ? null : ToRequest(operation, space.Supports));

    static string? ToSlowFall(Time length, ScriptSpace space)
    {
        if (!space.HasSlowFalls)
            return "a slow fall of SCL";
        return length > Time.Zero && length < Pace.InternalHold ? null : $"an SCL fall of {length}";
    }

    /// <summary>Objections that hold whichever slave the operation is for.</summary>
    static string? ToWire(Operation operation, ScriptSpace space) =>
        operation switch
        {
            { Cut: not null } when !space.Supports.Disturbances => "a message cut short",
            { Spike: not null } when !space.HasSpikes => $"spikes in {space.Mode.Name()} mode",
            { Spike.Width: var width } when width <= Time.Zero || width >= Pace.SpikeLimit => $"a spike of {width}",
            { Pause.Length: var length } when length > space.Longest && !space.Supports.Smbus => $"a pause of {length}",
            { SinceStop: var wait } when wait > space.Longest => $"a pause of {wait}",
            { Direction: Direction.Read, Data.Count: 0 } => "empty reads",
            _ when IsDisturbedPastItsEnd(operation) => "a disturbance after the end of its message",
            _ => null,
        };

    /// <summary>Objections to an operation that the slave itself must answer.</summary>
    static string? ToRequest(Operation operation, Capabilities supports) =>
        operation switch
        {
            { IsForAnother: true } => $"another slave at 0x{operation.Address:X2}",
            { Direction: Direction.Read } when !supports.Read => "reads",
            { Direction: Direction.Write } when !supports.Write => "writes",
            { Data.Count: 0 } when !supports.EmptyWrite => "empty writes",
            _ when supports.MaxLength < Capabilities.LongestMessage && operation.Data.Count > supports.MaxLength =>
                $"messages of more than {Words.Count(supports.MaxLength, "byte")}",
            _ => null,
        };

    static bool IsDisturbedPastItsEnd(Operation operation) =>
        operation.Cut?.Slot.Clock >= operation.Clocks || operation.Spike?.Slot.Clock >= operation.Clocks;

    static bool IsMeantForOthers(Operation operation, ScriptSpace space) =>
        !space.Behaviour.Hears(operation.Address) || IsForAnotherTenBitSlave(operation, space);

    /// <summary>
    /// Slaves with 10-bit addresses can share a first byte. The second byte of a write tells them apart.
    /// </summary>
    static bool IsForAnotherTenBitSlave(Operation operation, ScriptSpace space) =>
        operation is { IsForAnother: true, Data: [var lowAddressByte, ..] }
        && space.Habits.Prefix is { } ownLowAddressByte
        && operation.Address == space.Address
        && (lowAddressByte != ownLowAddressByte || operation.Direction == Direction.Read);
}
