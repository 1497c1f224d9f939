namespace I2cConformance.Reports;

/// <summary>One row of the table of timing margins, as the text of its cells.</summary>
internal sealed record TimingCells(string Rule, string Least, string Most, string Limit, string Margin)
{
    const int SignificantDigits = 4;
    const double PicosecondsPerSecond = 1e12;

    public static TimingCells Of(TimingRow row) => row.Parameter.IsPeriod ? AsFrequencies(row) : AsTimes(row);

    static TimingCells AsTimes(TimingRow row) =>
        new(
            row.Parameter.RuleId,
            Least: Rounded(row.Least),
            Most: Rounded(row.Most),
            Limit: $"{(row.Parameter.IsMaximum ? '≤' : '≥')} {Rounded(row.Limit)}",
            Margin: Rounded(row.Margin)
        );

    /// <summary>The standard limits the clock's frequency. The longest period is the least frequency.</summary>
    static TimingCells AsFrequencies(TimingRow row) =>
        new(
            row.Parameter.RuleId,
            Least: row.Parameter.Show(row.Most),
            Most: row.Parameter.Show(row.Least),
            Limit: $"≤ {row.Parameter.Show(row.Limit)}",
            Margin: Words.Frequency(Hertz(row.Limit) - Hertz(row.Least))
        );

    static string Rounded(Time time) => time.Rounded(SignificantDigits).ToString();

    static double Hertz(Time period) => PicosecondsPerSecond / period.Picoseconds;
}
