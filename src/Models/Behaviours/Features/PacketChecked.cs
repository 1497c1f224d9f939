namespace I2cConformance.Models;

/// <summary>
/// Gives any model SMBus's packet error code (PEC), in the two transactions whose length is known: a write of a pointer
/// and data, and a write of a pointer followed by a read. The rest is left open.
/// </summary>
/// <param name="inner">The model to add it to.</param>
/// <param name="dataLength">How many data bytes come before the code.</param>
internal class PacketChecked(DeviceModel inner, int dataLength) : WrappedModel(inner, inner.Address)
{
    readonly int pointerLength = inner.Habits.PointerLength;

    Progress progress = Progress.BeforeFirstMessage;

    /// <summary>False in a message to an address such as the general call's, which has no code.</summary>
    bool isForOwnAddress;

    /// <summary>Data has been written in this message, and no right code has followed it.</summary>
    bool hasUncheckedData;

    int bytesWritten;

    /// <summary>The code of the transaction so far.</summary>
    byte pec;

    /// <summary>How far the transaction has come towards one of the two known shapes.</summary>
    enum Progress
    {
        BeforeFirstMessage,
        InFirstWrite,
        InReadAfterPointer,
        OfUnknownShape,
    }

    protected internal override void OnStart()
    {
        EndMessage();
        base.OnStart();
    }

    protected internal override void OnStop()
    {
        EndMessage();
        progress = Progress.BeforeFirstMessage;
        pec = 0;
        base.OnStop();
    }

    protected internal override void Forget()
    {
        progress = Progress.OfUnknownShape;
        base.Forget();
    }

    internal override void OnOtherAddress()
    {
        progress = Progress.OfUnknownShape;
        base.OnOtherAddress();
    }

    protected internal override bool OnAddress(int address, Direction direction)
    {
        var isAcked = base.OnAddress(address, direction);
        isForOwnAddress = address == Address;
        progress = (progress, direction) switch
        {
            _ when !isForOwnAddress || !isAcked => Progress.OfUnknownShape,
            (Progress.BeforeFirstMessage, Direction.Write) => Progress.InFirstWrite,
            (Progress.InFirstWrite, Direction.Read) when bytesWritten == pointerLength => Progress.InReadAfterPointer,
            _ => Progress.OfUnknownShape,
        };
        bytesWritten = 0;
        pec = PecWithAddress(pec, address, direction);
        return isAcked;
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        var indexOfPec = pointerLength + dataLength;
        var isRightPec = progress == Progress.InFirstWrite && index == indexOfPec && value == pec;
        bytesWritten = index + 1;
        pec = PacketErrorCode.Next(pec, value);
        hasUncheckedData = isForOwnAddress && index >= pointerLength && !isRightPec;

        if (isRightPec)
        {
            Feature = AnswerFeature.Pec;
            return true;
        }

        if (isForOwnAddress && index >= indexOfPec)
            return Either(usual: false);
        return base.OnWrite(index, value);
    }

    protected internal override byte OnRead(int index)
    {
        var value = ByteToSend(index);
        pec = PacketErrorCode.Next(pec, value);
        return value;
    }

    /// <summary>The code covers every address byte, with its R/W bit.</summary>
    protected virtual byte PecWithAddress(byte pecSoFar, int address, Direction direction) =>
        PacketErrorCode.Next(pecSoFar, (byte)ByteLayout.Address(address, direction));

    byte ByteToSend(int index)
    {
        if (!isForOwnAddress)
            return base.OnRead(index);
        if (progress != Progress.InReadAfterPointer || index > dataLength)
            return Any(usual: 0xFF);
        if (index < dataLength)
            return base.OnRead(index);

        Feature = AnswerFeature.Pec;
        return pec;
    }

    /// <summary>A slave may keep or drop data that came with no code, or with a wrong one.</summary>
    void EndMessage()
    {
        if (hasUncheckedData)
            ForgetInner();
        hasUncheckedData = false;
    }
}
