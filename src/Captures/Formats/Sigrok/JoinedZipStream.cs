using System.IO.Hashing;

namespace I2cConformance.Captures;

/// <summary>
/// Reads members of a ZIP archive one after another, and checks the checksum of each. ZipArchive does not check them,
/// and damaged samples would pass for faults on the bus.
/// </summary>
internal sealed class JoinedZipStream(CaptureSource source, List<ZipMember> members) : ReadOnlyStream
{
    readonly Crc32 checksum = new();
    int memberIndex;
    Stream? content;

    public override int Read(Span<byte> buffer)
    {
        while (memberIndex < members.Count)
        {
            var member = members[memberIndex];
            content ??= member.Open();
            var count = content.Read(buffer);
            if (count > 0)
            {
                checksum.Append(buffer[..count]);
                return count;
            }
            Verify(member);
            checksum.Reset();
            content.Dispose();
            content = null;
            memberIndex++;
        }
        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        content?.Dispose();
        base.Dispose(disposing);
    }

    void Verify(ZipMember member)
    {
        if (member.Checksum is null || member.Checksum == checksum.GetCurrentHashAsUInt32())
            return;
        var name = Words.Excerpt(member.Name);
        throw source.Error($"the archive is damaged: the checksum of its member '{name}' is wrong.");
    }
}
