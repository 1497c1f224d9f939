namespace I2cConformance.Models;

/// <summary>What a target claims to do. What it disclaims is not generated, and the report says so.</summary>
public sealed record Capabilities
{
    /// <summary>The longest message that the generators make.</summary>
    public const int LongestMessage = 300;

    public bool Stretching { get; init; } = true;

    public bool RepeatedStart { get; init; } = true;

    public bool Read { get; init; } = true;

    public bool Write { get; init; } = true;

    /// <summary>A write of no bytes: the usual probe for a device.</summary>
    public bool EmptyWrite { get; init; } = true;

    /// <summary>A read of no bytes. The standard leaves it open, since a slave's first bit can block the STOP.</summary>
    public bool EmptyRead { get; init; }

    /// <summary>False for a master whose calls do not say whether they worked.</summary>
    public bool Status { get; init; } = true;

    /// <summary>Whether to try the master on a bus with a line stuck low.</summary>
    public bool StuckLines { get; init; } = true;

    /// <summary>The most data bytes in one message.</summary>
    public int MaxLength { get; init; } = LongestMessage;

    /// <summary>The most messages in one transfer.</summary>
    public int MaxMessages { get; init; } = int.MaxValue;

    /// <summary>The only addresses that the master can reach. Empty for every ordinary one.</summary>
    public ValueList<int> Addresses { get; init; } = [];

    /// <summary>The master has only register writes and register reads. Set from the interface it implements.</summary>
    public bool RegistersOnly { get; init; }

    /// <summary>A slave bridges SDA moving within a slow fall of SCL. It is tried in Standard and Fast mode.</summary>
    public bool SlowFall { get; init; } = true;

    /// <summary>A slave ignores spikes. They are tried in the Fast modes.</summary>
    public bool Spikes { get; init; } = true;

    /// <summary>Whether to try a slave with messages that are cut short, abandoned or void.</summary>
    public bool Disturbances { get; init; } = true;

    /// <summary>The longest that a slave is kept waiting in any one phase of a transaction.</summary>
    public Time LongestPause { get; init; } = Time.Ms(10);

    /// <summary>A master shares the bus with others.</summary>
    public bool MultiMaster { get; init; }

    /// <summary>A master can send 10-bit addresses, or a slave has one.</summary>
    public bool TenBit { get; init; }

    public bool GeneralCall { get; init; }

    public bool DeviceId { get; init; }

    /// <summary>A master notices a line that is stuck before or during a transfer, and clears the bus.</summary>
    public bool Recovery { get; init; }

    /// <summary>A master keeps its times with any rise time that the mode allows.</summary>
    public bool SlowEdges { get; init; }

    /// <summary>The rise time of a master's own bus, for every case.</summary>
    public Time? RiseTime { get; init; }

    public bool Smbus { get; init; }

    /// <summary>SMBus's packet error code ends a transaction. A master adds it to its last write, or checks it after its last read.</summary>
    public bool Pec { get; init; }

    /// <summary>How many data bytes a slave has before its packet error code: 1 for SMBus's byte commands, 2 for words.</summary>
    public int PecAfter { get; init; } = 1;

    internal Profile Profile =>
        (Smbus ? Profile.Smbus : 0) | (Pec ? Profile.Pec : 0) | (Recovery ? Profile.Recovery : 0);

    /// <summary>Why the master cannot be asked to run a scenario, or null if it can.</summary>
    public string? Objection(Scenario scenario) =>
        scenario.Transfers.Any(transfer => transfer.Rival is not null)
        && scenario.Transfers.Any(transfer => transfer.IsBlocked)
            ? "both a rival and a device that blocks SDA"
            : scenario.Transfers.Pick(transfer => FeatureObjection(transfer) ?? Objection(transfer));

    public bool Allows(Scenario scenario) => Objection(scenario) is null;

