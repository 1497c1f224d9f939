using System.Numerics;
using System.Runtime.Intrinsics;

namespace I2cConformance.Captures;

/// <summary>Finds where some bits change in a stream of raw samples, by comparing it with itself one sample later, a vector at a time.</summary>
internal sealed class SampleScanner
{
    const int BlockSamples = 1 << 15, Width = 16, Stride = 4 * Width;

    readonly Stream stream;
    readonly int unitSize;
    readonly int[] bits;
    readonly Ticks ticks;
    readonly Vector128<byte> wanted;

    /// <summary>The last sample of the block before, then the block, then room for the last stride to run over.</summary>
    readonly byte[] buffer;

    ulong levels;

    public SampleScanner(Stream stream, int unitSize, int[] bits, Ticks ticks)
    {
        (this.stream, this.unitSize, this.bits, this.ticks) = (stream, unitSize, bits, ticks);
        buffer = new byte[(BlockSamples + 1) * unitSize + Stride];

        // Where samples do not line up with vectors, any change is worth a look.
        var mask = new byte[Width];
        for (var lane = 0; lane < Width; lane++)
            foreach (var bit in bits)
                mask[lane] |= (byte)(Width % unitSize != 0 || lane % unitSize == bit / 8 ? 1 << bit % 8 : 0);
        wanted = Vector128.Create(mask);
    }

    /// <summary>The first <see cref="Count"/> are the changes in the block.</summary>
    public Change[] Found { get; } = new Change[BlockSamples];

    public int Count { get; private set; }

    /// <summary>How many have been read.</summary>
    public long Samples { get; private set; }

    public bool NextBlock()
    {
        buffer.AsSpan(BlockSamples * unitSize, unitSize).CopyTo(buffer);
        var count = stream.ReadAtLeast(buffer.AsSpan(unitSize, BlockSamples * unitSize), BlockSamples * unitSize, throwOnEndOfStream: false) / unitSize;
        Count = 0;
        if (Samples == 0 && count > 0)
        {
            levels = ~LevelsAt(0);
            Look(0);
        }
        Scan(count * unitSize);
        Samples += count;
        return count > 0;
    }

    void Scan(int length)
    {
        var (shift, isPowerOfTwo) = (BitOperations.Log2((uint)unitSize), BitOperations.IsPow2(unitSize));
        for (var at = 0; at < length; at += Stride)
        {
            ReadOnlySpan<byte> before = buffer.AsSpan(at, Stride), after = buffer.AsSpan(at + unitSize, Stride);
            var (a, b, c, d) = (Differences(before, after, 0), Differences(before, after, Width), Differences(before, after, 2 * Width), Differences(before, after, 3 * Width));
            if (((a | b | c | d) & wanted) == Vector128<byte>.Zero)
                continue;
            for (var lanes = Lanes(a) | Lanes(b) << Width | Lanes(c) << 2 * Width | Lanes(d) << 3 * Width; lanes != 0; lanes &= lanes - 1)
                if (at + BitOperations.TrailingZeroCount(lanes) is var offset && offset < length)
                    Look(isPowerOfTwo ? offset >> shift : offset / unitSize);
        }
    }

    static Vector128<byte> Differences(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, int at) =>
        Vector128.Create(before.Slice(at, Width)) ^ Vector128.Create(after.Slice(at, Width));

    ulong Lanes(Vector128<byte> differences) => Vector128.Equals(differences & wanted, Vector128<byte>.Zero).ExtractMostSignificantBits() ^ 0xFFFFUL;

    ulong LevelsAt(int sample)
    {
        ulong high = 0;
        for (var channel = 0; channel < bits.Length; channel++)
            high |= (ulong)(uint)(buffer[(sample + 1) * unitSize + (bits[channel] >> 3)] >> (bits[channel] & 7) & 1) << channel;
        return high;
    }

    void Look(int sample)
    {
        var high = LevelsAt(sample);
        if (high != levels)
            Found[Count++] = new(ticks[Samples + sample], levels = high, ~high & ulong.MaxValue >> Change.MostChannels - bits.Length);
    }
}
