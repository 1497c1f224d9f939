namespace I2cConformance.Models;

/// <summary>What sets one member of the 24Cxx family apart. Both sizes are in bytes, and are powers of two.</summary>
public sealed record EepromChip(int Size, int PageSize)
{
    public static EepromChip At24c256 { get; } = new(32_768, 64);

    /// <summary>tWR.</summary>
    public Time LongestWrite { get; init; } = Time.Ms(5);

    /// <summary>The bytes from here on are read-only.</summary>
    public int WritableSize { get; init; } = int.MaxValue;

    public bool IgnoresAddressPins { get; init; }

    /// <summary>With WP high it does not acknowledge data. For other makers that is left open.</summary>
    public bool RefusesProtectedData { get; init; }

    internal int PointerLength => Size > 2_048 ? 2 : 1;

    /// <summary>The bits of the bus address that are the top of the word address.</summary>
    internal int BlockBits => PointerLength == 1 ? (Size - 1) >> 8 : 0;
}

/// <summary>A 24Cxx EEPROM. A write wraps inside its page, and is stored by a cycle that begins at the STOP.</summary>
public sealed class Eeprom : DeviceModel
{
    /// <summary>A part sees a STOP a little after the wire has it.</summary>
    static readonly Time Leeway = Time.Us(1);

    readonly EepromChip chip;
    readonly Dictionary<int, byte> page = [];
    int counter,
        incoming;
    bool isCounterKnown,
        wasWritten,
        mayHoldData;
    Time startedAt,
        busyUntil,
        mayBeBusyUntil;

    public Eeprom(EepromChip chip, int address = 0x50)
        : base(address) =>
        (this.chip, Contents) = (
            chip,
            new(this, at => at < chip.WritableSize ? Register.Ram(0xFF) : new(0xFF, Undefined: 0xFF))
        );

    public Memory Contents { get; }

    /// <summary>The range of a write cycle's length. A device takes the least. With none it takes tWR, and an oracle allows any time up to that.</summary>
    public (Time Least, Time Most)? WriteTime { get; init; }

    /// <summary>The WP pin.</summary>
    public bool IsWriteProtected { get; set; }

    public override Habits Habits =>
        new()
        {
            PointerLength = chip.PointerLength,
            Landmarks = [0, chip.PageSize - 1, chip.Size / 2 - 1, chip.Size - 1],
            Settling = Longest + Leeway,
        };

    Time Longest => WriteTime?.Most ?? chip.LongestWrite;

    public override bool Hears(int address, Direction direction) =>
        ((address ^ Address) & ~(chip.IgnoresAddressPins ? 7 : chip.BlockBits)) == 0;

    protected internal override void OnStart()
    {
        // That a repeated START discards the data is not confirmed. It may be stored now, or at the STOP.
        if (page.Count > 0)
            Forget();
        (startedAt, wasWritten) = (Now, false);
    }

    protected internal override void OnStop()
    {
        // Nor is it that a write with nothing to store starts no cycle.
        if (wasWritten)
            mayBeBusyUntil = Now + Longest + Leeway;
        if (page.Keys.Any(at => at < chip.WritableSize))
            busyUntil = Now + (WriteTime?.Least ?? Longest);
        foreach (var (at, value) in page)
            Contents.Write(at, value);
        page.Clear();
        if (mayHoldData)
            Forget();
        (wasWritten, mayHoldData) = (false, false);
    }

    // Its inputs are off during a cycle, so one that ends between the START and the acknowledge may go either way.
    protected internal override bool OnAddress(int address, Direction direction)
    {
        if (WriteTime is not null && Now < busyUntil || startedAt < mayBeBusyUntil && !Either(startedAt >= busyUntil))
            return false;
        (incoming, busyUntil, mayBeBusyUntil) = (address & chip.BlockBits, Time.Zero, Time.Zero);
        isCounterKnown &= chip.BlockBits == 0 || incoming == counter >> 8;
        return true;
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        wasWritten = true;
        if (index < chip.PointerLength)
        {
            (incoming, isCounterKnown) = (incoming << 8 | value, index == chip.PointerLength - 1);
            counter = isCounterKnown ? incoming % chip.Size : counter;
            return true;
        }
        if (!IsWriteProtected)
            page[counter] = value;
        counter = counter / chip.PageSize * chip.PageSize + (counter + 1) % chip.PageSize;

        // Makers differ on whether a write to the end of a page leaves the counter in that page.
        isCounterKnown = counter % chip.PageSize != 0 && !IsWriteProtected;
        return !IsWriteProtected || !chip.RefusesProtectedData && Either(true);
    }

    protected internal override byte OnRead(int index)
    {
        var value = isCounterKnown ? Contents.Read(counter) : Any(Contents[counter]);
        counter = (counter + 1) % chip.Size;
        return value;
    }

    protected internal override void Forget()
    {
        Contents.Forget();
        page.Clear();
        (isCounterKnown, mayHoldData, mayBeBusyUntil) = (false, true, Now + Longest + Leeway);
    }
}
