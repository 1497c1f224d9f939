namespace I2cConformance.Models;

/// <summary>The MAX17043 fuel gauge. Its registers have 16 bits, at even addresses, and its pointer does not wrap.</summary>
public sealed class Max17043(int address = 0x36) : RegisterDevice(address)
{
    const int Cell = 0x02,
        Charge = 0x04,
        Version = 0x08,
        Config = 0x0C,
        Command = 0xFE,
        End = 0x100;

    byte? high;

    /// <summary>It is read in steps of 1.25 mV.</summary>
    public double Volts { get; set; } = 3.7;

    /// <summary>The state of charge. It is read in steps of 1/256.</summary>
    public double Percent { get; set; } = 50;

    public override Habits Habits =>
        new()
        {
            Landmarks = [Cell, Version, Config, Command],
            Commands =
            [
                Operation.Write(Address, 0x06, 0x40, 0x00),
                Operation.Write(Address, Command, 0x54, 0x00),
                Operation.Write(Address, Command, 0x00, 0x54),
            ],
        };

    protected internal override bool OnWrite(int index, byte value)
    {
        // The data sheet's revisions give the reset command either way round. A part that resets does not acknowledge it.
        if (index == 0 || Cursor != Command + 1 || (high << 8 | value) is not (0x5400 or 0x0054))
            return base.OnWrite(index, value);
        Reset();
        Forget();
        return Either(false);
    }

    protected override Register Map(int at) =>
        at switch
        {
            Version or Version + 1 => new((byte)(at % 2 * 3), Undefined: 0xFF),
            Config => new(0x97, Writable: 0xFF),

            // The part sets the alert flag itself, and the bit above it means nothing.
            Config + 1 => new(0x1C, Writable: 0xFF, Live: 0x60),
            End => new(0xFF),
            _ => Register.Reserved,
        };

    protected override void Point(int at) => (Cursor, IsCursorKnown, high) = (at, true, null);

    protected override void Advance() => Cursor = Math.Min(Cursor + 1, End);

    // That half a register is dropped is not confirmed.
    protected override void Store(int at, byte value)
    {
        if (at % 2 == 1 && high is { } first)
        {
            Registers.Write(at - 1, first);
            Registers.Write(at, value);
        }
        else
            Registers.Forget(at);
        high = at % 2 == 0 ? value : null;
    }

    protected override byte Load(int at) =>
        (at & ~1) switch
        {
            Cell => Half(at, (int)Math.Clamp(Math.Round(Volts / 0.00125), 0, 0xFFF) << 4),
            Charge => Half(at, (int)Math.Clamp(Math.Round(Percent * 256), 0, 0xFFFF)),
            _ => Registers.Read(at),
        };

    byte Half(int at, int word) => Any((byte)(at % 2 == 0 ? word >> 8 : word));
}
