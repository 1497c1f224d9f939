using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>The members of a ZIP archive. Of one that has lost its end, and so its directory, those that are left.</summary>
internal sealed class ZipMembers
{
    const int MostMembers = 200_000;

    readonly Source source;
    readonly Dictionary<string, Member> members = [];

    public ZipMembers(Source source)
    {
        this.source = source;
        try
        {
            foreach (var entry in new ZipArchive(source.Seekable()).Entries)
                members[entry.FullName] = new(entry.Open, entry.Crc32);
        }
        // ZipArchive gives the second for a file too short to have an end record.
        catch (Exception error) when (error is InvalidDataException or ArgumentOutOfRangeException)
        {
            IsCutShort = true;
            WalkHeaders();
        }
    }

    public bool IsCutShort { get; }

    public ICollection<string> Names => members.Keys;

    /// <summary>Members one after another, as one stream.</summary>
    public Stream Joined(IEnumerable<string> names) => new JoinedStream(this, names.GetEnumerator());

    void WalkHeaders()
    {
        var header = new byte[30];
        using var file = source.Seekable();
        while (
            members.Count < MostMembers
            && file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == header.Length
            && header is [(byte)'P', (byte)'K', 3, 4, ..]
        )
        {
            int Short(int at) => BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(at));
            uint Long(int at) => BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(at));
            var name = new byte[Short(26)];
            file.ReadAtLeast(name, name.Length, throwOnEndOfStream: false);

            // A writer that streams gives the size only after the data, so nothing past that member can be found.
            var (start, isDeflated, size) = (
                file.Position + Short(28),
                Short(8) == 8,
                (Short(6) & 8) != 0 && Long(18) == 0 ? file.Length : Long(18)
            );
            members[Encoding.UTF8.GetString(name)] = new(
                () => Open(start, size, isDeflated),
                start + size <= file.Length ? Long(14) : null
            );
            file.Position = start + size;
        }
    }

    Stream Open(long start, long size, bool isDeflated)
    {
        var file = source.Seekable();
        file.Position = start;
        var stored = new WatchedStream(file, size);
        return isDeflated ? new DeflateStream(stored, CompressionMode.Decompress) : stored;
    }

    sealed record Member(Func<Stream> Open, uint? Checksum);

    /// <summary>ZipArchive does not check checksums, and damaged samples would pass for faults on the bus.</summary>
    sealed class JoinedStream(ZipMembers zip, IEnumerator<string> names) : ReadingStream
    {
        readonly Crc32 checksum = new();
        Stream? current;

        public override int Read(Span<byte> buffer)
        {
            while (current is not null || names.MoveNext())
            {
                current ??= zip.members[names.Current].Open();
                if (current.Read(buffer) is > 0 and var count)
                {
                    checksum.Append(buffer[..count]);
                    return count;
                }
                if (zip.members[names.Current].Checksum is { } stated && stated != checksum.GetCurrentHashAsUInt32())
                    throw zip.source.Error(
                        $"the archive is damaged: the checksum of its member '{Words.Excerpt(names.Current)}' is wrong."
                    );
                checksum.Reset();
                current.Dispose();
                current = null;
            }
            return 0;
        }

        protected override void Dispose(bool disposing)
        {
            current?.Dispose();
            base.Dispose(disposing);
        }
    }
}
