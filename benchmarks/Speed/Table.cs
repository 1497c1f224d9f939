namespace I2cConformance.Benchmarks;

/// <summary>Prints a Markdown table in which each figure stands beside another from the same run.</summary>
internal static class Table
{
    public const string Heading = "| Work | Figure | Beside | Its figure | Ratio |\n|---|---|---|---|---|";

    /// <summary>Prints the mean of each. The two take turns, so that a busy machine slows both.</summary>
    public static void Row(Contender work, Contender beside, string unit, int turns = 3)
    {
        var own = 0.0;
        var other = 0.0;
        for (var turn = 0; turn < turns; turn++)
        {
            own += work.Measure() / turns;
            other += beside.Measure() / turns;
        }
        FormattableString row = $"| {work.Name} | {own:G3} {unit} | {beside.Name} | {other:G3} | {own / other:G3} |";
        Console.WriteLine(FormattableString.Invariant(row));
    }
}
