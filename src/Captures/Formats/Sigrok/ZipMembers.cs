using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>
/// The members of a ZIP archive. An archive that is cut short has lost its directory, so its members are then found
/// from the header that each has.
/// </summary>
internal sealed class ZipMembers
{
    const int MostMembers = 200_000;

    readonly CaptureSource source;
    readonly Dictionary<string, ZipMember> members = [];

    public ZipMembers(CaptureSource source)
    {
        this.source = source;
        try
        {
            foreach (var entry in new ZipArchive(source.OpenSeekable()).Entries)
                members[entry.FullName] = new ZipMember(entry.FullName, entry.Open, entry.Crc32);
        }
        // ZipArchive throws the second of these for a file that is too short to have an end record.
        catch (Exception error) when (error is InvalidDataException or ArgumentOutOfRangeException)
        {
            IsCutShort = true;
            FindMembersByHeaders();
        }
    }

    public bool IsCutShort { get; }

    public IEnumerable<string> Names => members.Keys;

    /// <summary>The bytes begin as a member's header does, and so as an archive does.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..];

    public bool Has(string name) => members.ContainsKey(name);

    /// <summary>Opens some members one after another, as one stream.</summary>
    public Stream OpenJoined(List<string> names) =>
        new JoinedZipStream(source, names.ConvertAll(name => members[name]));

    void FindMembersByHeaders()
    {
        using var file = source.OpenSeekable();
        while (members.Count < MostMembers)
        {
            var header = LocalHeader.Read(file);
            if (header is null)
                return;
            var name = new byte[header.NameLength];
            file.ReadUpTo(name);

            // A writer that streams gives the size only after the data, so nothing past that member can be found.
            var start = file.Position + header.ExtraLength;
            var size = header.IsSizeDeferred ? file.Length : header.StoredSize;
            var isWhole = start + size <= file.Length;
            var member = new ZipMember(
                Encoding.UTF8.GetString(name),
                Open: () => OpenData(start, size, header.IsDeflated),
                Checksum: isWhole ? header.Checksum : null
            );
            members[member.Name] = member;
            file.Position = start + size;
        }
    }

    Stream OpenData(long start, long size, bool isDeflated)
    {
        var file = source.OpenSeekable();
        file.Position = start;
        var stored = new CountingStream(file, mostBytes: size);
        return isDeflated ? new DeflateStream(stored, CompressionMode.Decompress) : stored;
    }

    /// <summary>The fixed part of the header before each member, as section 4.3.7 of the ZIP format has it.</summary>
    sealed class LocalHeader(byte[] bytes)
    {
        const int Length = 30;
        const int DataDescriptorFlag = 8;
        const int DeflateMethod = 8;

        public bool IsSizeDeferred => (Flags & DataDescriptorFlag) != 0 && StoredSize == 0;

        public bool IsDeflated => Method == DeflateMethod;

        public uint Checksum => UInt32At(14);

        public uint StoredSize => UInt32At(18);

        public int NameLength => UInt16At(26);

        public int ExtraLength => UInt16At(28);

        int Flags => UInt16At(6);

        int Method => UInt16At(8);

        /// <summary>Null if no whole header comes next.</summary>
        public static LocalHeader? Read(Stream file)
        {
            var bytes = new byte[Length];
            var length = file.ReadUpTo(bytes);
            return length == Length && Recognises(bytes) ? new LocalHeader(bytes) : null;
        }

        ushort UInt16At(int offset) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(offset));

        uint UInt32At(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(offset));
    }
}
