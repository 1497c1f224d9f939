namespace I2cConformance.Models;

/// <summary>
/// A slave that plays its part of a transfer. It keeps the rules whatever the master does, so that every violation in
/// a trace is the master's own. To that end it sees the master's drive, which no real slave can.
/// </summary>
internal sealed class ScriptedSlave(Bus bus, Limits limits, bool hasRival) : BusDevice
{
    const int Self = Simulation.SlaveIndex;
    const int Master = 1 << Simulation.MasterIndex;

    readonly Time usualDelay = Time.Max(limits.DataHold, Time.Min(Models.Message.UsualDataValid, limits.DataValid));
    readonly HashSet<(int Message, Slot Slot)> usedStretches = [];
    Transfer script = new([]);
    int current,
        clock,
        address;
    bool inTransaction,
        responding,
        unfinished;

    Level nextSda;
    Time latest;
    Time sdaAt = Time.Forever,
        sclAt = Time.Forever;
    Stretch? awaitingMaster;
    bool stretching;

    public override Time WakeAt => Time.Min(sdaAt, sclAt);

    /// <summary>When it will let go, if the master is being kept waiting. A stuck line is a stretch without end.</summary>
    public Time? StretchEnds => stretching ? sclAt : null;

    bool IsPreamble =>
        clock >= 8 && !responding && FirstByte.PurposeOf(address) is Purpose.StartByte or Purpose.MasterCode;

    Message Message => script.Messages[current];

    /// <summary>Gets ready for a call, once the bus has been left idle as the transfer asks.</summary>
    public void Begin(Transfer transfer)
    {
        bus.AdvanceTo(bus.Now + transfer.Pause);
        (script, current, unfinished) = (transfer, -1, false);
        // A bit is valid only once it has risen.
        latest = transfer.Slope is var (rise, _)
            ? Time.Max(limits.DataHold, limits.DataValid - PullUp.TimeTo(70, rise))
            : Time.Forever;
        usedStretches.Clear();
        if (transfer.Stuck is not { } line)
            return;
        Rest();
        bus.Drive(Self, line, Level.Low);
        stretching = true;
        Rest();
    }

    /// <summary>After a call that left it in mid-transfer, it finishes any stretch and resets, as an SMBus slave would.</summary>
    public void Recover()
    {
        if (!inTransaction && script.Stuck is null)
            return;
        var end = sclAt == Time.Forever ? bus.Now + limits.Period : sclAt;
        (script, inTransaction, awaitingMaster, sdaAt, sclAt, stretching) = (
            new([]),
            false,
            null,
            Time.Forever,
            Time.Forever,
            false
        );
        bus.Reschedule();
        bus.AdvanceTo(Time.Max(bus.Now + limits.DataSetup, end - limits.DataSetup));
        bus.Drive(Self, Line.Sda, Level.Released);
        bus.AdvanceTo(bus.Now + limits.DataSetup);
        bus.Drive(Self, Line.Scl, Level.Released);
        Rest();
    }

    public void CutStretchShort()
    {
        sdaAt = sdaAt == Time.Forever ? sdaAt : bus.Now;
        sclAt = Time.Min(sclAt, bus.Now + limits.DataSetup);
        bus.Reschedule();
    }

    public override void Wake()
    {
        if (sdaAt <= bus.Now)
            PutSda();
        if (sclAt <= bus.Now)
        {
            (sclAt, stretching) = (Time.Forever, false);
            bus.Drive(Self, Line.Scl, Level.Released);
        }
    }

    public override void React(Drives before, Drives after)
    {
        if (script.Messages.Count == 0 || script.Stuck is not null)
            return;
        if (before.Scl && after.Scl)
        {
            if (before.Sda != after.Sda && ((before.SdaLow ^ after.SdaLow) & (hasRival ? ~(1 << Self) : Master)) != 0)
                OnCondition(isStart: !after.Sda);
        }
        else if (!inTransaction)
            return;
        else if (before.Scl)
            OnFall();
        else if (after.Scl)
            OnRise();
        else if (awaitingMaster is { } stretch && (after.SclLow & Master) == 0)
            BeginStretch(stretch);
    }

