using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace I2cConformance.Captures;

/// <summary>One channel of a Saleae Logic 2 binary export, of version 0 or 1.</summary>
internal sealed class SaleaeFile
{
    public const string SessionAdvice =
        "this is a Saleae session, whose format is not published. In Logic 2, choose File, Export Raw Data, and export the two channels as CSV or binary.";

    const int Preamble = 16,
        Chunk = Block.Capacity;

    readonly int version;

    public SaleaeFile(Source source)
    {
        Source = source;
        var head = Source.Head(source.Bytes(), 64);
        if (head.Length < Preamble)
            throw source.Error("the file is cut short inside its header.");
        (version, var type) = (
            BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(8)),
            BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(12))
        );
        IsAnalog = type == 1;
        if (type is not (0 or 1) || version is not (0 or 1))
            throw source.Error(
                type == 100
                    ? SessionAdvice
                    : $"this Saleae export has version {version} and type {type}. Only versions 0 and 1 of digital and analog data are known. Export it as CSV."
            );
        using var reader = Open(out var runs);
        try
        {
            Rate = runs > 0 ? ReadRun(reader).Rate : null;
        }
        catch (EndOfStreamException)
        {
            throw source.Error("the file is cut short inside its header.");
        }
    }

    public Source Source { get; }

    public bool IsAnalog { get; }

    /// <summary>Digital data of version 0 has none.</summary>
    public double? Rate { get; }

    public bool IsCutShort { get; private set; }

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("<SALEAE>"u8);

    /// <summary>Each level from its time on. It is null after the end of a run.</summary>
    public IEnumerable<(Time At, bool? Level)> Levels()
    {
        var (chunk, last) = (new double[Chunk], double.NegativeInfinity);
        using var reader = Open(out var runs);
        foreach (var run in Runs(reader, runs))
        {
            var level = run.StartsHigh;
            yield return (InOrder(run.Begin), level);
            for (var left = run.Count; left > 0 && !IsCutShort; left -= Math.Min(left, Chunk))
            for (var (i, count) = (0, Fill(reader, chunk, left)); i < count; i++)
                yield return (InOrder(chunk[i]), level = !level);

            // The level is known at the last transition itself, even if the run ends there.
            yield return (InOrder(IsCutShort ? last : Math.Max(last, run.End)) + new Time(1), null);
        }

        Time InOrder(double seconds) =>
            seconds >= last
                ? At(last = seconds)
                : throw Source.Error($"the file is damaged: a time of {seconds} s follows one of {last} s.");
    }

    /// <summary>No block is empty.</summary>
    /// <param name="channel">What to call the channel.</param>
    /// <param name="rate">A sample rate to use in place of the file's.</param>
    public IEnumerable<Block<Reading>> Readings(int channel, double? rate)
    {
        var (chunk, block, end) = (new float[Chunk], new Block<Reading>(), Time.Zero - Ticks.Latest);
        using var reader = Open(out var runs);
        foreach (var run in Runs(reader, runs))
        {
            var (begin, ticks) = (At(run.Begin), Timebase.OfRate(rate ?? run.Rate).SampleTicks);
            if (begin < end)
                throw Source.Error("its waveforms overlap in time. Export one at a time.");
            for (long done = 0; (ulong)done < run.Count && !IsCutShort; done += Chunk)
            {
                var count = Fill(reader, chunk, run.Count - (ulong)done);
                if (done + count > ticks.Most)
                    throw Source.Error(Ticks.TooLate);
                if (count == 0)
                    break;
                end = begin + ticks[done + count - 1];
                yield return Reading.Fill(block, channel, chunk.AsSpan(0, count), begin, ticks, done);
            }
            yield return Reading.Fill(block, channel, [float.NaN], end, ticks, 0);
        }
    }

    Time At(double seconds) => Ticks.FromPicoseconds(seconds * 1e12) ?? throw Source.Error(Ticks.TooLate);

    BinaryReader Open(out ulong runs)
    {
        var (stream, head) = (new BufferedStream(Source.Bytes()), new byte[Preamble + sizeof(ulong) * version]);
        runs =
            stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length || version == 0
                ? 1
                : BinaryPrimitives.ReadUInt64LittleEndian(head.AsSpan(Preamble));
        return new(stream);
    }

    IEnumerable<Run> Runs(BinaryReader reader, ulong runs)
    {
        for (IsCutShort = false; runs > 0 && !IsCutShort; runs--)
        {
            Run run;
            try
            {
                run = ReadRun(reader);
            }
            catch (EndOfStreamException)
            {
                IsCutShort = true;
                break;
            }
            yield return run;
        }
    }

    Run ReadRun(BinaryReader reader)
    {
        if (!IsAnalog)
            return new(
                StartsHigh: reader.ReadUInt32() != 0,
                Rate: version == 1 ? reader.ReadDouble() : null,
                Begin: reader.ReadDouble(),
                End: reader.ReadDouble(),
                Count: reader.ReadUInt64()
            );
        var (begin, _, rate, downsample) = (
            reader.ReadDouble(),
            version == 1 ? reader.ReadDouble() : 0,
            version == 1 ? reader.ReadDouble() : reader.ReadUInt64(),
            reader.ReadInt64()
        );
        return new(false, rate / Math.Max(downsample, 1), begin, begin, reader.ReadUInt64());
    }

    int Fill<T>(BinaryReader reader, T[] chunk, ulong left)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(chunk.AsSpan(0, (int)Math.Min(left, Chunk)));
        var read = reader.BaseStream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        IsCutShort = read < bytes.Length;
        return read / Marshal.SizeOf<T>();
    }

    /// <summary>A stretch of data with no gap in it. Times are in seconds.</summary>
    readonly record struct Run(bool StartsHigh, double? Rate, double Begin, double End, ulong Count);
}
