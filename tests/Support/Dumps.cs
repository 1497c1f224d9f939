using System.IO.Compression;
using System.Text;

namespace I2cConformance.Tests;

/// <summary>Lays a trace out as other tools do, with no use of the project's own writer.</summary>
internal static class Dumps
{
    public const string Wires = "$var wire 1 ! scl $end $var wire 1 \" sda $end";

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Vcd(
        Trace trace,
        string declarations = Wires,
        Func<Drives, string>? values = null,
        string top = "$timescale 1ns $end",
        long picosecondsInTick = 1_000
    ) =>
        $"{top}\n$scope module tb $end\n{declarations}\n$upscope $end\n$enddefinitions $end\n"
        + string.Concat(
            trace.Samples.Select(sample =>
                $"#{sample.At.Picoseconds / picosecondsInTick}\n{values?.Invoke(sample.Drives) ?? $"{Bit(sample.Drives.Scl)}!\n{Bit(sample.Drives.Sda)}\""}\n"
            )
        )
        + $"#{trace.End.Picoseconds / picosecondsInTick}\n";

    public static int Bit(bool isHigh) => isHigh ? 1 : 0;

    public static Drives[] Sampled(Trace trace, Time period) =>
        [
            .. Enumerable
                .Range(0, (int)(trace.End.Picoseconds / period.Picoseconds))
                .Select(index => trace.Samples[trace.IndexAt(period * index)].Drives),
        ];

    /// <summary>A line that moves at a steady rate, and takes these times from 30 % to 70 % of the supply.</summary>
    public static float[] Volts(Trace trace, Line line, Time period, double supply, Time rise, Time fall)
    {
        var share = 1.0;
        return
        [
            .. Sampled(trace, period)
                .Select(drives =>
                    (float)(
                        supply
                        * (
                            share = Math.Clamp(
                                share
                                    + 0.4
                                        * period.Picoseconds
                                        / (drives.IsHigh(line) ? rise.Picoseconds : -fall.Picoseconds),
                                0,
                                1
                            )
                        )
                    )
                ),
        ];
    }

    public static string Rows<T>(IEnumerable<T> items, Func<T, int, string> row) =>
        string.Concat(items.Select((item, index) => row(item, index) + "\n"));

    /// <summary>SCL is bit 0 and SDA the top bit of each sample. The others keep changing.</summary>
    public static byte[] Logic(Trace trace, Time period, int unitSize = 1) =>
        [
            .. Sampled(trace, period)
                .SelectMany(
                    (drives, index) =>
                        Enumerable
                            .Range(0, unitSize)
                            .Select(at =>
                                (byte)(
                                    index * 6 & 0x7E
                                    | (at == 0 ? Bit(drives.Scl) : 0)
                                    | (at == unitSize - 1 ? Bit(drives.Sda) << 7 : 0)
                                )
                            )
                ),
        ];

    public static byte[] Session(Trace trace, Time period, int unitSize = 1, string? rate = null, int chunks = 1)
    {
        var logic = Logic(trace, period, unitSize);
        var metadata =
            $"[device 1]\ncapturefile=logic-1\nunitsize={unitSize}\nprobe1=SCL\nprobe{unitSize * 8}=SDA\n{rate ?? $"samplerate={1e9 / period.Picoseconds} kHz"}\n";
        return Zip([
            ("version", Utf8("2")),
            ("metadata", Utf8(metadata)),
            .. logic.Chunk(logic.Length / chunks + 1).Select((chunk, index) => ($"logic-1-{index + 1}", chunk)),
        ]);
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] members)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
            foreach (var (name, content) in members)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, default);
                using var stream = entry.Open();
                stream.Write(content);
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

    public static byte[] SaleaeDigital(Trace trace, Line line, int version)
    {
        var edges = trace
            .Samples.Zip(trace.Samples.Skip(1))
            .Where(pair => pair.First.Drives.IsHigh(line) != pair.Second.Drives.IsHigh(line))
            .Select(pair => pair.Second.At.Picoseconds / 1e12)
            .ToList();
        return Saleae(
            version,
            type: 0,
            [
                .. BitConverter.GetBytes(1),
                .. version == 1 ? BitConverter.GetBytes(10e6) : [],
                .. BitConverter.GetBytes(0.0),
                .. BitConverter.GetBytes(trace.End.Picoseconds / 1e12),
                .. BitConverter.GetBytes((long)edges.Count),
                .. edges.SelectMany(BitConverter.GetBytes),
            ]
        );
    }

    /// <summary>The device ran at twice the rate, and the export kept every other sample.</summary>
    public static byte[] SaleaeAnalog(float[] volts, long hertz, int version) =>
        Saleae(
            version,
            type: 1,
            [
                .. BitConverter.GetBytes(0.0),
                .. version == 1
                    ? [.. BitConverter.GetBytes(0.0), .. BitConverter.GetBytes(2.0 * hertz)]
                    : BitConverter.GetBytes(2 * hertz),
                .. BitConverter.GetBytes(2L),
                .. BitConverter.GetBytes((long)volts.Length),
                .. Floats(volts),
            ]
        );

    static byte[] Saleae(int version, int type, byte[] run) =>
        [
            .. "<SALEAE>"u8,
            .. BitConverter.GetBytes(version),
            .. BitConverter.GetBytes(type),
            .. version == 1 ? BitConverter.GetBytes(1L) : [],
            .. run,
        ];
}
