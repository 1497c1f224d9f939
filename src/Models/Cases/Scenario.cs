namespace I2cConformance.Models;

/// <summary>One test case for a master: what it is asked to do, and how the slave behaves meanwhile.</summary>
public sealed record Scenario(ValueList<Transfer> Transfers) : TestCase
{
    public IEnumerable<Message> Messages => Transfers.SelectMany(transfer => transfer.Messages);

    public override int TransferCount => Transfers.Count;

    public override int DataBytes => Messages.Sum(message => message.Data.Count);

    public static Scenario Of(params ValueList<Transfer> transfers) => new(transfers);

    /// <summary>One transfer of these messages.</summary>
    public static Scenario Of(params ValueList<Message> messages) => new([new Transfer(messages)]);

    /// <summary>The same transfers with every message changed.</summary>
    public Scenario Select(Func<Message, Message> change) =>
        new(Transfers.Map(transfer => transfer with { Messages = transfer.Messages.Map(change) }));

    public override string ToString() => CaseWriter.Write(this);
}

/// <summary>One call to the master: messages joined by repeated STARTs, then a STOP.</summary>
public sealed record Transfer(ValueList<Message> Messages)
{
    /// <summary>How long the bus is left idle before the call. At zero, keeping tBUF is all up to the master.</summary>
    public Time Pause { get; init; }

    /// <summary>A line that a broken device holds low from before the call until it returns.</summary>
    public Line? Stuck { get; init; }

    /// <summary>SDA is stuck only from this low phase of the message on.</summary>
    public Slot? StuckAt { get; init; }

    /// <summary>SDA is held by a slave that was left in the middle of a read, and that lets go after this many clocks.</summary>
    public int? FreedAfter { get; init; }

    internal Rival? Rival { get; init; }

    internal Slope? Slope { get; init; }

    /// <summary>The slave ends the last read with a packet error code that is one bit out.</summary>
    public bool HasWrongPec { get; init; }

    internal bool IsBlocked => StuckAt is not null || FreedAfter is not null;

    public static Transfer Of(params ValueList<Message> messages) => new(messages);
}

/// <summary>An address and its data, with the slave's part in them.</summary>
/// <param name="Address">A 7-bit address. From 0x78 to 0x7B it begins a 10-bit one, whose low byte is the first that is written.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">What the master is to write, or what the slave sends when read.</param>
public sealed record Message(int Address, Direction Direction, ValueList<byte> Data)
{
    internal static readonly Time UsualDataValid = Time.Ns(300);

    /// <summary>The byte that the slave refuses: 0 if it is absent, <c>n</c> for the <c>n</c>th byte written.</summary>
    public int? NackAt { get; init; }

    /// <summary>How long after SCL falls the slave's bits appear. Null for an unremarkable 300 ns.</summary>
    public Time? DataValid { get; init; }

    /// <summary>In the order of their slots, at most one in each.</summary>
    public ValueList<Stretch> Stretches { get; init; } = [];

    /// <summary>The pulses that a conforming master makes for it.</summary>
    public int Clocks => 9 * (1 + (NackAt ?? Data.Count));

    public static Message Write(int address, params ValueList<byte> data) => new(address, Direction.Write, data);

    public static Message Read(int address, params ValueList<byte> data) => new(address, Direction.Read, data);

    /// <summary>The message with nobody at its address.</summary>
    public Message Absent() => Nacked(0);

    /// <summary>The message with a byte refused. Stretches that can no longer be reached are dropped.</summary>
    public Message Nacked(int? index) => (this with { NackAt = index }).WithStretches(Stretches);

    public Message Stretched(Slot slot, Time length, bool lateData = false) =>
        WithStretches([new(slot, length, lateData), .. Stretches]);

    internal Request AsRequest() => new(Address, Direction, Data);

    internal Message WithStretches(IEnumerable<Stretch> stretches) =>
        this with
        {
            Stretches =
            [
                .. stretches
                    .Where(stretch => stretch.Slot == Slot.End || stretch.Slot.Clock < Clocks)
                    .DistinctBy(stretch => stretch.Slot)
                    .OrderBy(stretch => stretch.Slot.Clock),
            ],
        };
}

/// <summary>A low phase of a message, named after the clock that it comes before. Clock 0 follows the START.</summary>
public readonly record struct Slot(int Clock)
{
    /// <summary>The low phase before the repeated START or STOP that ends the message.</summary>
    public static Slot End => new(int.MaxValue);

    /// <param name="index">0 for the address, <c>n</c> for the <c>n</c>th data byte.</param>
    /// <param name="bit">7 is the first on the wire.</param>
    public static Slot Bit(int index, int bit) => new(9 * index + 7 - bit);

    /// <param name="index">0 for the address, <c>n</c> for the <c>n</c>th data byte.</param>
    public static Slot Ack(int index) => new(9 * index + 8);
}

/// <summary>The slave holds SCL low.</summary>
/// <param name="Slot">In which low phase.</param>
/// <param name="Length">For how long after the master lets go. <see cref="Time.Forever"/> lasts until the call returns.</param>
/// <param name="LateData">The slave's bit appears only tSU;DAT before the end, which is the last legal moment.</param>
public sealed record Stretch(Slot Slot, Time Length, bool LateData = false);
