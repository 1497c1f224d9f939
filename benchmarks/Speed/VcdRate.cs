using System.Globalization;

namespace I2cConformance.Benchmarks;

/// <summary><c>i2c-conform check</c> on dumps of the Icarus testbench, repeated until they are large.</summary>
internal static class VcdRate
{
    const string LargeFile = "artifacts/benchmarks/large.vcd";
    const long LeastBytes = 500_000_000;

    /// <summary>The declarations, and the values at time 0. They are written only once.</summary>
    const int HeadingParts = 2;

    /// <summary>A time in a dump, and the lines of the values that change then.</summary>
    sealed record Instant(long At, string? Changes);

    public static void Print()
    {
        var icarus = new Icarus(megahertz: 10, withSlave: true);
        PrintRow("A VCD of every signal", icarus.Dump("all"));
        PrintRow("A VCD of only the two lines", icarus.Dump("lines"));
        File.Delete(LargeFile);
    }

    static void PrintRow(string name, string dump)
    {
        var megabytes = WriteRepeated(dump) / Measure.Million;
        double Check() => megabytes / Measure.Seconds(() => Processes.Conform(expectedCode: 0, "check", LargeFile));
        double Convert() => megabytes / Measure.Seconds(() => Processes.Run("vcd2fst", LargeFile, $"{LargeFile}.fst"));

        Table.Row(new(name, Check), new("`vcd2fst`", Convert), "MB/s");
    }

    /// <summary>Writes the dump's changes again and again, each time later, and gives the file's size.</summary>
    static long WriteRepeated(string dump)
    {
        var parts = dump.Split("\n#").Select(part => part.TrimEnd()).ToList();
        var instants = parts[HeadingParts..].ConvertAll(ParseInstant);
        using var output = File.CreateText(LargeFile);
        output.WriteLine(string.Join("\n#", parts[..HeadingParts]));
        for (var shift = 0L; output.BaseStream.Length < LeastBytes; shift += instants[^1].At)
        {
            foreach (var instant in instants)
                output.WriteLine($"#{instant.At + shift}\n{instant.Changes}");
        }
        return output.BaseStream.Length;
    }

    static Instant ParseInstant(string text)
    {
        var timeAndChanges = text.Split('\n', 2);
        return new(long.Parse(timeAndChanges[0], CultureInfo.InvariantCulture), timeAndChanges.ElementAtOrDefault(1));
    }
}
