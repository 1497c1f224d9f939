namespace I2cConformance.Models;

/// <summary>Gives any model a 10-bit address, the general call, a device ID or SMBus's time-out.</summary>
internal class SpecialAddresses : WrappedModel
{
    const int GeneralCall = 0x00,
        IdAddress = 0x7C,
        SoftwareReset = 0x06,
        LatchAddress = 0x04;

    readonly Capabilities supports;
    readonly byte? lowByte;
    readonly Memory id;
    bool? isSelected = false,
        isNamed = false;
    int called;

    /// <param name="inner">The model.</param>
    /// <param name="supports">Which of them it has.</param>
    /// <param name="tenBitAddress">In place of the model's own.</param>
    public SpecialAddresses(DeviceModel inner, Capabilities supports, int? tenBitAddress)
        : base(inner, tenBitAddress is { } wide ? FirstByte.PrefixOf(wide) : inner.Address)
    {
        (this.supports, lowByte) = (supports, (byte?)tenBitAddress);
        id = new(this, at => new((byte)(0x12 + 0x22 * at), Undefined: 0xFF));
    }

    public override Habits Habits =>
        base.Habits with
        {
            PointerLength = base.Habits.PointerLength + (lowByte is null ? 0 : 1),
            Prefix = lowByte,
            Commands = lowByte is { } low
                ? [.. base.Habits.Commands.Select(command => Operation.Write(Address, [low, .. command.Data]))]
                : base.Habits.Commands,
            Timeout = supports.Smbus ? Time.Ms(30) : base.Habits.Timeout,
        };

    public override bool Hears(int address, Direction direction) =>
        IsSpecial(address, direction)
        || (lowByte is null ? base.Hears(address, direction) : FirstByte.IsTenBitPrefix(address));

    protected internal override void OnStop()
    {
        (isSelected, isNamed) = (false, false);
        base.OnStop();
    }

    internal override void OnOtherAddress() => (isSelected, isNamed) = (false, false);

    protected internal override bool OnAddress(int address, Direction direction)
    {
        var (wasSelected, wasNamed, isRead) = (isSelected, isNamed, direction == Direction.Read);
        (called, isSelected, isNamed) = (
            IsSpecial(address, direction) ? address : -1,
            address == Address && isRead ? isSelected : false,
            address == IdAddress && isRead ? isNamed : false
        );
        if (called >= 0)
            return About(
                called == GeneralCall ? Topic.GeneralCall : Topic.DeviceId,
                !isRead || (wasNamed ?? Either(false))
            );
        if (lowByte is null)
            return Asked(model => model.OnAddress(address, direction));
        return About(
            Topic.TenBit,
            address == Address
                && (
                    !isRead
                    || (wasSelected ?? Either(false)) && Asked(model => model.OnAddress(model.Address, direction))
                )
        );
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        if (called == IdAddress)
        {
            isNamed = index > 0 ? null : value >> 1 == Address;
            return About(Topic.DeviceId, isNamed ?? Either(false));
        }
        if (called == GeneralCall)
        {
            // Every other command must be ignored. A hardware general call is odd, and means what the slave likes.
            if (index > 0 || value is SoftwareReset or LatchAddress || value % 2 == 1)
                Inner().Forget();
            return Either(index == 0 && value == SoftwareReset);
        }
        if (lowByte is null || index > 0)
            return Asked(model => model.OnWrite(lowByte is null ? index : index - 1, value));
        return About(
            Topic.TenBit,
            (isSelected = Matches(value) && Asked(model => model.OnAddress(model.Address, Direction.Write))).Value
        );
    }

    protected internal override byte OnRead(int index) =>
        called == IdAddress ? About(Topic.DeviceId, id.Read(IdByte(index))) : Asked(model => model.OnRead(index));

    protected internal override void Forget()
    {
        (isSelected, isNamed) = (null, null);
        base.Forget();
    }

    protected virtual bool Matches(byte value) => value == lowByte;

    protected virtual int IdByte(int index) => index % 3;

    bool IsSpecial(int address, Direction direction) =>
        supports.GeneralCall && (address, direction) is (GeneralCall, Direction.Write)
        || supports.DeviceId && address == IdAddress;
}
