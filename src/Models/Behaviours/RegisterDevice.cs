namespace I2cConformance.Models;

/// <summary>A part whose writes begin with a one-byte pointer, which advances with each byte written or read.</summary>
public abstract class RegisterDevice : DeviceModel
{
    Time readyAt;

    protected RegisterDevice(int address)
        : base(address) => Registers = new(this, Map);

    public Memory Registers { get; }

    protected int Cursor { get; set; }

    /// <summary>While it is false, a read may give anything, and a write may go anywhere.</summary>
    protected bool IsCursorKnown { get; set; }

    /// <summary>How long after a reset its answers are left open.</summary>
    protected virtual Time ResetTime => Time.Zero;

    bool IsReady => Now >= readyAt;

    protected internal override bool OnAddress(int address, Direction direction) => IsReady || Either(true);

    protected internal override bool OnWrite(int index, byte value)
    {
        var isDoubtful = !IsReady || index > 0 && !IsCursorKnown;
        if (index == 0)
            Point(value);
        else
        {
            Store(Cursor, value);
            Advance();
        }
        if (isDoubtful)
            Forget();
        return !isDoubtful || Either(true);
    }

    protected internal override byte OnRead(int index)
    {
        var value = IsCursorKnown && IsReady ? Load(Cursor) : Any(Peek(Cursor));
        Advance();
        return value;
    }

    protected internal override void Forget()
    {
        Registers.Forget();
        (IsCursorKnown, readyAt) = (false, Now + ResetTime);
    }

    protected abstract Register Map(int at);

    protected virtual void Point(int at) => (Cursor, IsCursorKnown) = (at, true);

    /// <summary>Moves the pointer on. Where it goes after 0xFF is left open.</summary>
    protected virtual void Advance() => (Cursor, IsCursorKnown) = ((Cursor + 1) & 0xFF, IsCursorKnown && Cursor < 0xFF);

    protected virtual void Store(int at, byte value) => Registers.Write(at, value);

    protected virtual byte Load(int at) => Registers.Read(at);

    /// <summary>A reset by command.</summary>
    protected void Reset()
    {
        Registers.Reset();
        (IsCursorKnown, readyAt) = (false, Now + ResetTime);
    }

    // An oracle must learn nothing from a read that may have been of any register.
    byte Peek(int at) => Witness is null ? Load(at) : (byte)0;
}
