using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace I2cConformance.Captures;

/// <summary>
/// Finds where some bits change in a stream of raw samples. This is a hot loop: nearly every sample repeats the one
/// before, so the stream is compared with itself one sample later, a vector at a time.
/// </summary>
internal sealed class SampleScanner
{
    const int ChunkSamples = 1 << 16;
    const int VectorBytes = 32;

    /// <summary>How many bytes one step compares. A <see cref="ulong"/> has a bit for each.</summary>
    const int StepBytes = 2 * VectorBytes;

    readonly Stream stream;
    readonly int sampleSize;
    readonly TickScale scale;

    /// <summary>For each channel, which bit of a sample it is.</summary>
    readonly int[] channelBits;
    readonly ulong allChannels;

    /// <summary>The bits of a vector of samples in which a change is worth a closer look.</summary>
    readonly byte[] watchedBits;

    /// <summary>The last sample of the chunk before, then the chunk, then room for the last step to run over.</summary>
    readonly byte[] buffer;

    int chunkLength;
    long chunkFirstSample;

    /// <summary>How many bytes of the chunk have been compared.</summary>
    int scanned;

    /// <summary>The channels that were high in the last change that was given out.</summary>
    ulong lastHigh;

    public SampleScanner(Stream stream, int sampleSize, IReadOnlyList<Channel> channels, TickScale scale)
    {
        this.stream = stream;
        this.sampleSize = sampleSize;
        this.scale = scale;
        channelBits = new int[channels.Count];
        for (var channel = 0; channel < channels.Count; channel++)
            channelBits[channel] = (int)channels[channel].Key;
        allChannels = ChannelLevels.MaskOfAll(channels.Count);
        buffer = new byte[(ChunkSamples + 1) * sampleSize + StepBytes];
        watchedBits = WatchedBitsOfVector(channelBits, sampleSize);
    }

    public long SamplesRead { get; private set; }

    /// <summary>Adds changes until the block is about full.</summary>
    /// <returns>False once the samples have ended, or are past the limit of time.</returns>
    public bool Fill(Block<LevelChange> block)
    {
        while (block.Room > StepBytes)
        {
            if (scanned >= chunkLength)
            {
                ReadChunk();
                if (chunkLength == 0 || SamplesRead > scale.MostTicks)
                    return false;
            }
            Scan(block);
        }
        return true;
    }

    static byte[] WatchedBitsOfVector(int[] channelBits, int sampleSize)
    {
        // Where samples do not line up with vectors, a channel may be in any byte of a vector.
        var linesUp = VectorBytes % sampleSize == 0;
        var watched = new byte[VectorBytes];
        for (var index = 0; index < VectorBytes; index++)
        {
            foreach (var bit in channelBits)
            {
                if (!linesUp || index % sampleSize == bit / 8)
                    watched[index] |= (byte)(1 << (bit % 8));
            }
        }
        return watched;
    }

    void ReadChunk()
    {
        var fullLength = ChunkSamples * sampleSize;
        buffer.AsSpan(fullLength, sampleSize).CopyTo(buffer);
        var samples = stream.ReadUpTo(buffer.AsSpan(sampleSize, fullLength)) / sampleSize;
        if (SamplesRead == 0)
            MakeFirstSampleAChange();
        chunkFirstSample = SamplesRead;
        chunkLength = samples * sampleSize;
        scanned = 0;
        SamplesRead += samples;
    }

    /// <summary>The first levels must be given out too, so the sample before them is made their opposite.</summary>
    void MakeFirstSampleAChange()
    {
        for (var index = 0; index < sampleSize; index++)
            buffer[index] = (byte)~buffer[sampleSize + index];
        lastHigh = HighChannelsAt(0);
    }

    // It is optimised at its first call, since a short run would end before the usual second compilation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Scan(Block<LevelChange> block)
    {
        // The fields are copied to locals, so that they stay in registers.
        var watched = Vector256.Create(watchedBits);
        var bytes = buffer;
        var size = sampleSize;
        var end = chunkLength;
        var offset = scanned;
        for (; offset < end; offset += StepBytes)
        {
            var changed = ChangedBytes(
                bytes.AsSpan(offset, StepBytes),
                bytes.AsSpan(offset + size, StepBytes),
                watched
            );
            if (changed == 0)
                continue;
            if (block.Room <= StepBytes)
                break;

            // The last step may run past the chunk, into bytes that are left from an earlier one.
            if (end - offset < StepBytes)
                changed &= (1UL << (end - offset)) - 1;
            AddChanges(block, offset, changed);
        }
        scanned = offset;
    }

    /// <summary>A mask with a bit for each byte of the step whose watched bits differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong ChangedBytes(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, Vector256<byte> watched)
    {
        var first = (Vector256.Create(before) ^ Vector256.Create(after)) & watched;
        var second = (Vector256.Create(before[VectorBytes..]) ^ Vector256.Create(after[VectorBytes..])) & watched;
        if ((first | second) == Vector256<byte>.Zero)
            return 0;
        ulong sameInFirst = Vector256.Equals(first, Vector256<byte>.Zero).ExtractMostSignificantBits();
        ulong sameInSecond = Vector256.Equals(second, Vector256<byte>.Zero).ExtractMostSignificantBits();
        return ~(sameInFirst | (sameInSecond << VectorBytes));
    }

    /// <summary>Looks at the sample of each changed byte, and adds those in which the channels really differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void AddChanges(Block<LevelChange> block, int stepOffset, ulong changedBytes)
    {
        for (var rest = changedBytes; rest != 0; rest &= rest - 1)
        {
            var sample = SampleAt(stepOffset + BitOperations.TrailingZeroCount(rest));
            var high = HighChannelsAt((sample + 1) * sampleSize);
            if (high == lastHigh)
                continue;
            lastHigh = high;
            var levels = new ChannelLevels(high, Low: ~high & allChannels);
            block.Add(new LevelChange(scale.TimeOf(chunkFirstSample + sample), levels));
        }
    }

    /// <summary>Which sample of the chunk a byte belongs to. A shift is much faster than a division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int SampleAt(int offset) =>
        BitOperations.IsPow2(sampleSize) ? offset >> BitOperations.TrailingZeroCount(sampleSize) : offset / sampleSize;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ulong HighChannelsAt(int bufferOffset)
    {
        var bytes = buffer;
        var bits = channelBits;
        var high = 0UL;
        for (var channel = 0; channel < bits.Length; channel++)
        {
            var bit = (uint)bits[channel];
            var level = ((uint)bytes[bufferOffset + (int)(bit / 8)] >> (int)(bit % 8)) & 1;
            high |= (ulong)level << channel;
        }
        return high;
    }
}
