using Microsoft.Win32.SafeHandles;

namespace I2cConformance.Captures;

/// <summary>One reader's own position in a file that several share.</summary>
/// <param name="file">It stays open when the view is closed.</param>
/// <param name="progress">Is told how far into the file each read has come, from 0 to 1.</param>
internal sealed class FileView(SafeFileHandle file, Action<double> progress) : ReadOnlyStream
{
    public override bool CanSeek => true;

    public override long Length { get; } = RandomAccess.GetLength(file);

    public override int Read(Span<byte> buffer)
    {
        if (Position < 0)
            throw new InvalidDataException("It points to a place before its own start.");
        var count = Position < Length ? RandomAccess.Read(file, LimitedTo(Length, buffer), Position) : 0;
        Position += count;
        progress(count > 0 ? (double)Position / Length : 1);
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        return Position;
    }
}