    void Rest() => bus.AdvanceTo(bus.Now + limits.Period * 10);

    void OnCondition(bool isStart)
    {
        if (inTransaction)
            unfinished |= clock < Message.Clocks;
        inTransaction = isStart;
        if (!isStart)
            return;

        // After a NACK or an abandoned message, expect another try at it.
        current = unfinished ? current : Math.Min(current + 1, script.Messages.Count - 1);
        (clock, address, responding, unfinished) = (-1, 0, false, false);
    }

    void OnFall()
    {
        clock++;
        if (clock == 8)
            Select();
        nextSda = Bit(clock / 9, clock % 9) ? Level.Released : Level.Low;
        var isDue = bus.Drives.Of(Self, Line.Sda) != nextSda;
        awaitingMaster = Message.Stretches.Count > 0 && !IsPreamble ? TakeStretch() : null;
        if (awaitingMaster is not null)
            bus.Drive(Self, Line.Scl, Level.Low);
        if (isDue && !IsLate(awaitingMaster))
            sdaAt = bus.Now + Time.Min(Message.DataValid ?? usualDelay, latest);
        if (sdaAt == bus.Now)
            PutSda();
    }

    void OnRise()
    {
        // A master with too short a low phase still gets the bit, at the last instant that counts as low.
        if (sdaAt != Time.Forever)
            PutSda();
        var bit = bus.Drives.Sda;
        if (clock < 8)
            address = address << 1 | (bit ? 1 : 0);
        else if (clock % 9 == 8 && bit)
            responding = false;
    }

    bool IsLate(Stretch? stretch) =>
        stretch is { LateData: true } && stretch.Length >= limits.DataSetup && stretch.Length != Time.Forever;

    void BeginStretch(Stretch stretch)
    {
        (awaitingMaster, stretching) = (null, true);
        sclAt = stretch.Length == Time.Forever ? Time.Forever : bus.Now + stretch.Length;
        if (IsLate(stretch))
            sdaAt = sclAt - limits.DataSetup;
    }

    Stretch? TakeStretch()
    {
        var slot = clock == Message.Clocks ? Slot.End : new Slot(clock);
        var stretches = Message.Stretches;
        var (low, high) = (0, stretches.Count - 1);
        while (low < high)
            (low, high) =
                (low + high) / 2 is var middle && stretches[middle].Slot.Clock < slot.Clock
                    ? (middle + 1, high)
                    : (low, middle);
        return stretches[low].Slot == slot && usedStretches.Add((current, slot)) ? stretches[low] : null;
    }

    /// <summary>Finds the message that the address byte belongs to: the expected one if it fits, else the next that does.</summary>
    void Select()
    {
        var found = Fits(current)
            ? current
            : Enumerable
                .Range(current, script.Messages.Count)
                .Select(index => index % script.Messages.Count)
                .FirstOrDefault(Fits, -1);
        (current, responding) = (found < 0 ? current : found, found >= 0);
        unfinished = !responding;

        bool Fits(int index) =>
            (script.Messages[index].Address << 1 | (int)script.Messages[index].Direction) == address;
    }

    /// <summary>The level it leaves on SDA. Read past its data, it sends ones, which block no STOP.</summary>
    bool Bit(int index, int position)
    {
        if (!responding)
            return true;
        if (index > 0 && Message.Direction == Direction.Read)
            return position == 8 || index > Message.Data.Count || (Message.Data[index - 1] >> 7 - position & 1) == 1;
        if (position == 8 && Message.NackAt == index)
            (responding, unfinished) = (false, true);
        return position != 8 || !responding;
    }

    void PutSda()
    {
        sdaAt = Time.Forever;
        bus.Drive(Self, Line.Sda, nextSda);
    }
}
