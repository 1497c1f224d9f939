namespace I2cConformance.Models;

/// <summary>
/// A part, byte by byte. The one class serves as a device on a bus and as the oracle that another slave is held to.
/// Where more than one answer is right, it asks <see cref="Either"/> or <see cref="Any"/> and goes on from what they say.
/// </summary>
/// <param name="address">Its 7-bit address.</param>
public abstract class DeviceModel(int address)
{
    public int Address { get; } =
        address is > 0 and <= 0x7F
            ? address
            : throw new ArgumentOutOfRangeException(nameof(address), "An address is from 0x01 to 0x7F.");

    /// <summary>How long the device takes over each acknowledge and each byte that it sends, holding SCL low meanwhile.</summary>
    public Time Stretch { get; set; }

    /// <summary>What traffic is worth generating for it.</summary>
    public virtual Habits Habits => new();

    /// <summary>The answer that the slave under test gave. Null in a device.</summary>
    internal int? Witness { get; set; }

    /// <summary>The bits of the present answer that were left open, or known only from an earlier one.</summary>
    internal int Open { get; set; }

    /// <summary>What the present answer is about.</summary>
    internal Topic Subject { get; set; }

    /// <summary>When the present event happens.</summary>
    protected internal Time Now { get; internal set; }

    /// <summary>Whether it ever answers at an address.</summary>
    public virtual bool Hears(int address, Direction direction) => address == Address;

    /// <summary>Any START or repeated START.</summary>
    protected internal virtual void OnStart() { }

    /// <summary>Any STOP.</summary>
    protected internal virtual void OnStop() { }

    internal virtual void OnOtherAddress() { }

    /// <summary>Whether to acknowledge an address that it <see cref="Hears"/>.</summary>
    protected internal virtual bool OnAddress(int address, Direction direction) => true;

    /// <summary>Whether to acknowledge a byte.</summary>
    /// <param name="index">0 for the first after the address.</param>
    /// <param name="value">The byte.</param>
    protected internal abstract bool OnWrite(int index, byte value);

    /// <summary>The byte to send.</summary>
    /// <param name="index">0 for the first after the address.</param>
    protected internal abstract byte OnRead(int index);

    /// <summary>
    /// Anything may have been written: a message was cut short, or a capture begins. From here on, leave open all that
    /// depends on earlier writes.
    /// </summary>
    protected internal abstract void Forget();

    /// <summary>An acknowledge that may go either way. A device gives the usual one, and an oracle the one that was seen.</summary>
    protected internal bool Either(bool usual) => Any(usual ? (byte)1 : (byte)0, 1) == 1;

    /// <summary>A byte of which some bits may be anything. A device gives the usual ones, and an oracle those that were seen.</summary>
    protected internal byte Any(byte usual, byte open = 0xFF)
    {
        Open |= open;
        return Witness is { } seen ? (byte)(usual & ~open | seen & open) : usual;
    }
}

/// <summary>What the generators should know of a part. Of this, only the two limits bear on a verdict.</summary>
public sealed record Habits
{
    /// <summary>How many bytes at the start of a write say where the rest go, the high one first.</summary>
    public int PointerLength { get; init; } = 1;

    /// <summary>The low byte of a 10-bit address, which counts as the first of the pointer.</summary>
    internal byte? Prefix { get; init; }

    /// <summary>Pointers at or near which something happens.</summary>
    public ValueList<int> Landmarks { get; init; } = [0];

    /// <summary>Operations that mean something to it, and that chance would seldom make.</summary>
    public ValueList<Operation> Commands { get; init; } = [];

    /// <summary>How long it may be busy after a write.</summary>
    public Time Settling { get; init; }

    /// <summary>The data hold time that it needs, if that is more than the standard's.</summary>
    public Time LeastHold { get; init; }

    /// <summary>It gives up on a message whose clock stands still this long.</summary>
    public Time Timeout { get; init; } = Time.Forever;
}
