using System.Buffers.Text;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>The cells of one line, without their quotes and padding.</summary>
internal ref struct CsvCells(ReadOnlySpan<byte> line, byte separator)
{
    const int LongestNumber = 64;

    ReadOnlySpan<byte> rest = separator == ' ' ? line.TrimStart((byte)' ') : line;
    bool isDone;

    public ReadOnlySpan<byte> Current { get; private set; }

    /// <summary>Trailing empty cells are left out.</summary>
    public static List<string> Split(string line, byte separator)
    {
        List<string> cells = [];
        foreach (var cell in new CsvCells(Encoding.UTF8.GetBytes(line), separator))
            cells.Add(Encoding.UTF8.GetString(cell).Replace("\"\"", "\"", StringComparison.Ordinal));
        return cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
    }

    public static double? Number(string cell) => Number(Encoding.UTF8.GetBytes(cell));

    /// <summary>With a decimal point or a decimal comma. Null if the cell is not a finite number.</summary>
    public static double? Number(ReadOnlySpan<byte> cell)
    {
        if (cell is [var digit])
            return char.IsAsciiDigit((char)digit) ? digit - '0' : null;
        if (Utf8Parser.TryParse(cell, out double value, out var used) && used == cell.Length)
            return double.IsFinite(value) ? value : null;
        if (cell.Length > LongestNumber || cell.Count((byte)',') != 1)
            return null;
        Span<byte> copy = stackalloc byte[cell.Length];
        cell.Replace(copy, (byte)',', (byte)'.');
        return Number(copy);
    }

    /// <summary>What tools write where they have no value.</summary>
    public static bool IsGap(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'X' or (byte)'x']
        || Ascii.EqualsIgnoreCase(cell, "nan")
        || Ascii.EqualsIgnoreCase(cell.TrimStart("+-"u8), "inf");

    public readonly CsvCells GetEnumerator() => this;

    public bool MoveNext()
    {
        if (isDone)
            return false;
        var (length, isQuoted) = (0, false);
        for (; length < rest.Length && (rest[length] != separator || isQuoted); length++)
            isQuoted ^= rest[length] == '"';
        Current =
            rest[..length].Trim(" \t"u8) is var cell && cell is [(byte)'"', .., (byte)'"']
                ? cell[1..^1].Trim((byte)' ')
                : cell;
        isDone = length == rest.Length;
        rest =
            isDone ? default
            : separator == ' ' ? rest[length..].TrimStart((byte)' ')
            : rest[(length + 1)..];
        return true;
    }
}
