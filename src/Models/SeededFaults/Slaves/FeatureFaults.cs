namespace I2cConformance.Models;

// Each class overrides one step of SpecialAddresses or PacketChecked, which give a slave its optional features.

/// <summary>Takes any second byte of a 10-bit address for its own.</summary>
internal sealed class IgnoresLowAddressByte(DeviceModel inner, ModelSettings settings)
    : SpecialAddresses(inner, settings.Supports, settings.TenBitAddress)
{
    protected override bool IsOwnLowAddressByte(byte value) => true;
}

/// <summary>Stays at the last byte of its device ID, where it should begin again with the first.</summary>
internal sealed class DoesNotRepeatId(DeviceModel inner, ModelSettings settings)
    : SpecialAddresses(inner, settings.Supports, settings.TenBitAddress)
{
    protected override int DeviceIdByteAt(int index) => Math.Min(index, DeviceIdLength - 1);
}

/// <summary>Gives up on a low clock after 10 ms, where SMBus has it wait for at least 25.</summary>
internal sealed class TimesOutEarly(DeviceModel inner, ModelSettings settings)
    : SpecialAddresses(inner, settings.Supports, tenBitAddress: null)
{
    public override Habits Habits => base.Habits with { Timeout = Time.Ms(10) };
}

/// <summary>Leaves the address of a read out of its packet error code, which should cover every byte.</summary>
internal sealed class LeavesReadAddressOut(DeviceModel inner, ModelSettings settings)
    : PacketChecked(inner, settings.Supports.PecAfter)
{
    protected override byte PecWithAddress(byte pecSoFar, int address, Direction direction) =>
        direction == Direction.Read ? pecSoFar : base.PecWithAddress(pecSoFar, address, direction);
}
