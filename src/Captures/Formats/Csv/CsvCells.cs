using System.Buffers.Text;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>
/// The cells of one line, without their quotes and padding, for use in <c>foreach</c>. This is a hot loop, so it works
/// on the file's own bytes and makes no strings.
/// </summary>
internal ref struct CsvCells(ReadOnlySpan<byte> line, byte separator)
{
    const int LongestNumber = 64;
    const byte Space = (byte)' ';
    const byte Quote = (byte)'"';

    ReadOnlySpan<byte> rest = separator == Space ? line.TrimStart(Space) : line;
    bool isDone;

    public ReadOnlySpan<byte> Current { get; private set; }

    /// <summary>The cells as strings. Empty ones at the end are left out.</summary>
    public static List<string> Split(string line, byte separator)
    {
        List<string> cells = [];
        foreach (var cell in new CsvCells(Encoding.UTF8.GetBytes(line), separator))
            cells.Add(Encoding.UTF8.GetString(cell).Replace("\"\"", "\"", StringComparison.Ordinal));
        var lastFilled = cells.FindLastIndex(cell => cell.Length > 0);
        return cells[..(lastFilled + 1)];
    }

    public static bool IsNumber(string cell) => Number(cell) is not null;

    /// <inheritdoc cref="Number(ReadOnlySpan{byte})"/>
    public static double? Number(string cell) => Number(Encoding.UTF8.GetBytes(cell));

    /// <summary>Reads a number with a decimal point or comma. Null if the cell is not a finite number.</summary>
    public static double? Number(ReadOnlySpan<byte> cell)
    {
        if (cell is [var digit])
            return char.IsAsciiDigit((char)digit) ? digit - '0' : null;
        if (Utf8Parser.TryParse(cell, out double value, out var used) && used == cell.Length)
            return double.IsFinite(value) ? value : null;
        if (cell.Length > LongestNumber || cell.Count((byte)',') != 1)
            return null;
        Span<byte> withPoint = stackalloc byte[cell.Length];
        cell.Replace(withPoint, (byte)',', (byte)'.');
        return Number(withPoint);
    }

    /// <summary>The cell is one of the words that tools write where they have no value.</summary>
    public static bool IsGap(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'X' or (byte)'x']
        || Ascii.EqualsIgnoreCase(cell, "nan")
        || Ascii.EqualsIgnoreCase(cell.TrimStart("+-"u8), "inf");

    public readonly CsvCells GetEnumerator() => this;

    public bool MoveNext()
    {
        if (isDone)
            return false;
        var length = LengthOfFirstCell(rest, separator);
        var cell = rest[..length].Trim(" \t"u8);
        Current = cell is [Quote, .., Quote] ? cell[1..^1].Trim(Space) : cell;
        isDone = length == rest.Length;

        // Where spaces separate the cells, a run of them counts as one.
        if (!isDone)
            rest = separator == Space ? rest[length..].TrimStart(Space) : rest[(length + 1)..];
        return true;
    }

    static int LengthOfFirstCell(ReadOnlySpan<byte> text, byte separator)
    {
        var isQuoted = false;
        for (var index = 0; index < text.Length; index++)
        {
            if (text[index] == separator && !isQuoted)
                return index;
            if (text[index] == Quote)
                isQuoted = !isQuoted;
        }
        return text.Length;
    }
}
