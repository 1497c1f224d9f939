using System.Globalization;

namespace I2cConformance.Benchmarks;

/// <summary><c>i2c-conform check</c> on dumps of the Icarus testbench, repeated until they are large.</summary>
internal static class VcdRate
{
    const string Large = "artifacts/benchmarks/large.vcd";
    const int Megabytes = 500;

    public static void Print()
    {
        var icarus = new Icarus(10, withSlave: true);
        foreach (
            var (signals, work) in new[] { ("all", "A VCD of every signal"), ("lines", "A VCD of only the two lines") }
        )
        {
            var size = Repeat(icarus.Dump(signals)) / 1e6;
            Table.Row(
                work,
                () => size / Table.Seconds(() => Processes.Conform(0, "check", Large)),
                "`vcd2fst`",
                () => size / Table.Seconds(() => Processes.Run(0, "vcd2fst", Large, $"{Large}.fst")),
                "MB/s"
            );
        }
        File.Delete(Large);
    }

    static long Repeat(string dump)
    {
        var instants = dump.Split("\n#").Select(instant => instant.TrimEnd().Split('\n', 2)).ToList();
        var later = instants[2..]
            .ConvertAll(parts =>
                (At: long.Parse(parts[0], CultureInfo.InvariantCulture), Values: parts.ElementAtOrDefault(1))
            );
        using var output = File.CreateText(Large);
        output.WriteLine(string.Join("\n#", instants[..2].Select(parts => string.Join('\n', parts))));
        for (var shift = 0L; output.BaseStream.Length < Megabytes * 1e6; shift += later[^1].At)
            later.ForEach(instant => output.WriteLine($"#{instant.At + shift}\n{instant.Values}"));
        return output.BaseStream.Length;
    }
}
