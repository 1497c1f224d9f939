namespace I2cConformance.Models;

/// <summary>A part whose writes begin with a one-byte pointer, which advances with each byte written or read.</summary>
public abstract class RegisterDevice : DeviceModel
{
    const int LastPointer = 0xFF;

    /// <summary>When the last reset is surely over.</summary>
    Time readyAt;

    /// <summary>A part in its power-up state, with a pointer that is not known.</summary>
    /// <param name="address">Its 7-bit address.</param>
    protected RegisterDevice(int address)
        : base(address)
    {
        Registers = new Memory(this, Map);
    }

    /// <summary>The bytes that <see cref="Map"/> describes.</summary>
    public Memory Registers { get; }

    /// <summary>The pointer: the address of the next byte to be written or read.</summary>
    protected int Cursor { get; set; }

    /// <summary>While it is false, a read may give anything, and a write may go anywhere.</summary>
    protected bool IsCursorKnown { get; set; }

    /// <summary>How long after a reset its answers are left open.</summary>
    protected virtual Time ResetTime => Time.Zero;

    bool IsReady => Now >= readyAt;

    /// <summary>Acknowledges the address, which it need not do during a reset.</summary>
    protected internal override bool OnAddress(int address, Direction direction)
    {
        if (IsReady)
            return true;
        return Either(usual: true);
    }

    /// <summary>Takes the first byte as the pointer, and stores each later one where the pointer is.</summary>
    protected internal override bool OnWrite(int index, byte value)
    {
        var isPointer = index == 0;
        var hasKnownEffect = IsReady && (isPointer || IsCursorKnown);
        if (isPointer)
        {
            Point(value);
        }
        else
        {
            Store(Cursor, value);
            Advance();
        }

        if (hasKnownEffect)
            return true;
        Forget();
        return Either(usual: true);
    }

    /// <summary>Gives the byte at the pointer, and moves the pointer on.</summary>
    protected internal override byte OnRead(int index)
    {
        var value = LoadAtCursor();
        Advance();
        return value;
    }

    /// <summary>Leaves the registers and the pointer open, and allows for a reset having been written.</summary>
    protected internal override void Forget()
    {
        Registers.Forget();
        AllowResetTime();
    }

    /// <summary>Describes the register at an address: its reset value, and which bits can change.</summary>
    protected abstract Register Map(int at);

    /// <summary>Sets the pointer from the first byte of a write.</summary>
    protected virtual void Point(int at)
    {
        Cursor = at;
        IsCursorKnown = true;
    }

    /// <summary>Moves the pointer on. Where it goes after 0xFF is left open.</summary>
    protected virtual void Advance()
    {
        if (Cursor >= LastPointer)
            IsCursorKnown = false;
        Cursor = (Cursor + 1) & LastPointer;
    }

    /// <summary>Writes a register. Override it where a write does more than set the writable bits.</summary>
    protected virtual void Store(int at, byte value) => Registers.Write(at, value);

    /// <summary>Reads a register. Override it where the part makes up the value, as it does a measurement.</summary>
    protected virtual byte Load(int at) => Registers.Read(at);

    /// <summary>Puts the registers back in their power-up state, as a reset command does.</summary>
    protected void Reset()
    {
        Registers.Reset();
        AllowResetTime();
    }

    void AllowResetTime()
    {
        IsCursorKnown = false;
        readyAt = Now + ResetTime;
    }

    byte LoadAtCursor()
    {
        if (IsCursorKnown && IsReady)
            return Load(Cursor);

        // An oracle learns from what it loads, and must learn nothing from a read that may have been of any register.
        var isOracle = ObservedAnswer is not null;
        if (isOracle)
            return Any(usual: 0);

        var usual = Load(Cursor);
        return Any(usual);
    }
}
