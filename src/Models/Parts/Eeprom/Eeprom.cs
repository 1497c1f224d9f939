namespace I2cConformance.Models;

/// <summary>A 24Cxx EEPROM. A write wraps inside its page, and is stored by a cycle that begins at the STOP.</summary>
public sealed class Eeprom : DeviceModel
{
    /// <summary>A2 to A0, in the bus address.</summary>
    const int AddressPinBits = 0b111;

    const byte Erased = 0xFF;

    /// <summary>A part sees a STOP a little after the wire has it.</summary>
    static readonly Time StopDelay = Time.Us(1);

    readonly EepromChip chip;

    /// <summary>The data of the present write, by address, until the STOP stores it.</summary>
    readonly Dictionary<int, byte> pageBuffer = [];

    /// <summary>The address counter, which says where the next byte is written or read.</summary>
    int counter;

    bool isCounterKnown;

    /// <summary>As much of the word address as has come. It begins with the block bits of the bus address.</summary>
    int wordAddress;

    /// <summary>A byte has been written in the present message, if only one of the word address.</summary>
    bool wasWritten;

    /// <summary>An oracle has lost track of the page buffer, so the next STOP may store anything.</summary>
    bool isPageBufferUnknown;

    Time startedAt;

    /// <summary>When a device ends its write cycle.</summary>
    Time busyUntil;

    /// <summary>When even the slowest part has ended its write cycle.</summary>
    Time mayBeBusyUntil;

    /// <summary>A part whose contents are all 0xFF as a device, and not known as an oracle.</summary>
    /// <param name="chip">Which member of the family it is.</param>
    /// <param name="address">0x50 to 0x57, as its pins A2 to A0 are tied.</param>
    public Eeprom(EepromChip chip, int address = 0x50)
        : base(address)
    {
        this.chip = chip;
        Contents = new Memory(this, Map);
    }

    /// <summary>The stored bytes, which you can set and inspect without the bus.</summary>
    public Memory Contents { get; }

    /// <summary>
    /// The range of a write cycle's length. A device takes the least. With no range it takes tWR, and an oracle allows
    /// any time up to that.
    /// </summary>
    public (Time Least, Time Most)? WriteTime { get; init; }

    /// <summary>Whether the WP pin is high, so that nothing is stored.</summary>
    public bool IsWriteProtected { get; set; }

    /// <inheritdoc/>
    public override Habits Habits =>
        new()
        {
            PointerLength = chip.PointerLength,
            Landmarks = [0, chip.PageSize - 1, chip.Size / 2 - 1, chip.Size - 1],
            Settling = LongestBusyTime,
        };

    Time LongestBusyTime => StopDelay + (WriteTime?.Most ?? chip.LongestWrite);

    /// <summary>It answers at several addresses if it has blocks, or ignores its address pins.</summary>
    public override bool Hears(int address, Direction direction)
    {
        var ignoredBits = chip.IgnoresAddressPins ? AddressPinBits : chip.BlockBits;
        return (address & ~ignoredBits) == (Address & ~ignoredBits);
    }

    /// <inheritdoc/>
    protected internal override void OnStart()
    {
        // That a repeated START discards the data is not confirmed. It may be stored here, or at the STOP.
        if (pageBuffer.Count > 0)
            Forget();
        startedAt = Now;
        wasWritten = false;
    }

    /// <inheritdoc/>
    protected internal override void OnStop()
    {
        // That a write with nothing to store starts no cycle is not confirmed.
        if (wasWritten)
            mayBeBusyUntil = Now + LongestBusyTime;
        wasWritten = false;

        StorePageBuffer();
        if (isPageBufferUnknown)
            Forget();
        isPageBufferUnknown = false;
    }

    /// <inheritdoc/>
    protected internal override bool OnAddress(int address, Direction direction)
    {
        var isAcked = AnswerPoll();
        if (!isAcked)
            return false;

        busyUntil = Time.Zero;
        mayBeBusyUntil = Time.Zero;

        var block = address & chip.BlockBits;
        wordAddress = block;

        // A read from another block than the counter's may begin in either.
        if (chip.BlockBits != 0 && block != counter >> 8)
            isCounterKnown = false;
        return true;
    }

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        wasWritten = true;
        if (index >= chip.PointerLength)
            return OnData(value);

        wordAddress = (wordAddress << 8) | value;
        var isWhole = index == chip.PointerLength - 1;
        if (isWhole)
            counter = wordAddress % chip.Size;
        isCounterKnown = isWhole;
        return true;
    }

    /// <inheritdoc/>
    protected internal override byte OnRead(int index)
    {
        var at = counter;
        counter = (counter + 1) % chip.Size;
        if (isCounterKnown)
            return Contents.Read(at);
        return Any(usual: Contents[at]);
    }

    /// <inheritdoc/>
    protected internal override void Forget()
    {
        Contents.Forget();
        pageBuffer.Clear();
        isCounterKnown = false;
        isPageBufferUnknown = true;
        mayBeBusyUntil = Now + LongestBusyTime;
    }

    Register Map(int at) => at < chip.WritableSize ? Register.Ram(Erased) : new Register(Erased, Undefined: 0xFF);

    /// <summary>
    /// Acknowledge polling: it refuses its address during a write cycle. Its inputs are off then, so a cycle that ends
    /// between the START and the acknowledge may go either way.
    /// </summary>
    bool AnswerPoll()
    {
        var isSurelyBusy = WriteTime is not null && Now < busyUntil;
        if (isSurelyBusy)
            return false;
        if (startedAt >= mayBeBusyUntil)
            return true;
        return Either(usual: startedAt >= busyUntil);
    }

    bool OnData(byte value)
    {
        var at = counter;
        var pageStart = at / chip.PageSize * chip.PageSize;
        counter = pageStart + (at + 1) % chip.PageSize;

        // Makers differ on whether a write to the end of a page leaves the counter in that page.
        isCounterKnown = counter != pageStart && !IsWriteProtected;
        if (!IsWriteProtected)
        {
            pageBuffer[at] = value;
            return true;
        }

        if (chip.RefusesProtectedData)
            return false;
        return Either(usual: true);
    }

    void StorePageBuffer()
    {
        if (pageBuffer.Keys.Any(at => at < chip.WritableSize))
            busyUntil = Now + (WriteTime?.Least ?? chip.LongestWrite);
        foreach (var (at, value) in pageBuffer)
            Contents.Write(at, value);
        pageBuffer.Clear();
    }
}
