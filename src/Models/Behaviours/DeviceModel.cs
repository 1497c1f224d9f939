namespace I2cConformance.Models;

/// <summary>
/// A part, byte by byte. The one class has two uses. As a device, it answers a master on a bus. As an oracle, it
/// follows a slave under test and says what that slave should have answered. Where more than one answer is right, it
/// asks <see cref="Either"/> or <see cref="Any"/>, and goes on from what they say.
/// </summary>
/// <param name="address">Its 7-bit address.</param>
public abstract class DeviceModel(int address)
{
    /// <summary>Its 7-bit address.</summary>
    public int Address { get; } =
        address is > 0 and <= 0x7F
            ? address
            : throw new ArgumentOutOfRangeException(nameof(address), "An address is from 0x01 to 0x7F.");

    /// <summary>How long the device holds SCL low over each acknowledge, and over each byte that it sends.</summary>
    public Time Stretch { get; set; }

    /// <summary>What traffic is worth generating for it.</summary>
    public virtual Habits Habits => new();

    /// <summary>
    /// The answer that the slave under test gave: a byte, or 1 for an ACK and 0 for a NACK. It is null in a device.
    /// </summary>
    internal int? ObservedAnswer { get; private set; }

    /// <summary>The bits of the present answer that were left open, or are known only from an earlier one.</summary>
    internal int OpenBits { get; set; }

    /// <summary>The feature that the present answer belongs to, which decides the rule that judges it.</summary>
    internal AnswerFeature Feature { get; set; }

    /// <summary>When the present event happens.</summary>
    protected internal Time Now { get; internal set; }

    /// <summary>Whether it ever answers at an address.</summary>
    public virtual bool Hears(int address, Direction direction) => address == Address;

    /// <summary>Readies an oracle for its next event, with nothing left open so far.</summary>
    internal void BeginEvent(Time now, int? observedAnswer = null)
    {
        Now = now;
        ObservedAnswer = observedAnswer;
        OpenBits = 0;
        Feature = AnswerFeature.Ordinary;
    }

    /// <summary>Is called at any START or repeated START, whoever it is for.</summary>
    protected internal virtual void OnStart() { }

    /// <summary>Is called at any STOP.</summary>
    protected internal virtual void OnStop() { }

    /// <summary>Is called in place of <see cref="OnAddress"/> for an address that it does not hear.</summary>
    internal virtual void OnOtherAddress() { }

    /// <summary>Whether to acknowledge an address that it <see cref="Hears"/>.</summary>
    protected internal virtual bool OnAddress(int address, Direction direction) => true;

    /// <summary>Takes a byte that is written, and says whether to acknowledge it.</summary>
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

    /// <summary>
    /// An acknowledge that may go either way. A device gives the usual one, and an oracle the one that was seen.
    /// </summary>
    protected internal bool Either(bool usual)
    {
        var answer = Any(usual ? (byte)1 : (byte)0, open: 1);
        return answer == 1;
    }

    /// <summary>
    /// A byte of which some bits may be anything. A device gives the usual ones, and an oracle those that were seen.
    /// </summary>
    /// <param name="usual">The byte that a device sends.</param>
    /// <param name="open">The bits in which another slave may differ from it.</param>
    protected internal byte Any(byte usual, byte open = 0xFF)
    {
        OpenBits |= open;
        if (ObservedAnswer is not { } observed)
            return usual;
        return (byte)((usual & ~open) | (observed & open));
    }
}
