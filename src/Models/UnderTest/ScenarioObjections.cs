namespace I2cConformance.Models;

/// <summary>
/// Finds the first thing in a scenario that a master has not claimed, or that the suite cannot play. Each method gives
/// words that complete "The case needs ...", or null if it has no objection.
/// </summary>
internal sealed class ScenarioObjections(Capabilities supports)
{
    const int GeneralCallAddress = 0x00;

    public string? To(Scenario scenario)
    {
        // The two would share one row of the trace.
        if (scenario.HasRival && scenario.HasBlocker)
            return "both a rival and a device that blocks SDA";
        return scenario.Transfers.Pick(transfer => ToFeatures(transfer) ?? ToBasics(transfer));
    }

    /// <summary>Checks what a master must claim before it is tried with it.</summary>
    string? ToFeatures(Transfer transfer) =>
        ToRival(transfer) ?? ToBlocker(transfer) ?? ToEdges(transfer) ?? ToWrongPec(transfer) ?? ToAddresses(transfer);

    /// <summary>Checks what every master is tried with, unless it disclaims it.</summary>
    string? ToBasics(Transfer transfer) => ToStuckLine(transfer) ?? ToShape(transfer.Messages) ?? ToMessages(transfer);

    string? ToRival(Transfer transfer)
    {
        if (transfer.Rival is not { } rival)
            return null;
        if (!supports.MultiMaster)
            return "a second master";
        if (!IsOneUnstretchedMessage(transfer) || transfer.Stuck is not null || transfer.Slope is not null)
            return "a rival beside a second message, a stretch, a stuck line or slow edges";

        var message = transfer.Messages[0];
        if (supports.Pec || !IsOrdinary(message.Address))
            return "a rival for a packet error code or a special address";

        // The slave would take a rival that came first with the same address for the master under test.
        var hasOtherAddress = rival.Contests is { Clock: < ByteLayout.DirectionPosition };
        if (rival.Entry != RivalEntry.With && !hasOtherAddress)
            return "a rival that may come first to the same address";
        if (rival.Contests is { } slot && !Rival.CanContest(message, slot.Clock))
            return "a rival for a bit that no master sends";
        return null;
    }

    string? ToBlocker(Transfer transfer)
    {
        if (!transfer.HasBlocker)
            return null;
        if (!supports.Recovery)
            return "recovery";
        if (transfer.Stuck != Line.Sda || !IsOneUnstretchedMessage(transfer))
            return "a blocked SDA beside a second message or a stretch";
        if (transfer.StuckAt is { } slot && slot.Clock >= transfer.Messages[0].Clocks)
            return "SDA stuck after the end of its message";
        return null;
    }

    string? ToEdges(Transfer transfer)
    {
        // A master that gives its own rise time is tried with no other, except beside a rival, where edges are instant.
        var ownRiseTime = supports.RiseTime;
        if (transfer.Slope is not { } slope)
            return ownRiseTime is not null && transfer.Rival is null ? "instant edges" : null;
        var isClaimed = ownRiseTime is null ? supports.SlowEdges : slope.RiseTime == ownRiseTime;
        return isClaimed ? null : "slow edges";
    }

    string? ToWrongPec(Transfer transfer)
    {
        if (!transfer.HasWrongPec)
            return null;
        var slaveSendsPec = supports.Pec && transfer.Messages[^1] is { Direction: Direction.Read, Data.Count: > 0 };
        return slaveSendsPec ? null : "a wrong packet error code";
    }

    string? ToAddresses(Transfer transfer)
    {
        Message? previous = null;
        foreach (var message in transfer.Messages.AsSpan())
        {
            if (!IsWellAddressed(message, previous))
                return $"that use of address 0x{message.Address:X2}";
            previous = message;
        }
        return null;
    }

