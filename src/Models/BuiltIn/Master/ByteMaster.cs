namespace I2cConformance.Models;

/// <summary>The reference master's third layer: bytes and their acknowledge bits.</summary>
internal class ByteMaster(Signalling signals) : IByteMaster
{
    bool timedOut;

    protected Signalling Signals => signals;

    public virtual Status Start()
    {
        timedOut = false;
        return Outcome(signals.Start());
    }

    public virtual Status RepeatedStart() => Outcome(signals.RepeatedStart());

    /// <summary>After a time-out or a lost arbitration both lines are already released, and no STOP can be made.</summary>
    public virtual Status Stop() => Outcome(!timedOut && signals.Stop());

    public virtual Status Write(byte value)
    {
        for (var bit = 7; bit >= 0; bit--)
            if (!signals.WriteBit((value >> bit & 1) == 1))
                return Outcome(false);
        return ReadAcknowledge() is { } nack
            ? nack
                ? Status.Nack
                : Status.Ok
            : Outcome(false);
    }

    public virtual Status Read(bool acknowledge, out byte value)
    {
        value = 0;
        for (var bit = 7; bit >= 0; bit--)
        {
            if (ReadDataBit(bit, acknowledge) is not { } high)
                return Outcome(false);
            value |= (byte)(high ? 1 << bit : 0);
        }
        return Outcome(WriteAcknowledge(acknowledge));
    }

    protected virtual bool? ReadAcknowledge() => signals.ReadBit();

    protected virtual bool? ReadDataBit(int bit, bool acknowledge) => signals.ReadBit();

    protected virtual bool WriteAcknowledge(bool acknowledge) => signals.WriteBit(!acknowledge);

    protected Status Outcome(bool worked)
    {
        timedOut |= !worked;
        return worked ? Status.Ok
            : signals.HasLost ? Status.Lost
            : Status.Timeout;
    }
}
