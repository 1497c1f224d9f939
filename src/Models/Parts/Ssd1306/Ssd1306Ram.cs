namespace I2cConformance.Models;

/// <summary>The SSD1306's display RAM (GDDRAM), and the column and page pointers that say where data goes.</summary>
internal sealed class Ssd1306Ram
{
    const int RowsPerPage = 8;

    /// <summary>It is made at the first write, since each case has a new model and most draw nothing.</summary>
    byte[]? bytes;

    /// <summary>How the pointers move on after each byte. The values are those of the command that sets it.</summary>
    public enum AddressingMode
    {
        Horizontal = 0b00,
        Vertical = 0b01,
        Page = 0b10,
    }

    public AddressingMode Mode { get; set; } = AddressingMode.Page;

    public Pointer Column { get; } = new(Ssd1306.Columns);

    public Pointer Page { get; } = new(Ssd1306.Pages);

    public bool IsLit(int column, int row)
    {
        if (bytes is null)
            return false;
        var segment = bytes[IndexOf(page: row / RowsPerPage, column)];
        return ((segment >> (row % RowsPerPage)) & 1) == 1;
    }

    public void Write(byte value)
    {
        bytes ??= new byte[Ssd1306.Columns * Ssd1306.Pages];
        bytes[IndexOf(Page.Position, Column.Position)] = value;
        switch (Mode)
        {
            case AddressingMode.Horizontal:
                Advance(fast: Column, slow: Page);
                break;
            case AddressingMode.Vertical:
                Advance(fast: Page, slow: Column);
                break;
            case AddressingMode.Page:
                Column.Position = (Column.Position + 1) % Ssd1306.Columns;
                break;
        }
    }

    static int IndexOf(int page, int column) => page * Ssd1306.Columns + column;

    static void Advance(Pointer fast, Pointer slow)
    {
        if (fast.IsAtEnd)
            slow.Advance();
        fast.Advance();
    }

    /// <summary>A pointer that goes round between a start and an end address.</summary>
    /// <param name="count">How many columns or pages there are.</param>
    public sealed class Pointer(int count)
    {
        int start;
        int end = count - 1;

        public int Position { get; set; }

        public bool IsAtEnd => Position == end;

        public void SetRange(int startAddress, int endAddress)
        {
            start = startAddress % count;
            end = endAddress % count;
            Position = start;
        }

        public void Advance() => Position = IsAtEnd ? start : (Position + 1) % count;
    }
}
