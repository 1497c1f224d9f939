using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace I2cConformance.Captures;

/// <summary>Finds where some bits change in a stream of raw samples, by comparing it with itself one sample later, a vector at a time.</summary>
internal sealed class SampleScanner
{
    const int ChunkSamples = 1 << 16,
        Width = 32,
        Stride = 2 * Width;

    readonly Stream stream;
    readonly int unitSize;
    readonly int[] bits;
    readonly Ticks ticks;
    readonly byte[] wanted = new byte[Width];

    /// <summary>The last sample of the chunk before, then the chunk, then room for the last stride to run over.</summary>
    readonly byte[] buffer;

    int scanned,
        filled;
    long chunkStart;
    ulong levels;

    public SampleScanner(Stream stream, int unitSize, IReadOnlyList<Channel> channels, Ticks ticks)
    {
        (this.stream, this.unitSize, bits, this.ticks) = (stream, unitSize, new int[channels.Count], ticks);
        for (var i = 0; i < bits.Length; i++)
            bits[i] = (int)channels[i].Key;
        buffer = new byte[(ChunkSamples + 1) * unitSize + Stride];

        // Where samples do not line up with vectors, any change is worth a look.
        for (var lane = 0; lane < Width; lane++)
            foreach (var bit in bits)
                wanted[lane] |= (byte)(Width % unitSize != 0 || lane % unitSize == bit / 8 ? 1 << bit % 8 : 0);
    }

    /// <summary>How many have been read.</summary>
    public long Samples { get; private set; }

    /// <summary>Adds changes until the block is about full. False once the samples have ended, or are past the time limit.</summary>
    public bool Fill(Block<Change> block)
    {
        while (block.Room > Stride)
        {
            if (scanned >= filled && !ReadChunk())
                return false;
            Scan(block);
        }
        return true;
    }

    bool ReadChunk()
    {
        buffer.AsSpan(ChunkSamples * unitSize, unitSize).CopyTo(buffer);
        var count =
            stream.ReadAtLeast(
                buffer.AsSpan(unitSize, ChunkSamples * unitSize),
                ChunkSamples * unitSize,
                throwOnEndOfStream: false
            ) / unitSize;

        // The first levels are a change from their opposites.
        if (Samples == 0)
        {
            for (var i = 0; i < unitSize; i++)
                buffer[i] = (byte)~buffer[unitSize + i];
            levels = LevelsAt(buffer, 0, bits);
        }
        (chunkStart, Samples, scanned, filled) = (Samples, Samples + count, 0, count * unitSize);
        return count > 0 && Samples <= ticks.Most;
    }

    // Compiled for this processor's vectors at the first call, since a short run would end before the usual second compilation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Scan(Block<Change> block)
    {
        var (mask, all) = (Vector256.Create(wanted), ulong.MaxValue >> Change.MostChannels - bits.Length);
        var (bytes, size, end, at, shown, found) = (buffer, unitSize, filled, scanned, levels, 0);
        var (shift, clock, start) = (
            BitOperations.IsPow2(size) ? BitOperations.Log2((uint)size) : -1,
            ticks,
            chunkStart
        );
        var room = block.Unused;
        for (; at < end; at += Stride)
        {
            ReadOnlySpan<byte> before = bytes.AsSpan(at, Stride),
                after = bytes.AsSpan(at + size, Stride);
            var (first, second) = (
                (Vector256.Create(before) ^ Vector256.Create(after)) & mask,
                (Vector256.Create(before[Width..]) ^ Vector256.Create(after[Width..])) & mask
            );
            if ((first | second) == Vector256<byte>.Zero)
                continue;
            if (room.Length - found <= Stride)
                break;
            var same =
                Vector256.Equals(first, Vector256<byte>.Zero).ExtractMostSignificantBits()
                | (ulong)Vector256.Equals(second, Vector256<byte>.Zero).ExtractMostSignificantBits() << Width;
            for (
                var lanes = ~same & (end - at < Stride ? (1UL << end - at) - 1 : ulong.MaxValue);
                lanes != 0;
                lanes &= lanes - 1
            )
            {
                var offset = at + BitOperations.TrailingZeroCount(lanes);
                var sample = shift >= 0 ? offset >> shift : offset / size;
                if (LevelsAt(bytes, (sample + 1) * size, bits) is var high && high != shown)
                    room[found++] = new(clock[start + sample], shown = high, ~high & all);
            }
        }
        (scanned, levels) = (at, shown);
        block.Extend(found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong LevelsAt(byte[] bytes, int at, int[] bits)
    {
        ulong high = 0;
        for (var channel = 0; channel < bits.Length; channel++)
            high |= (ulong)(uint)(bytes[at + (bits[channel] >> 3)] >> (bits[channel] & 7) & 1) << channel;
        return high;
    }
}