    string? FeatureObjection(Transfer transfer) =>
        transfer switch
        {
            { Rival: not null } when !MultiMaster => "a second master",
            { Rival: not null }
            and ({ Messages: not [{ Stretches.Count: 0 }] } or { Stuck: not null } or { Slope: not null }) =>
                "a rival beside a second message, a stretch, a stuck line or slow edges",
            { Rival: not null } when Pec || !IsOrdinary(transfer.Messages[0].Address) =>
                "a rival for a packet error code or a special address",
            { Rival: { Entry: not Entry.With, Contests: not { Clock: < 7 } } } =>
                "a rival that may come first to the same address",
            { Rival.Contests.Clock: var clock } when !Rival.CanContest(transfer.Messages[0], clock) =>
                "a rival for a bit that no master sends",
            { IsBlocked: true } when !Recovery => "recovery",
            { IsBlocked: true } and ({ Stuck: not Line.Sda } or { Messages: not [{ Stretches.Count: 0 }] }) =>
                "a blocked SDA beside a second message or a stretch",
            { StuckAt.Clock: var clock } when clock >= transfer.Messages[0].Clocks =>
                "SDA stuck after the end of its message",
            { Slope.RiseTime: var rise } when (RiseTime is null ? !SlowEdges : rise != RiseTime) => "slow edges",
            { Slope: null, Rival: null } when RiseTime is not null => "instant edges",
            { HasWrongPec: true }
                when !Pec || transfer.Messages[^1] is not { Direction: Direction.Read, Data.Count: > 0 } =>
                "a wrong packet error code",
            _ when transfer.Messages.All(message => IsOrdinary(message.Address)) => null,
            _ => transfer
                .Messages.Where(
                    (message, index) => !IsWellAddressed(message, index > 0 ? transfer.Messages[index - 1] : null)
                )
                .Select(message => $"that use of address 0x{message.Address:X2}")
                .FirstOrDefault(),
        };

    static bool IsOrdinary(int address) => address is >= 0x08 and <= 0x77;

    bool IsWellAddressed(Message message, Message? before) =>
        message switch
        {
            _ when Addresses.Contains(message.Address) => true,
            { Address: 0, Direction: Direction.Write } => message.Data is not [0, ..],
            _ when !FirstByte.IsTenBitPrefix(message.Address) => true,
            _ when !TenBit || RegistersOnly || Pec => false,
            { Direction: Direction.Write } => message.Data.Count > 0,
            _ => before is { Direction: Direction.Write, Data.Count: 1 } && before.Address == message.Address,
        };

    string? Objection(Transfer transfer) =>
        transfer.Stuck is not null && !StuckLines ? "stuck lines"
        : transfer.Stuck == Line.Scl && !Stretching ? "clock stretching"
        : RegistersOnly && !IsRegisterAccess(transfer.Messages) ? "anything but a register write or a register read"
        : !RegistersOnly && transfer.Messages.Count > 1 && !RepeatedStart ? "a repeated START"
        : !RegistersOnly && transfer.Messages.Count > MaxMessages
            ? $"more than {Words.Count(MaxMessages, "message")} in a transfer"
        : Objection(transfer.Messages[^1], asked: true)
            ?? transfer.Messages.Pick(message => Objection(message, asked: !RegistersOnly));

    string? Objection(Message message, bool asked) =>
        message switch
        {
            { Stretches.Count: > 0 } when !Stretching => "clock stretching",
            _ when !StuckLines && message.Stretches.Any(stretch => stretch.Length == Time.Forever) => "stuck lines",
            { Direction: Direction.Read } when !Read => "reads",
            { Direction: Direction.Write } when asked && !Write => "writes",
            { Direction: Direction.Read, Data.Count: 0 } when !EmptyRead => "empty reads",
            { Direction: Direction.Write, Data.Count: 0 } when !EmptyWrite => "empty writes",
            _ when MaxLength < LongestMessage && message.Data.Count > MaxLength =>
                $"messages of more than {Words.Count(MaxLength, "byte")}",
            _ when Addresses.Count > 0 && !Addresses.Contains(message.Address) => $"address 0x{message.Address:X2}",
            _ => null,
        };

    static bool IsRegisterAccess(ValueList<Message> messages) =>
        messages is [{ Direction: Direction.Write, Data.Count: >= 2 }]
        || messages
            is [
                { Direction: Direction.Write, Data.Count: 1 } pointer,
                { Direction: Direction.Read, Data.Count: >= 1 } read,
            ]
            && pointer.Address == read.Address;
}
