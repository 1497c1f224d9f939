namespace I2cConformance.Models;

/// <summary>
/// Gives any model SMBus's packet error code, in the two transactions whose length is known: a write of a pointer and
/// data, and a write of a pointer followed by a read. The rest is left open.
/// </summary>
internal class PacketChecked(DeviceModel inner, int dataLength) : WrappedModel(inner, inner.Address)
{
    enum Stage
    {
        Opening,
        Writing,
        Reading,
        Other,
    }

    readonly int pointerLength = inner.Habits.PointerLength;
    Stage stage;
    bool isOwn,
        isUnconfirmed;
    int written;
    byte code;

    protected internal override void OnStart()
    {
        Settle();
        base.OnStart();
    }

    protected internal override void OnStop()
    {
        Settle();
        (stage, code) = (Stage.Opening, 0);
        base.OnStop();
    }

    protected internal override void Forget()
    {
        stage = Stage.Other;
        base.Forget();
    }

    internal override void OnOtherAddress()
    {
        stage = Stage.Other;
        base.OnOtherAddress();
    }

    protected internal override bool OnAddress(int address, Direction direction)
    {
        var isAcked = Asked(model => model.OnAddress(address, direction));
        isOwn = address == Address;
        stage = (isOwn && isAcked, stage, direction) switch
        {
            (true, Stage.Opening, Direction.Write) => Stage.Writing,
            (true, Stage.Writing, Direction.Read) when written == pointerLength => Stage.Reading,
            _ => Stage.Other,
        };
        (written, code) = (0, Covering(code, address, direction));
        return isAcked;
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        var isCode = stage == Stage.Writing && index == pointerLength + dataLength && value == code;
        (written, code, isUnconfirmed) = (
            index + 1,
            FirstByte.Pec(code, value),
            isOwn && index >= pointerLength && !isCode
        );
        return isCode ? About(Topic.Pec, true)
            : isOwn && index >= pointerLength + dataLength ? Either(false)
            : Asked(model => model.OnWrite(index, value));
    }

    protected internal override byte OnRead(int index)
    {
        var value =
            isOwn && (stage != Stage.Reading || index > dataLength) ? Any(0xFF)
            : isOwn && index == dataLength ? About(Topic.Pec, code)
            : Asked(model => model.OnRead(index));
        code = FirstByte.Pec(code, value);
        return value;
    }

    protected virtual byte Covering(byte sofar, int address, Direction direction) =>
        FirstByte.Pec(sofar, (byte)(address << 1 | (int)direction));

    /// <summary>A slave may keep or drop data that came with no code, or a wrong one.</summary>
    void Settle()
    {
        if (isUnconfirmed)
            base.Forget();
        isUnconfirmed = false;
    }
}
