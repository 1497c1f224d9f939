using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>Native copies of one call's buffers, each between margins of known bytes to show an overrun.</summary>
internal sealed unsafe class GuardedBuffers : IDisposable
{
    const int MarginLength = 64;
    const int Alignment = 16;

    /// <summary>Room at both ends for a long overrun to land in, short of the process's own data.</summary>
    const int Slack = 1 << 17;

    /// <summary>A buffer needs two margins, and less than a third for alignment.</summary>
    const int ArenaLength = 2 * Slack + CaseFile.MaxDataBytes + CaseFile.MaxMessages * 3 * MarginLength;

    /// <summary>The bytes all differ, so that a run of any one value cannot pass for them.</summary>
    static readonly byte[] Marks = [.. Enumerable.Range(1, MarginLength).Select(index => (byte)(0xC2 + 37 * index))];

    readonly byte* arena = (byte*)NativeMemory.AllocZeroed(ArenaLength);
    readonly List<Extent> buffers = [];

    public void Clear() => buffers.Clear();

    /// <summary>Copies a buffer in, and gives the address of the copy.</summary>
    public byte* Add(ReadOnlySpan<byte> content)
    {
        var firstFree = buffers is [.., var last] ? AlignUp(last.End + MarginLength) : Slack;
        var buffer = new Extent(firstFree + MarginLength, content.Length);
        buffers.Add(buffer);
        content.CopyTo(Bytes(buffer.Start, buffer.Length));
        Marks.CopyTo(MarginBefore(buffer));
        Marks.CopyTo(MarginAfter(buffer));
        return arena + buffer.Start;
    }

    public void CopyBack(int index, Span<byte> content) => Bytes(buffers[index].Start, content.Length).CopyTo(content);

    /// <exception cref="TargetEndedException">The target has written in a margin.</exception>
    public void CheckMargins()
    {
        foreach (var buffer in buffers)
        {
            if (!MarginAfter(buffer).SequenceEqual(Marks))
                throw Overrun("past the end", buffer);
            if (!MarginBefore(buffer).SequenceEqual(Marks))
                throw Overrun("before the start", buffer);
        }
    }

    public void Dispose() => NativeMemory.Free(arena);

    static int AlignUp(int offset) => (offset + Alignment - 1) & ~(Alignment - 1);

    static TargetEndedException Overrun(string side, Extent buffer) =>
        new(new Ending.Crashed("buffer overrun", $"wrote {side} of a buffer of {Words.Count(buffer.Length, "byte")}"));

    Span<byte> MarginBefore(Extent buffer) => Bytes(buffer.Start - MarginLength, MarginLength);

    Span<byte> MarginAfter(Extent buffer) => Bytes(buffer.End, MarginLength);

    Span<byte> Bytes(int start, int length) => new(arena + start, length);

    /// <summary>Where a buffer lies in the arena.</summary>
    readonly record struct Extent(int Start, int Length)
    {
        public int End => Start + Length;
    }
}