    /// <summary>Whether a message to a special address has the form that the standard gives it.</summary>
    bool IsWellAddressed(Message message, Message? previous)
    {
        if (IsOrdinary(message.Address) || supports.Addresses.Contains(message.Address))
            return true;

        // The second byte of a general call must not be 0x00 (UM10204 3.1.13).
        if (message is { Address: GeneralCallAddress, Direction: Direction.Write })
            return message.Data is not [0x00, ..];
        return !FirstByte.IsTenBitPrefix(message.Address) || IsTenBitMessage(message, previous);
    }

    /// <summary>A write begins with the address's low byte, and a read follows a write of only that byte.</summary>
    bool IsTenBitMessage(Message message, Message? previous)
    {
        if (!supports.TenBit || supports.RegistersOnly || supports.Pec)
            return false;
        if (message.Direction == Direction.Write)
            return message.Data.Count > 0;
        return previous is { Direction: Direction.Write, Data.Count: 1 } && previous.Address == message.Address;
    }

    string? ToStuckLine(Transfer transfer) =>
        transfer.Stuck switch
        {
            not null when !supports.StuckLines => "stuck lines",
            Line.Scl when !supports.Stretching => "clock stretching",
            _ => null,
        };

    string? ToShape(ValueList<Message> messages)
    {
        if (supports.RegistersOnly)
            return IsRegisterAccess(messages) ? null : "anything but a register write or a register read";
        if (messages.Count > 1 && !supports.RepeatedStart)
            return "a repeated START";
        if (messages.Count > supports.MaxMessages)
            return $"more than {Words.Count(supports.MaxMessages, "message")} in a transfer";
        return null;
    }

    /// <summary>A register read begins by writing the register's number, which needs no claim to writes.</summary>
    string? ToMessages(Transfer transfer) =>
        ToMessage(transfer.Messages[^1], mayWrite: supports.Write)
        ?? transfer.Messages.Pick(message => ToMessage(message, mayWrite: supports.Write || supports.RegistersOnly));

    string? ToMessage(Message message, bool mayWrite) =>
        message switch
        {
            { Stretches.Count: > 0 } when !supports.Stretching => "clock stretching",
            _ when !supports.StuckLines && HasEndlessStretch(message) => "stuck lines",
            { Direction: Direction.Read } when !supports.Read => "reads",
            { Direction: Direction.Write } when !mayWrite => "writes",
            { Direction: Direction.Read, Data.Count: 0 } when !supports.EmptyRead => "empty reads",
            { Direction: Direction.Write, Data.Count: 0 } when !supports.EmptyWrite => "empty writes",
            _ when IsTooLong(message) => $"messages of more than {Words.Count(supports.MaxLength, "byte")}",
            _ when !IsReachable(message.Address) => $"address 0x{message.Address:X2}",
            _ => null,
        };

    /// <summary>The default length only bounds the generators, so a case that a user wrote may be longer.</summary>
    bool IsTooLong(Message message) =>
        supports.MaxLength < Capabilities.LongestMessage && message.Data.Count > supports.MaxLength;

    bool IsReachable(int address) => supports.Addresses.Count == 0 || supports.Addresses.Contains(address);

    /// <summary>Whether an address is outside the two reserved groups (UM10204 3.1.12).</summary>
    static bool IsOrdinary(int address) => address is >= 0x08 and <= 0x77;

    static bool IsOneUnstretchedMessage(Transfer transfer) => transfer.Messages is [{ Stretches.Count: 0 }];

    static bool HasEndlessStretch(Message message) => message.Stretches.Any(stretch => stretch.Length == Time.Forever);

    static bool IsRegisterAccess(ValueList<Message> messages) => IsRegisterWrite(messages) || IsRegisterRead(messages);

    static bool IsRegisterWrite(ValueList<Message> messages) =>
        messages is [{ Direction: Direction.Write, Data.Count: >= 2 }];

    static bool IsRegisterRead(ValueList<Message> messages) =>
        messages is [{ Direction: Direction.Write, Data.Count: 1 }, { Direction: Direction.Read, Data.Count: >= 1 }]
        && messages[0].Address == messages[1].Address;
}
