namespace I2cConformance.Models;

/// <summary>Gives any model a 10-bit address, the general call, a device ID or SMBus's time-out.</summary>
internal class SpecialAddresses : WrappedModel
{
    protected const int DeviceIdLength = 3;

    const int GeneralCallAddress = 0x00;
    const int DeviceIdAddress = 0x7C;

    // The two commands of a general call that UM10204 3.1.13 defines.
    const byte SoftwareReset = 0x06;
    const byte LatchAddress = 0x04;

    /// <summary>The middle of SMBus's tTIMEOUT, which is from 25 to 35 ms.</summary>
    static readonly Time SmbusTimeout = Time.Ms(30);

    /// <summary>The ID that a device gives. An oracle learns that of the slave under test.</summary>
    static readonly byte[] UsualDeviceId = [0x12, 0x34, 0x56];

    readonly Capabilities supports;
    readonly Memory deviceId;

    /// <summary>The second byte of its 10-bit address, or null if its address has seven bits.</summary>
    readonly byte? lowAddressByte;

    MessageKind message;
    Selection tenBitSelection = Selection.NotSelected;
    Selection deviceIdSelection = Selection.NotSelected;

    /// <param name="inner">The model to add them to.</param>
    /// <param name="supports">Which of them it has.</param>
    /// <param name="tenBitAddress">An address to take the place of the model's own.</param>
    public SpecialAddresses(DeviceModel inner, Capabilities supports, int? tenBitAddress)
        : base(inner, tenBitAddress is { } address ? FirstByte.PrefixOf(address) : inner.Address)
    {
        this.supports = supports;
        lowAddressByte = (byte?)tenBitAddress;
        deviceId = new Memory(this, at => new Register(UsualDeviceId[at], Undefined: 0xFF));
    }

    /// <summary>What the first byte of a message makes of it.</summary>
    enum MessageKind
    {
        GeneralCall,
        DeviceId,
        SevenBit,
        TenBit,
    }

    /// <summary>
    /// A read from a 10-bit address, or of the device ID, is answered only by the slave that a write has selected just
    /// before it.
    /// </summary>
    enum Selection
    {
        NotSelected,
        Selected,
        Unknown,
    }

    public override Habits Habits
    {
        get
        {
            var habits = base.Habits with { Prefix = lowAddressByte };
            if (supports.Smbus)
                habits = habits with { Timeout = SmbusTimeout };
            if (lowAddressByte is not { } low)
                return habits;

            var commands = habits.Commands.Select(command => Operation.Write(Address, [low, .. command.Data]));
            return habits with { PointerLength = habits.PointerLength + 1, Commands = [.. commands] };
        }
    }

    public override bool Hears(int address, Direction direction) =>
        KindOf(address, direction) switch
        {
            MessageKind.SevenBit => base.Hears(address, direction),
            MessageKind.TenBit => FirstByte.IsTenBitPrefix(address),
            _ => true,
        };

    protected internal override void OnStop()
    {
        SetSelections(Selection.NotSelected);
        base.OnStop();
    }

    internal override void OnOtherAddress() => SetSelections(Selection.NotSelected);

    protected internal override bool OnAddress(int address, Direction direction)
    {
        // A selection lasts only into a read from the address that it was made at.
        if ((address, direction) != (Address, Direction.Read))
            tenBitSelection = Selection.NotSelected;
        if ((address, direction) != (DeviceIdAddress, Direction.Read))
            deviceIdSelection = Selection.NotSelected;

        message = KindOf(address, direction);
        return message switch
        {
            MessageKind.GeneralCall => OnGeneralCallAddress(),
            MessageKind.DeviceId => OnDeviceIdAddress(direction),
            MessageKind.TenBit => OnTenBitPrefix(address, direction),
            _ => base.OnAddress(address, direction),
        };
    }

