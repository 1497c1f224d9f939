using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>Native copies of one call's buffers, with marked bytes around each to show a write outside it.</summary>
internal sealed unsafe class GuardedBuffers : IDisposable
{
    const int Margin = 64;

    /// <summary>Room on both sides for a long overrun to land in, short of the process's own data.</summary>
    const int Slack = 1 << 17;

    readonly byte* arena = (byte*)NativeMemory.AllocZeroed(2 * Slack + CaseFile.MaxDataBytes + CaseFile.MaxMessages * 3 * Margin);
    readonly List<(int Start, int Length)> buffers = [];

    public void Clear() => buffers.Clear();

    public byte* Add(ReadOnlySpan<byte> content)
    {
        var start = (buffers is [.., var (last, length)] ? (last + length + Margin + 15) & ~15 : Slack) + Margin;
        buffers.Add((start, content.Length));
        content.CopyTo(new(arena + start, content.Length));
        for (var i = 1; i <= Margin; i++)
            arena[start - i] = arena[start + content.Length + i - 1] = Mark(i);
        return arena + start;
    }

    public void CopyBack(int index, Span<byte> content) => new ReadOnlySpan<byte>(arena + buffers[index].Start, content.Length).CopyTo(content);

    /// <exception cref="TargetEndedException">A mark has changed.</exception>
    public void CheckMarks()
    {
        foreach (var (start, length) in buffers)
            for (var i = 1; i <= Margin; i++)
                if ((arena[start + length + i - 1] != Mark(i) ? "past the end" : arena[start - i] != Mark(i) ? "before the start" : null) is { } side)
                    throw new TargetEndedException(new Ending.Crashed("buffer overrun", $"wrote {side} of a buffer of {Words.Count(length, "byte")}"));
    }

    public void Dispose() => NativeMemory.Free(arena);

    static byte Mark(int distance) => (byte)(0xC2 + 37 * distance);
}
