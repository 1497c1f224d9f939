namespace I2cConformance.Models;

/// <summary>The reference master's third layer: bytes and their acknowledge bits.</summary>
internal class ByteMaster(Signalling signals) : IByteMaster
{
    const int FirstBit = 7;

    /// <summary>This transaction has ended in a time-out or a lost arbitration.</summary>
    bool hasGivenUp;

    protected Signalling Signals => signals;

    public virtual Status Start()
    {
        hasGivenUp = false;
        var worked = signals.Start();
        return Conclude(worked);
    }

    public virtual Status RepeatedStart()
    {
        var worked = signals.RepeatedStart();
        return Conclude(worked);
    }

    public virtual Status Stop()
    {
        // A master that has given up has released both lines, and can make no STOP.
        if (hasGivenUp)
            return GiveUp();
        var worked = signals.Stop();
        return Conclude(worked);
    }

    public virtual Status Write(byte value)
    {
        for (var bit = FirstBit; bit >= 0; bit--)
        {
            var isOne = (value & (1 << bit)) != 0;
            var worked = signals.WriteBit(isOne);
            if (!worked)
                return GiveUp();
        }

        var isNack = ReadAcknowledge();
        if (isNack is null)
            return GiveUp();
        return isNack.Value ? Status.Nack : Status.Ok;
    }

    public virtual Status Read(bool acknowledge, out byte value)
    {
        value = 0;
        for (var bit = FirstBit; bit >= 0; bit--)
        {
            var isOne = ReadDataBit(bit, acknowledge);
            if (isOne is null)
                return GiveUp();
            value |= (byte)(isOne.Value ? 1 << bit : 0);
        }

        var worked = WriteAcknowledge(acknowledge);
        return Conclude(worked);
    }

    /// <summary>The level of SDA in the ninth clock of a byte that was written, so true is a NACK.</summary>
    protected virtual bool? ReadAcknowledge() => signals.ReadBit();

    /// <summary>One bit of a byte that is read. The parameters are there for a seeded fault to act on.</summary>
    /// <param name="bit">7 for the first, and 0 for the last.</param>
    /// <param name="acknowledge">Whether the byte is going to be acknowledged.</param>
    protected virtual bool? ReadDataBit(int bit, bool acknowledge) => signals.ReadBit();

    protected virtual bool WriteAcknowledge(bool acknowledge) => signals.WriteBit(!acknowledge);

    /// <summary>Ends the transaction after a step has failed, and says why it did.</summary>
    protected Status GiveUp()
    {
        hasGivenUp = true;
        return signals.HasLost ? Status.Lost : Status.Timeout;
    }

    Status Conclude(bool worked)
    {
        if (worked)
            return Status.Ok;
        return GiveUp();
    }
}
