using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>Native copies of one call's buffers, with marked bytes around each to show a write outside it.</summary>
internal sealed unsafe class GuardedBuffers : IDisposable
{
    const int Margin = 64;

    /// <summary>Room on both sides for a long overrun to land in, short of the process's own data.</summary>
    const int Slack = 1 << 17;

    static readonly byte[] Marks = [.. Enumerable.Range(1, Margin).Select(index => (byte)(0xC2 + 37 * index))];

    readonly byte* arena = (byte*)
        NativeMemory.AllocZeroed(2 * Slack + CaseFile.MaxDataBytes + CaseFile.MaxMessages * 3 * Margin);
    readonly List<(int Start, int Length)> buffers = [];

    public void Clear() => buffers.Clear();

    public byte* Add(ReadOnlySpan<byte> content)
    {
        var start = (buffers is [.., var (last, length)] ? (last + length + Margin + 15) & ~15 : Slack) + Margin;
        buffers.Add((start, content.Length));
        content.CopyTo(new(arena + start, content.Length));
        Marks.CopyTo(MarginAt(start - Margin));
        Marks.CopyTo(MarginAt(start + content.Length));
        return arena + start;
    }

    public void CopyBack(int index, Span<byte> content) =>
        new ReadOnlySpan<byte>(arena + buffers[index].Start, content.Length).CopyTo(content);

    /// <exception cref="TargetEndedException">A mark has changed.</exception>
    public void CheckMarks()
    {
        foreach (var (start, length) in buffers)
            if (
                (
                    !MarginAt(start + length).SequenceEqual(Marks) ? "past the end"
                    : !MarginAt(start - Margin).SequenceEqual(Marks) ? "before the start"
                    : null
                ) is
                { } side
            )
                throw new TargetEndedException(
                    new Ending.Crashed("buffer overrun", $"wrote {side} of a buffer of {Words.Count(length, "byte")}")
                );
    }

    public void Dispose() => NativeMemory.Free(arena);

    Span<byte> MarginAt(int start) => new(arena + start, Margin);
}
