using System.IO.Compression;
using System.Text;

namespace I2cConformance.Tests;

/// <summary>Lays a trace out as other tools do, with no use of the project's own writer.</summary>
internal static class Dumps
{
    /// <summary>Declares SCL and SDA in a VCD, with the identifiers <c>!</c> and <c>"</c>.</summary>
    public const string Wires = "$var wire 1 ! scl $end $var wire 1 \" sda $end";

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static int Bit(bool isHigh) => isHigh ? 1 : 0;

    public static double InSeconds(Time time) => time.Picoseconds / 1e12;

    /// <param name="trace">What the dump shows.</param>
    /// <param name="declarations">Its variables.</param>
    /// <param name="values">Writes the values of one instant. The default suits <see cref="Wires"/>.</param>
    /// <param name="top">What comes before the variables.</param>
    /// <param name="picosecondsInTick">The unit of the times that are written.</param>
    public static string Vcd(
        Trace trace,
        string declarations = Wires,
        Func<Drives, string>? values = null,
        string top = "$timescale 1ns $end",
        long picosecondsInTick = 1_000
    )
    {
        values ??= drives => $"{Bit(drives.Scl)}!\n{Bit(drives.Sda)}\"";
        var header = $"{top}\n$scope module tb $end\n{declarations}\n$upscope $end\n$enddefinitions $end\n";
        var instants = trace.Samples.Select(sample => $"#{Ticks(sample.At)}\n{values(sample.Drives)}\n");
        return $"{header}{string.Concat(instants)}#{Ticks(trace.End)}\n";

        long Ticks(Time at) => at.Picoseconds / picosecondsInTick;
    }

    /// <summary>What an analyser would see at each of its samples.</summary>
    public static Drives[] Sampled(Trace trace, Time period)
    {
        var count = (int)(trace.End.Picoseconds / period.Picoseconds);
        return [.. Enumerable.Range(0, count).Select(index => trace.Samples[trace.IndexAt(period * index)].Drives)];
    }

    /// <summary>
    /// A line that moves at a steady rate, and takes these times between 30 % and 70 % of the supply.
    /// </summary>
    public static float[] Volts(Trace trace, Line line, Time period, double supply, Time rise, Time fall)
    {
        const double ShareBetweenThresholds = 0.4;
        List<float> volts = [];
        var share = 1.0;
        foreach (var drives in Sampled(trace, period))
        {
            var edgePicoseconds = drives.IsHigh(line) ? rise.Picoseconds : -fall.Picoseconds;
            share = Math.Clamp(share + ShareBetweenThresholds * period.Picoseconds / edgePicoseconds, 0, 1);
            volts.Add((float)(supply * share));
        }
        return [.. volts];
    }

    /// <summary>A line of text for each item, which is given with its index.</summary>
    public static string Rows<T>(IEnumerable<T> items, Func<T, int, string> row) =>
        string.Concat(items.Select((item, index) => row(item, index) + "\n"));

    /// <summary>sigrok's raw samples. SCL is bit 0 and SDA the top bit of each, and the others keep changing.</summary>
    public static byte[] Logic(Trace trace, Time period, int unitSize = 1) =>
        [.. Sampled(trace, period).SelectMany((drives, index) => LogicSample(drives, index, unitSize))];

    /// <summary>
    /// A sigrok session. If <paramref name="rate"/> is given, it replaces the line of the sample rate.
    /// </summary>
    public static byte[] Session(Trace trace, Time period, int unitSize = 1, string? rate = null, int chunks = 1)
    {
        rate ??= $"samplerate={1e9 / period.Picoseconds} kHz";
        var metadata =
            $"[device 1]\ncapturefile=logic-1\nunitsize={unitSize}\nprobe1=SCL\nprobe{unitSize * 8}=SDA\n{rate}\n";
        var logic = Logic(trace, period, unitSize);
        var members = logic.Chunk(logic.Length / chunks + 1).Select((chunk, index) => ($"logic-1-{index + 1}", chunk));
        return Zip([("version", Utf8("2")), ("metadata", Utf8(metadata)), .. members]);
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] members)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                // A fixed date gives the same bytes in every run.
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }
        return file.ToArray();
    }

    public static byte[] Gzip(byte[] content)
    {
        using var file = new MemoryStream();
        using (var packer = new GZipStream(file, CompressionMode.Compress))
            packer.Write(content);
        return file.ToArray();
    }

    public static byte[] Floats(float[] volts) => [.. volts.SelectMany(BitConverter.GetBytes)];

    /// <summary>One line as Saleae exports it, from a device that ran at 10 MHz.</summary>
    public static byte[] SaleaeDigital(Trace trace, Line line, int version)
    {
        var edges = trace
            .Samples.Zip(trace.Samples.Skip(1))
            .Where(pair => pair.First.Drives.IsHigh(line) != pair.Second.Drives.IsHigh(line))
            .Select(pair => InSeconds(pair.Second.At))
            .ToList();
        var startsHigh = BitConverter.GetBytes(1);
        var rate = version == 1 ? BitConverter.GetBytes(10e6) : [];
        var begin = BitConverter.GetBytes(0.0);
        var end = BitConverter.GetBytes(InSeconds(trace.End));
        var count = BitConverter.GetBytes((long)edges.Count);
        var times = edges.SelectMany(BitConverter.GetBytes);
        return Saleae(version, type: 0, [.. startsHigh, .. rate, .. begin, .. end, .. count, .. times]);
    }

    /// <summary>The device ran at twice the rate, and the export kept every other sample.</summary>
    public static byte[] SaleaeAnalog(float[] volts, long hertz, int version)
    {
        var begin = BitConverter.GetBytes(0.0);
        var trigger = version == 1 ? BitConverter.GetBytes(0.0) : [];
        var rate = version == 1 ? BitConverter.GetBytes(2.0 * hertz) : BitConverter.GetBytes(2 * hertz);
        var downsampling = BitConverter.GetBytes(2L);
        var count = BitConverter.GetBytes((long)volts.Length);
        return Saleae(version, type: 1, [.. begin, .. trigger, .. rate, .. downsampling, .. count, .. Floats(volts)]);
    }

    static byte[] LogicSample(Drives drives, int index, int unitSize)
    {
        var otherChannels = (byte)((index * 6) & 0x7E);
        var sample = Enumerable.Repeat(otherChannels, unitSize).ToArray();
        sample[0] |= (byte)Bit(drives.Scl);
        sample[^1] |= (byte)(Bit(drives.Sda) << 7);
        return sample;
    }

    static byte[] Saleae(int version, int type, byte[] run)
    {
        var runCount = version == 1 ? BitConverter.GetBytes(1L) : [];
        return
        [
            .. "<SALEAE>"u8,
            .. BitConverter.GetBytes(version),
            .. BitConverter.GetBytes(type),
            .. runCount,
            .. run,
        ];
    }
}
