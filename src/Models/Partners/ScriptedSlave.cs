namespace I2cConformance.Models;

/// <summary>
/// The partner of a master under test, which plays the slave's part of each transfer. It keeps the rules whatever the
/// master does, so that every violation in a trace is the master's own. To that end it sees which device drives a line,
/// which no real slave can.
/// </summary>
/// <remarks>This runs for every edge, so it is a state machine that changes its fields in place.</remarks>
internal sealed class ScriptedSlave(Bus bus, Limits limits, bool hasRival) : BusDevice
{
    const int MasterMask = 1 << Simulation.MasterIndex;
    const int SlaveMask = 1 << Simulation.SlaveIndex;

    readonly ScriptedSlaveOutputs outputs = new(bus, limits);

    /// <summary>The devices whose edges on SDA count as a START or a STOP.</summary>
    readonly int mastersMask = hasRival ? ~SlaveMask : MasterMask;

    /// <summary>The stretches made in this transfer. None is made again when the master retries a message.</summary>
    readonly HashSet<StretchPlace> stretchesMade = [];

    Transfer transfer = new([]);
    State state = State.Idle;

    /// <summary>Which message of the transfer is on the wire. It is -1 before the first START.</summary>
    int messageIndex;

    /// <summary>The present clock of the message. It is -1 from the START until SCL first falls.</summary>
    int clock;

    /// <summary>The bits of the address byte so far.</summary>
    int firstByte;

    /// <summary>Whether the message was refused or broken off, so that the master may try it again.</summary>
    bool expectsRetry;

    enum State
    {
        /// <summary>No transaction is under way.</summary>
        Idle,

        /// <summary>It is taking in the first byte after a START.</summary>
        ReadingAddress,

        /// <summary>It has been addressed, and acknowledges or sends the message's bytes.</summary>
        Responding,

        /// <summary>It leaves SDA alone until the next START, after a NACK or an address that is not its own.</summary>
        Silent,
    }

    public override Time WakeAt => outputs.WakeAt;

    /// <inheritdoc cref="ScriptedSlaveOutputs.StretchEnds"/>
    public Time? StretchEnds => outputs.StretchEnds;

    Message CurrentMessage => transfer.Messages[messageIndex];

    /// <summary>Whether the first byte was the START byte or a master code, which come before a message.</summary>
    bool IsInPreamble =>
        state == State.Silent && FirstByte.PurposeOf(firstByte) is Purpose.StartByte or Purpose.MasterCode;

    /// <summary>Leaves the bus idle for as long as a transfer asks, and gets ready to play it.</summary>
    public void Begin(Transfer next)
    {
        bus.AdvanceBy(next.Pause);
        transfer = next;
        messageIndex = -1;
        expectsRetry = false;
        stretchesMade.Clear();
        outputs.AllowFor(next.Slope);
        if (next.Stuck is { } line)
            outputs.Stick(line);
    }

    /// <summary>
    /// To be called after each transfer. If the master left it in the middle of one, or a line is stuck, it finishes
    /// any stretch and resets, as an SMBus slave would.
    /// </summary>
    public void Recover()
    {
        if (state == State.Idle && transfer.Stuck is null)
            return;
        transfer = new Transfer([]);
        state = State.Idle;
        outputs.ReleaseBoth();
    }

    /// <inheritdoc cref="ScriptedSlaveOutputs.CutStretchShort"/>
    public void CutStretchShort() => outputs.CutStretchShort();

    public override void Wake() => outputs.Wake();

    public override void React(Drives before, Drives after)
    {
        if (transfer.Messages.Count == 0 || transfer.Stuck is not null)
            return;

        if (before.Scl && after.Scl)
            OnChangeWhileHigh(before, after);
        else if (state == State.Idle)
            return;
        else if (before.Scl)
            OnSclFall();
        else if (after.Scl)
            OnSclRise();
        else if ((after.SclLow & MasterMask) == 0)
            outputs.OnMasterReleasedScl();
    }

    void OnChangeWhileHigh(Drives before, Drives after)
    {
        var movers = before.SdaLow ^ after.SdaLow;
        var isCondition = before.Sda != after.Sda && (movers & mastersMask) != 0;
        if (!isCondition)
            return;

        if (state != State.Idle && clock < CurrentMessage.Clocks)
            expectsRetry = true;
        if (after.Sda)
            state = State.Idle;
        else
            OnStart();
    }

    void OnStart()
    {
        if (!expectsRetry)
            messageIndex = Math.Min(messageIndex + 1, transfer.Messages.Count - 1);
        state = State.ReadingAddress;
        clock = -1;
        firstByte = 0;
        expectsRetry = false;
    }

    void OnSclFall()
    {
        clock++;
        if (clock == ByteClocks.Acknowledge)
            MatchAddress();

        var slot = new Slot(clock);
        var message = CurrentMessage;
        if (state == State.Responding && Refuses(message, slot))
        {
            state = State.Silent;
            expectsRetry = true;
        }

        var isSdaHigh = state != State.Responding || IsHighIn(message, slot);
        var stretch = TakeStretch(message);
        outputs.BeginLowPhase(isSdaHigh ? Level.Released : Level.Low, message.DataValid, stretch);
    }

    void OnSclRise()
    {
        outputs.OnSclRise();
        var isSdaHigh = bus.Drives.Sda;
        if (state == State.ReadingAddress)
            firstByte = (firstByte << 1) | (isSdaHigh ? 1 : 0);
        else if (isSdaHigh && new Slot(clock).IsAcknowledge)
            state = State.Silent;
    }

    /// <summary>Finds the message that has the address byte: the expected one if it fits, or else the next.</summary>
    void MatchAddress()
    {
        var messages = transfer.Messages;
        for (var offset = 0; offset < messages.Count; offset++)
        {
            var index = (messageIndex + offset) % messages.Count;
            if (ByteLayout.Address(messages[index].Address, messages[index].Direction) == firstByte)
            {
                messageIndex = index;
                state = State.Responding;
                expectsRetry = false;
                return;
            }
        }
        state = State.Silent;
        expectsRetry = true;
    }

    static bool Refuses(Message message, Slot slot) =>
        slot.IsAcknowledge && message.NackAt == slot.ByteIndex && ByteLayout.MasterSends(message.Direction, slot);

    /// <summary>Whether a slave that is responding releases SDA in a clock.</summary>
    static bool IsHighIn(Message message, Slot slot)
    {
        if (ByteLayout.IsMastersTurn(message.Direction, slot))
            return true;
        if (slot.IsAcknowledge)
            return false;

        // If it is read past its data it sends ones, which block no STOP.
        return slot.ByteIndex > message.Data.Count || ByteLayout.BitAt(message.Data[slot.ByteIndex - 1], slot.Position);
    }

    /// <summary>The stretch to make in the low phase that is beginning, if any. It then counts as made.</summary>
    Stretch? TakeStretch(Message message)
    {
        if (message.Stretches.Count == 0 || IsInPreamble)
            return null;

        var slot = clock == message.Clocks ? Slot.End : new Slot(clock);
        var stretch = message.StretchIn(slot);
        if (stretch is null)
            return null;
        var isFirstTime = stretchesMade.Add(new StretchPlace(messageIndex, slot));
        return isFirstTime ? stretch : null;
    }

    /// <summary>A low phase of one of a transfer's messages.</summary>
    readonly record struct StretchPlace(int MessageIndex, Slot Slot);
}
