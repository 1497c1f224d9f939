namespace I2cConformance.Spec;

/// <summary>
/// Follows a slave's part in each message, which says whose turn each clock is. It lays each acknowledge and byte that
/// the slave gives beside what the oracle allows.
/// </summary>
internal sealed class AnswerDecoder(IOracle oracle)
{
    Part part = Part.None;

    /// <summary>The last eight bits on the wire.</summary>
    byte wireBits;

    /// <summary>The same bits as the slave drove them, where letting go is a 1.</summary>
    byte slaveBits;

    Time firstBitRose;
    Time lastBitEnded;
    Time lastAcknowledgeEnded;

    enum Part
    {
        /// <summary>The bus is free, or the message is another slave's, or a NACK has ended it.</summary>
        None,
        ReadingAddress,
        Receiving,
        Sending,

        /// <summary>
        /// Neither the standard nor the behaviour says what the slave does in the rest of the message.
        /// </summary>
        Unspecified,
    }

    public Duty DutyAt(Place place) =>
        part switch
        {
            Part.ReadingAddress => place.IsAcknowledge ? Duty.SlavesTurn : Duty.StandBy,
            Part.Receiving => place.IsAcknowledge ? Duty.SlavesTurn : Duty.MastersTurn,
            Part.Sending => place.IsAcknowledge ? Duty.MastersTurn : Duty.SlavesTurn,
            Part.Unspecified => Duty.SlavesTurn,
            _ => Duty.StandBy,
        };

    /// <summary>Whether a condition here comes before the address, inside a byte, or in a read with no NACK.</summary>
    public bool WouldCutMessage(Place place) =>
        place.Stage != Stage.Idle && (place.Clock == 0 || place.ClockInByte > 0 || part == Part.Sending);

    public void OnCondition(BusEdge condition, Time at, Place place)
    {
        var cutsOwnMessage = WouldCutMessage(place) && place.Clock > 0 && part != Part.None;
        if (cutsOwnMessage || part == Part.Unspecified)
            oracle.Forget(at);

        if (condition == BusEdge.Start)
        {
            oracle.Start(at);
            part = Part.ReadingAddress;
        }
        else
        {
            oracle.Stop(at);
            part = Part.None;
        }
    }

    /// <summary>SCL has been low for so long that an SMBus slave may have given up, or else must have.</summary>
    public void OnTimeout(Time at, bool isCertain)
    {
        oracle.Forget(at);
        part = isCertain || part == Part.None ? Part.None : Part.Unspecified;
    }

    /// <summary>Takes the high phase of a whole clock, and gives the answer that it completes, if any.</summary>
    /// <param name="clock">What the slave drove.</param>
    /// <param name="isSdaHigh">The level on the wire.</param>
    public Answer? OnClock(Turn clock, bool isSdaHigh)
    {
        if (!clock.Place.IsAcknowledge)
        {
            ShiftIn(clock, isSdaHigh);
            return part == Part.Sending && clock.Place.ClockInByte == ByteClocks.LastBit ? SentByte(clock) : null;
        }

        lastAcknowledgeEnded = clock.Ended;
        if (part == Part.ReadingAddress)
            return OnAddressAcknowledge(clock);
        if (part == Part.Receiving)
            return OnDataAcknowledge(clock);

        var masterEndsRead = part == Part.Sending && isSdaHigh;
        if (masterEndsRead)
            part = Part.None;
        return null;
    }

    void ShiftIn(Turn clock, bool isSdaHigh)
    {
        if (clock.Place.ClockInByte == 0)
            firstBitRose = clock.Began;
        lastBitEnded = clock.Ended;
        wireBits = (byte)((wireBits << 1) | (isSdaHigh ? 1 : 0));
        slaveBits = (byte)((slaveBits << 1) | (clock.HoldsSda ? 0 : 1));
    }

    // A slave fetches the byte when the acknowledge before it ends, so that is the time that the oracle is told.
    Answer SentByte(Turn lastBit)
    {
        var allowed = oracle.Read(lastAcknowledgeEnded, slaveBits);
        var wholeByte = lastBit.Place with { Stage = Stage.Byte };
        return AnswerOf(AnswerTo.Read, slaveBits, allowed, wholeByte, firstBitRose, lastBit.Ended);
    }

    Answer OnAddressAcknowledge(Turn clock)
    {
        var isAcked = clock.HoldsSda;
        var direction = FirstByte.DirectionOf(wireBits);
        var allowed = oracle.Address(lastBitEnded, FirstByte.AddressOf(wireBits), direction, isAcked);
        part = (isAcked, allowed, direction) switch
        {
            (false, _, _) => Part.None,
            (true, null, _) => Part.Unspecified,
            (true, _, Direction.Write) => Part.Receiving,
            _ => Part.Sending,
        };
        return allowed is { } ofOwnAddress
            ? Acknowledge(AnswerTo.OwnAddress, ofOwnAddress, clock)
            : Acknowledge(AnswerTo.OtherAddress, new Allowed(Answer.Nack, OpenBits: 0), clock);
    }

    Answer OnDataAcknowledge(Turn clock)
    {
        var isAcked = clock.HoldsSda;
        var allowed = oracle.Write(lastBitEnded, wireBits, isAcked);

        // The standard does not say what a slave does if the master goes on after a NACK of data. But the second byte
        // of a 10-bit address or a device ID names a slave, and one that refuses it has no further part.
        if (!isAcked)
            part = allowed.Feature is AnswerFeature.Ordinary or AnswerFeature.Pec ? Part.Unspecified : Part.None;
        return Acknowledge(AnswerTo.WrittenByte, allowed, clock);
    }

    Answer Acknowledge(AnswerTo asked, Allowed allowed, Turn clock) =>
        AnswerOf(asked, clock.HoldsSda ? Answer.Ack : Answer.Nack, allowed, clock.Place, clock.Began, clock.Ended);

    Answer AnswerOf(AnswerTo asked, int given, Allowed allowed, Place place, Time began, Time ended) =>
        new(asked, wireBits, given, allowed.Answer)
        {
            Place = place,
            By = Role.Slave,
            OpenBits = allowed.OpenBits,
            Feature = allowed.Feature,
            Began = began,
            Ended = ended,
        };
}
