namespace I2cConformance.Captures;

/// <summary>The top of a CSV file: whatever comes before the numbers, and the first rows of numbers.</summary>
/// <param name="Separator">What lies between cells.</param>
/// <param name="Preamble">Each line before the first row.</param>
/// <param name="Rows">The cells of up to a thousand rows.</param>
/// <param name="FirstRowLine">The number of the first row's line.</param>
internal sealed record CsvHead(byte Separator, List<string> Preamble, List<List<string>> Rows, long FirstRowLine)
{
    /// <summary>How many cells the widest of the rows has.</summary>
    public int RowWidth { get; } = Rows.Max(row => row.Count);

    /// <inheritdoc cref="CsvPreamble.Setting"/>
    public string? Setting(params string[] labels) => CsvPreamble.Setting(Preamble, labels);

    public List<string> Split(string line) => CsvCells.Split(line, Separator);

    /// <summary>The column's cell in each of the rows. It is empty in a row that is too short.</summary>
    public IEnumerable<string> CellsOf(CsvColumn column) =>
        Rows.Select(row => row.ElementAtOrDefault(column.Index) ?? "");
}
