namespace I2cConformance.Models;

/// <summary>
/// Plain bytes behind a one-byte pointer, whose contents are learnt from the traffic. Real ones differ on where data
/// leaves the pointer, on what follows the last byte, and on how long a write they take, so those are left open.
/// </summary>
/// <param name="address">Its 7-bit address.</param>
/// <param name="size">How many bytes, up to 256.</param>
internal class RegisterFile(int address = 0x50, int size = 256) : RegisterDevice(address)
{
    bool hasMoved;

    public override Habits Habits => new() { Landmarks = [0, size / 2, size - 1] };

    protected internal override void OnStart() => (IsCursorKnown, hasMoved) = (IsCursorKnown && !hasMoved, false);

    protected internal override bool OnWrite(int index, byte value)
    {
        var mayRefuse = index > 1 || index == 0 && value >= size;
        return (!mayRefuse || Either(true)) && base.OnWrite(index, value);
    }

    protected override Register Map(int at) => Register.Ram();

    protected override void Point(int at) => (Cursor, IsCursorKnown) = (at % size, at < size);

    protected override void Advance() =>
        (Cursor, IsCursorKnown, hasMoved) = ((Cursor + 1) % size, IsCursorKnown && Cursor + 1 < size, true);
}
