using static I2cConformance.Models.Ssd1306Ram;

namespace I2cConformance.Models;

/// <summary>
/// The SSD1306 OLED controller. A control byte says whether commands or display data follow. Reads are left open.
/// </summary>
/// <param name="address">0x3C with its SA0 pin low, or 0x3D with it high.</param>
public sealed class Ssd1306(int address = 0x3C) : DeviceModel(address)
{
    /// <summary>The width of the display RAM, in pixels.</summary>
    public const int Columns = 128;

    /// <summary>The height of the display RAM, in pages of eight rows.</summary>
    public const int Pages = 8;

    // In a control byte. With Co set, one byte follows and then another control byte. With D/C# set, they are data.
    const byte CoBit = 0x80;
    const byte DcBit = 0x40;
    const byte MustBeZeroBits = 0x3F;

    // The commands, by the data sheet's names. The first two and SetPageStart carry a value in their low bits.
    const byte SetLowerColumnStart = 0x00;
    const byte SetHigherColumnStart = 0x10;
    const byte SetMemoryAddressingMode = 0x20;
    const byte SetColumnAddress = 0x21;
    const byte SetPageAddress = 0x22;
    const byte RightHorizontalScroll = 0x26;
    const byte LeftHorizontalScroll = 0x27;
    const byte VerticalAndRightScroll = 0x29;
    const byte VerticalAndLeftScroll = 0x2A;
    const byte SetContrastControl = 0x81;
    const byte ChargePumpSetting = 0x8D;
    const byte SetVerticalScrollArea = 0xA3;
    const byte SetMultiplexRatio = 0xA8;
    const byte SetDisplayOff = 0xAE;
    const byte SetDisplayOn = 0xAF;
    const byte SetPageStart = 0xB0;
    const byte SetDisplayOffset = 0xD3;
    const byte SetDisplayClock = 0xD5;
    const byte SetPrechargePeriod = 0xD9;
    const byte SetComPins = 0xDA;
    const byte SetVcomhLevel = 0xDB;

    readonly Ssd1306Ram ram = new();

    /// <summary>The bytes so far of a command that has arguments.</summary>
    readonly List<byte> command = [];

    /// <summary>The control byte that is in force. Null when the next byte is one.</summary>
    byte? controlByte;

    /// <summary>Whether the display has been switched on.</summary>
    public bool IsOn { get; private set; }

    /// <summary>The contrast that was last set.</summary>
    public byte Contrast { get; private set; } = 0x7F;

    /// <inheritdoc/>
    public override Habits Habits =>
        new() { Landmarks = [0x00, DcBit, CoBit, CoBit | DcBit], LeastHold = Time.Ns(300) };

    /// <summary>A bit of the display RAM, before any remapping. Row 0 is bit 0 of page 0.</summary>
    public bool IsLit(int column, int row) => ram.IsLit(column, row);

    /// <inheritdoc/>
    protected internal override bool OnAddress(int address, Direction direction)
    {
        controlByte = null;
        if (direction == Direction.Write)
            return true;
        return Either(usual: false);
    }

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        if (controlByte is not { } control)
        {
            controlByte = value;
            return AcknowledgeUnder(control: value);
        }

        if ((control & DcBit) != 0)
            ram.Write(value);
        else
            TakeCommandByte(value);

        if ((control & CoBit) != 0)
            controlByte = null;
        return AcknowledgeUnder(control);
    }

    /// <inheritdoc/>
    protected internal override byte OnRead(int index) => Any(usual: 0xFF);

    /// <summary>There is nothing to forget, since none of its state shows on the bus.</summary>
    protected internal override void Forget() { }

    static int ArgumentCount(byte opcode) =>
        opcode switch
        {
            SetMemoryAddressingMode or SetContrastControl or ChargePumpSetting or SetMultiplexRatio => 1,
            SetDisplayOffset or SetDisplayClock or SetPrechargePeriod or SetComPins or SetVcomhLevel => 1,
            SetColumnAddress or SetPageAddress or SetVerticalScrollArea => 2,
            VerticalAndRightScroll or VerticalAndLeftScroll => 5,
            RightHorizontalScroll or LeftHorizontalScroll => 6,
            _ => 0,
        };

    /// <summary>A control byte that is not well formed may be refused, and so may all that it governs.</summary>
    bool AcknowledgeUnder(byte control)
    {
        if ((control & MustBeZeroBits) == 0)
            return true;
        return Either(usual: true);
    }

    void TakeCommandByte(byte value)
    {
        command.Add(value);
        if (command.Count <= ArgumentCount(command[0]))
            return;
        RunCommand();
        command.Clear();
    }

    void RunCommand()
    {
        switch (command)
        {
            case [SetMemoryAddressingMode, var mode]:
                // The fourth value is invalid, and is taken for page addressing.
                ram.Mode = (AddressingMode)Math.Min(mode & 0b11, (int)AddressingMode.Page);
                break;
            case [SetColumnAddress, var start, var end]:
                ram.Column.SetRange(start, end);
                break;
            case [SetPageAddress, var start, var end]:
                ram.Page.SetRange(start, end);
                break;
            case [SetContrastControl, var contrast]:
                Contrast = contrast;
                break;
            case [SetDisplayOff or SetDisplayOn]:
                IsOn = command[0] == SetDisplayOn;
                break;
            case [var opcode] when ram.Mode == AddressingMode.Page:
                RunPageModeCommand(opcode);
                break;
        }
    }

    /// <summary>Page addressing has its own commands to move the pointers. The column is set in two halves.</summary>
    void RunPageModeCommand(byte opcode)
    {
        var column = ram.Column.Position;
        switch (opcode)
        {
            case >= SetLowerColumnStart and <= SetLowerColumnStart + 0x0F:
                ram.Column.Position = (column & 0x70) | (opcode & 0x0F);
                break;
            case >= SetHigherColumnStart and <= SetHigherColumnStart + 0x0F:
                ram.Column.Position = ((opcode & 0x07) << 4) | (column & 0x0F);
                break;
            case >= SetPageStart and < SetPageStart + Pages:
                ram.Page.Position = opcode - SetPageStart;
                break;
        }
    }
}
