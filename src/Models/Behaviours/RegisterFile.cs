namespace I2cConformance.Models;

/// <summary>
/// The behaviour <c>registers</c>: plain bytes behind a one-byte pointer, whose contents are learnt from the traffic.
/// Real ones differ on where data leaves the pointer, on what follows the last byte, and on how long a write they take,
/// so those are left open.
/// </summary>
/// <param name="address">Its 7-bit address.</param>
/// <param name="size">How many bytes it has.</param>
internal class RegisterFile(int address = RegisterFile.UsualAddress, int size = RegisterFile.LargestSize)
    : RegisterDevice(address)
{
    public const int UsualAddress = 0x50;
    public const int LargestSize = 256;

    /// <summary>Data has moved the pointer since the last START.</summary>
    bool hasAdvanced;

    public override Habits Habits => new() { Landmarks = [0, size / 2, size - 1] };

    protected internal override void OnStart()
    {
        if (hasAdvanced)
            IsCursorKnown = false;
        hasAdvanced = false;
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        var pointsPastEnd = index == 0 && value >= size;
        var isBurst = index > 1;
        if (pointsPastEnd || isBurst)
        {
            var isAcked = Either(usual: true);
            if (!isAcked)
                return false;
        }

        return base.OnWrite(index, value);
    }

    protected override Register Map(int at) => Register.Ram();

    protected override void Point(int at)
    {
        Cursor = at % size;
        IsCursorKnown = at < size;
    }

    protected override void Advance()
    {
        var next = Cursor + 1;
        if (next >= size)
            IsCursorKnown = false;
        Cursor = next % size;
        hasAdvanced = true;
    }
}
