using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace I2cConformance.Captures;

/// <summary>
/// One channel of a Saleae Logic 2 binary export. It has a header and then its runs: one in version 0, and as many as
/// the header says in version 1.
/// </summary>
internal sealed class SaleaeFile
{
    public const string SessionAdvice =
        "this is a Saleae session, whose format is not published. "
        + "In Logic 2, choose File, Export Raw Data, and export the two channels as CSV or binary.";

    const string HeaderIsCut = "the file is cut short inside its header.";

    const int VersionOffset = 8;
    const int TypeOffset = 12;
    const int HeaderLength = 16;

    const int DigitalType = 0;
    const int AnalogType = 1;
    const int SessionType = 100;

    readonly int version;

    public SaleaeFile(CaptureSource source)
    {
        Source = source;
        var header = source.OpenBytes().ReadHeadAndClose(HeaderLength);
        if (header.Length < HeaderLength)
            throw source.Error(HeaderIsCut);
        version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(VersionOffset));
        var type = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(TypeOffset));
        if (type == SessionType)
            throw source.Error(SessionAdvice);
        if (type is not (DigitalType or AnalogType) || version is not (0 or 1))
        {
            throw source.Error(
                $"this Saleae export has version {version} and type {type}. "
                    + "Only versions 0 and 1 of digital and analog data are known. Export it as CSV."
            );
        }
        IsAnalog = type == AnalogType;
        Rate = ReadFirstRate();
    }

    public CaptureSource Source { get; }

    public bool IsAnalog { get; }

    /// <summary>The sample rate, in hertz. Digital data of version 0 has none.</summary>
    public double? Rate { get; }

    /// <summary>The last read found less data than the headers promise.</summary>
    public bool IsCutShort { get; private set; }

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("<SALEAE>"u8);

    /// <summary>Reads each level of digital data with its time. The level is unknown after the end of a run.</summary>
    /// <param name="channel">The index to give the channel.</param>
    public IEnumerable<Transition> ReadTransitions(int channel)
    {
        var chunk = new double[Block.Capacity];
        var lastSeconds = double.NegativeInfinity;
        using var reader = OpenReader();
        foreach (var run in ReadRuns(reader))
        {
            var level = run.StartsHigh ? LogicLevel.High : LogicLevel.Low;
            yield return new(channel, NextTime(run.Begin), level);
            for (var done = 0UL; done < run.Count && !IsCutShort; done += Block.Capacity)
            {
                var count = ReadChunk(reader, chunk, run.Count - done);
                for (var index = 0; index < count; index++)
                {
                    level = level == LogicLevel.High ? LogicLevel.Low : LogicLevel.High;
                    yield return new(channel, NextTime(chunk[index]), level);
                }
            }

            // The level is known at the last transition itself, even if the run ends there.
            var end = NextTime(IsCutShort ? lastSeconds : Math.Max(lastSeconds, run.End));
            yield return new(channel, end + CaptureTime.Picosecond, LogicLevel.Unknown);
        }

        Time NextTime(double seconds)
        {
            if (double.IsNaN(seconds) || seconds < lastSeconds)
                throw Source.Error($"the file is damaged: a time of {seconds} s follows one of {lastSeconds} s.");
            lastSeconds = seconds;
            return TimeOf(seconds);
        }
    }

    /// <summary>Reads the samples of analog data, with a gap after each run. No block is empty.</summary>
    /// <param name="channel">The index to give the channel.</param>
    /// <param name="givenRate">A sample rate to use in place of the file's.</param>
    public IEnumerable<Block<AnalogSample>> ReadVolts(int channel, double? givenRate)
    {
        var chunk = new float[Block.Capacity];
        var block = new Block<AnalogSample>();
        var lastSampleAt = CaptureTime.Earliest;
        using var reader = OpenReader();
        foreach (var run in ReadRuns(reader))
        {
            var begin = TimeOf(run.Begin);
            var scale = Timebase.OfRate(givenRate ?? run.Rate).SampleScale;
            if (begin < lastSampleAt)
                throw Source.Error("its waveforms overlap in time. Export one at a time.");
            for (var done = 0L; (ulong)done < run.Count && !IsCutShort; done += Block.Capacity)
            {
                var count = ReadChunk(reader, chunk, run.Count - (ulong)done);
                if (done + count > scale.MostTicks)
                    throw Source.Error(CaptureTime.TooLate);
                if (count == 0)
                    break;
                AnalogSample.Refill(block, channel, chunk.AsSpan(0, count), begin, scale, firstTick: done);
                lastSampleAt = block.Items[^1].At;
                yield return block;
            }
            block.Clear();
            block.Add(new AnalogSample(channel, float.NaN, lastSampleAt));
            yield return block;
        }
    }

    double? ReadFirstRate()
    {
        using var reader = OpenReader();
        var runCount = ReadRunCount(reader);
        if (runCount == 0)
            return null;
        var run = SaleaeRun.Read(reader, version, IsAnalog) ?? throw Source.Error(HeaderIsCut);
        return run.Rate;
    }

    Time TimeOf(double seconds) =>
        CaptureTime.FromPicoseconds(seconds * CaptureTime.PicosecondsPerSecond)
        ?? throw Source.Error(CaptureTime.TooLate);

    BinaryReader OpenReader() => new(new BufferedStream(Source.OpenBytes()));

    /// <summary>
    /// Reads past the file's header. One that is cut short counts as promising a run, which is then missed.
    /// </summary>
    ulong ReadRunCount(BinaryReader reader)
    {
        var header = new byte[version == 0 ? HeaderLength : HeaderLength + sizeof(ulong)];
        var length = reader.BaseStream.ReadUpTo(header);
        if (version == 0 || length < header.Length)
            return 1;
        return BinaryPrimitives.ReadUInt64LittleEndian(header.AsSpan(HeaderLength));
    }

    /// <summary>The caller must read each run's values before it asks for the next run.</summary>
    IEnumerable<SaleaeRun> ReadRuns(BinaryReader reader)
    {
        IsCutShort = false;
        for (var left = ReadRunCount(reader); left > 0 && !IsCutShort; left--)
        {
            var run = SaleaeRun.Read(reader, version, IsAnalog);
            if (run is null)
                IsCutShort = true;
            else
                yield return run;
        }
    }

    /// <summary>Reads as many of a run's remaining values as fit in the chunk, and gives how many were there.</summary>
    int ReadChunk<T>(BinaryReader reader, T[] chunk, ulong remaining)
        where T : struct
    {
        var wanted = (int)Math.Min(remaining, (ulong)chunk.Length);
        var bytes = MemoryMarshal.AsBytes(chunk.AsSpan(0, wanted));
        var length = reader.BaseStream.ReadUpTo(bytes);
        IsCutShort = length < bytes.Length;
        return length / Marshal.SizeOf<T>();
    }

    /// <summary>The level of a digital channel from one instant on.</summary>
    public readonly record struct Transition(int Channel, Time At, LogicLevel Level);
}