    protected internal override bool OnWrite(int index, byte value) =>
        message switch
        {
            MessageKind.GeneralCall => OnGeneralCallByte(index, value),
            MessageKind.DeviceId => OnDeviceIdRequest(index, value),
            MessageKind.TenBit when index == 0 => OnLowAddressByte(value),
            MessageKind.TenBit => base.OnWrite(index - 1, value),
            _ => base.OnWrite(index, value),
        };

    protected internal override byte OnRead(int index)
    {
        if (message != MessageKind.DeviceId)
            return base.OnRead(index);
        Feature = AnswerFeature.DeviceId;
        return deviceId.Read(DeviceIdByteAt(index));
    }

    protected internal override void Forget()
    {
        SetSelections(Selection.Unknown);
        base.Forget();
    }

    protected virtual bool IsOwnLowAddressByte(byte value) => value == lowAddressByte;

    /// <summary>Which byte of the ID a read gives. After the last one, the ID begins again.</summary>
    protected virtual int DeviceIdByteAt(int index) => index % DeviceIdLength;

    MessageKind KindOf(int address, Direction direction) =>
        (address, direction) switch
        {
            (GeneralCallAddress, Direction.Write) when supports.GeneralCall => MessageKind.GeneralCall,
            (DeviceIdAddress, _) when supports.DeviceId => MessageKind.DeviceId,
            _ when lowAddressByte is null => MessageKind.SevenBit,
            _ => MessageKind.TenBit,
        };

    bool OnGeneralCallAddress()
    {
        Feature = AnswerFeature.GeneralCall;
        return true;
    }

    bool OnGeneralCallByte(int index, byte value)
    {
        // An odd command is a hardware general call, which means what the slave likes. The undefined ones do nothing.
        var isHardwareCall = value % 2 == 1;
        var isDefinedCommand = value is SoftwareReset or LatchAddress;
        if (index > 0 || isDefinedCommand || isHardwareCall)
            ForgetInner();
        return Either(usual: index == 0 && value == SoftwareReset);
    }

    bool OnDeviceIdAddress(Direction direction)
    {
        Feature = AnswerFeature.DeviceId;
        if (direction == Direction.Write)
            return true;
        return AcknowledgeIf(deviceIdSelection);
    }

    /// <summary>The first byte is the address of the slave whose ID is wanted. What more do is not defined.</summary>
    bool OnDeviceIdRequest(int index, byte value)
    {
        var wantedAddress = value >> 1;
        deviceIdSelection = index switch
        {
            0 when wantedAddress == Address => Selection.Selected,
            0 => Selection.NotSelected,
            _ => Selection.Unknown,
        };
        Feature = AnswerFeature.DeviceId;
        return AcknowledgeIf(deviceIdSelection);
    }

    bool OnTenBitPrefix(int prefix, Direction direction)
    {
        Feature = AnswerFeature.TenBit;
        if (prefix != Address)
            return false;
        if (direction == Direction.Write)
            return true;

        var isSelected = AcknowledgeIf(tenBitSelection);
        if (!isSelected)
            return false;
        return OnWholeTenBitAddress(Direction.Read);
    }

    bool OnLowAddressByte(byte value)
    {
        Feature = AnswerFeature.TenBit;
        tenBitSelection = Selection.NotSelected;
        if (!IsOwnLowAddressByte(value))
            return false;

        var isAcked = OnWholeTenBitAddress(Direction.Write);
        if (isAcked)
            tenBitSelection = Selection.Selected;
        return isAcked;
    }

    /// <summary>The inner model is told its own address, since it may be busy and refuse it.</summary>
    bool OnWholeTenBitAddress(Direction direction)
    {
        var isAcked = base.OnAddress(InnerAddress, direction);
        Feature = AnswerFeature.TenBit;
        return isAcked;
    }

    bool AcknowledgeIf(Selection selection) =>
        selection switch
        {
            Selection.Selected => true,
            Selection.NotSelected => false,
            _ => Either(usual: false),
        };

    void SetSelections(Selection selection)
    {
        tenBitSelection = selection;
        deviceIdSelection = selection;
    }
}
