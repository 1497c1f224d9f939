namespace I2cConformance.Models;

/// <summary>The SSD1306 OLED controller. A control byte says whether commands or display data follow. Reads are left open.</summary>
public sealed class Ssd1306(int address = 0x3C) : DeviceModel(address)
{
    public const int Columns = 128,
        Pages = 8;

    const byte Continues = 0x80,
        IsData = 0x40;

    enum Addressing
    {
        Horizontal,
        Vertical,
        Page,
    }

    readonly List<byte> command = [];
    byte[]? ram;
    byte? control;
    Addressing addressing = Addressing.Page;
    int column,
        page;
    (int First, int Last) columns = (0, Columns - 1),
        pages = (0, Pages - 1);

    public bool IsOn { get; private set; }

    public byte Contrast { get; private set; } = 0x7F;

    public override Habits Habits => new() { Landmarks = [0x00, 0x40, 0x80, 0xC0], LeastHold = Time.Ns(300) };

    /// <summary>A bit of the display RAM, before any remapping. Row 0 is bit 0 of page 0.</summary>
    public bool IsLit(int column, int row) => (ram?[row / 8 * Columns + column] >> row % 8 & 1) == 1;

    protected internal override bool OnAddress(int address, Direction direction)
    {
        control = null;
        return direction == Direction.Write || Either(false);
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        if (control is not { } given)
        {
            control = value;
            return (value & 0x3F) == 0 || Either(true);
        }
        if ((given & IsData) != 0)
            Draw(value);
        else
            Take(value);
        control = (given & Continues) != 0 ? null : control;
        return (given & 0x3F) == 0 || Either(true);
    }

    protected internal override byte OnRead(int index) => Any(0xFF);

    // None of its state shows on the bus.
    protected internal override void Forget() { }

    static int Arguments(byte opcode) =>
        opcode switch
        {
            0x20 or 0x81 or 0x8D or 0xA8 or 0xD3 or 0xD5 or 0xD9 or 0xDA or 0xDB => 1,
            0x21 or 0x22 or 0xA3 => 2,
            0x29 or 0x2A => 5,
            0x26 or 0x27 => 6,
            _ => 0,
        };

    static bool Wraps(ref int position, (int First, int Last) range, int count)
    {
        var wraps = position == range.Last;
        position = wraps ? range.First : (position + 1) % count;
        return wraps;
    }

    void Draw(byte value)
    {
        (ram ??= new byte[Columns * Pages])[page * Columns + column] = value;
        _ = addressing switch
        {
            Addressing.Horizontal => Wraps(ref column, columns, Columns) && Wraps(ref page, pages, Pages),
            Addressing.Vertical => Wraps(ref page, pages, Pages) && Wraps(ref column, columns, Columns),
            _ => Wraps(ref column, (0, Columns - 1), Columns),
        };
    }

    void Take(byte value)
    {
        command.Add(value);
        if (command.Count <= Arguments(command[0]))
            return;
        switch (command)
        {
            case [<= 0x0F] when addressing == Addressing.Page:
                column = column & 0x70 | value;
                break;
            case [<= 0x1F] when addressing == Addressing.Page:
                column = (value & 7) << 4 | column & 0x0F;
                break;
            case [>= 0xB0 and <= 0xB7] when addressing == Addressing.Page:
                page = value & 7;
                break;
            case [0x20, _]:
                addressing = (Addressing)Math.Min(value & 3, 2);
                break;
            case [0x21, var first, _]:
                (columns, column) = ((first % Columns, value % Columns), first % Columns);
                break;
            case [0x22, var first, _]:
                (pages, page) = ((first % Pages, value % Pages), first % Pages);
                break;
            case [0x81, _]:
                Contrast = value;
                break;
            case [0xAE or 0xAF]:
                IsOn = value == 0xAF;
                break;
        }
        command.Clear();
    }
}
