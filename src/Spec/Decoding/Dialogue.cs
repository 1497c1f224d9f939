namespace I2cConformance.Spec;

/// <summary>Follows a slave's part in each message, and puts its answers to the oracle.</summary>
internal sealed class Dialogue(IOracle oracle)
{
    enum Part
    {
        None,
        Address,
        Receiving,
        Sending,
        Unknowable,
    }

    Part part;
    int wire,
        own;
    Time byteBegan,
        bitsEnded,
        acknowledgeEnded;

    public Duty DutyAt(int clock) =>
        (part, IsAcknowledge: clock % 9 == 8) switch
        {
            (Part.Unknowable, _) or (Part.Address or Part.Receiving, true) or (Part.Sending, false) => Duty.Speak,
            (Part.Receiving or Part.Sending, _) => Duty.Listen,
            _ => Duty.StandBy,
        };

    /// <summary>Gives whether it cut a message short.</summary>
    /// <param name="at">When it came.</param>
    /// <param name="isStart">It is a START, and not a STOP.</param>
    /// <param name="clocks">The whole clocks of the message that it ends, or null on a free bus.</param>
    public bool Condition(Time at, bool isStart, int? clocks)
    {
        var isCut = clocks is 0 || clocks % 9 > 0 || part == Part.Sending;
        if (part == Part.Unknowable || isCut && clocks > 0 && part != Part.None)
            oracle.Lose(at);
        if (isStart)
            oracle.Start(at);
        else
            oracle.Stop(at);
        part = isStart ? Part.Address : Part.None;
        return isCut;
    }

    /// <summary>SCL has been low for so long that the slave may have given up, or else must have.</summary>
    public void TimeOut(Time at, bool isCertain)
    {
        oracle.Lose(at);
        part = isCertain || part == Part.None ? Part.None : Part.Unknowable;
    }

    /// <summary>Gives the answer that this whole clock completes, if any.</summary>
    /// <param name="place">Where it is.</param>
    /// <param name="high">Its high phase.</param>
    /// <param name="bit">The level of SDA.</param>
    /// <param name="holdsSda">The slave was pulling SDA low.</param>
    public Answer? Clock(Place place, (Time From, Time To) high, bool bit, bool holdsSda)
    {
        var position = place.Clock % 9;
        byteBegan = position == 0 ? high.From : byteBegan;
        if (position < 8)
            (wire, own, bitsEnded) = (wire << 1 | (bit ? 1 : 0), own << 1 | (holdsSda ? 0 : 1), high.To);
        else
            acknowledgeEnded = high.To;
        var (value, given) = ((byte)wire, holdsSda ? 1 : 0);
        switch (part, position)
        {
            case (Part.Sending, 7):
                return Made(
                    Asked.Read,
                    (byte)own,
                    oracle.Read(acknowledgeEnded, (byte)own),
                    place with
                    {
                        Stage = Stage.Byte,
                    },
                    byteBegan
                );
            case (Part.Sending, 8):
                part = bit ? Part.None : part;
                return null;
            case (Part.Receiving, 8):
                // The standard does not say what a slave does if the master goes on after its NACK, unless that was of an address.
                var taken = oracle.Write(bitsEnded, value, holdsSda);
                part =
                    holdsSda ? part
                    : taken.Subject is Topic.Ordinary or Topic.Pec ? Part.Unknowable
                    : Part.None;
                return Made(Asked.WrittenByte, given, taken, place, high.From);
            case (Part.Address, 8)
                when oracle.Address(bitsEnded, value >> 1, (Direction)(value & 1), holdsSda) is { } allowed:
                part =
                    !holdsSda ? Part.None
                    : (value & 1) == 0 ? Part.Receiving
                    : Part.Sending;
                return Made(Asked.OwnAddress, given, allowed, place, high.From);
            case (Part.Address, 8):
                part = holdsSda ? Part.Unknowable : Part.None;
                return Made(
                    Asked.OtherAddress,
                    given,
                    MayAnyoneAnswer(value) ? new(given, 1) : new(0, 0, TopicOf(value)),
                    place,
                    high.From
                );
            default:
                return null;
        }

        Answer Made(Asked asked, int answer, Allowed allowed, Place where, Time began) =>
            new(asked, value, answer, allowed.Answer)
            {
                Place = where,
                By = Role.Slave,
                Open = allowed.Open,
                Subject = allowed.Subject,
                Began = began,
                Ended = high.To,
            };
    }

    static Topic TopicOf(byte first) =>
        FirstByte.PurposeOf(first) switch
        {
            Purpose.Ordinary => Topic.Ordinary,
            Purpose.Reserved => Topic.Reserved,
            _ => Topic.Forbidden,
        };

    /// <summary>The general call, the first byte of a 10-bit address, and the device ID (UM10204 3.1.12).</summary>
    static bool MayAnyoneAnswer(byte first) => first is 0x00 or >= 0xF0;
}
