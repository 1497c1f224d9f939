using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace I2cConformance.Reports;

/// <summary>
/// The <c>shard</c> field of a JSON report. It carries the shard's whole log, compressed and with a checksum, so that
/// the same release can merge it with the others.
/// </summary>
internal static class ShardFile
{
    /// <summary>The limit on the file, and on the log once it is decompressed.</summary>
    const int MostBytes = 256 * 1024 * 1024;

    const int BufferSize = 64 * 1024;

    public static JsonObject ShardJson(RunLog log)
    {
        var compressed = Compress(log);
        return new()
        {
            ["index"] = log.Shard!.Index,
            ["count"] = log.Shard.Count,
            ["release"] = ProductVersion.Current,
            ["check"] = Crc32.HashToUInt32(compressed),
            ["state"] = Convert.ToBase64String(compressed),
        };
    }

    /// <exception cref="InputException">The file is not the JSON report of a shard.</exception>
    public static RunLog Read(string path)
    {
        try
        {
            var shard = ReadShardField(path);
            RequireSameRelease(path, shard);
            return LogIn(shard);
        }
        catch (JsonException error) when (error.Path is null)
        {
            // An error in the log has the path of a property. One with none is in the syntax of the file itself.
            throw new InputException(
                $"{path}:{error.LineNumber + 1}: this is not a whole JSON report. A shard writes one with --json."
            );
        }
        catch (Exception error) when (IsSignOfDamage(error))
        {
            throw new InputException($"{path}: its 'shard' field has been changed or damaged.");
        }
    }

    static JsonNode ReadShardField(string path)
    {
        var json = JsonNode.Parse(TextFile.Read(path, MostBytes));
        if (json is not JsonObject report || report["schema"] is null)
            throw new InputException($"{path}: this is JSON, but not a report of i2c-conform.");
        if (report["shard"] is not { } shard)
            throw new InputException($"{path}: this is not the report of a shard. Run 'test' with --shard and --json.");
        return shard;
    }

    static void RequireSameRelease(string path, JsonNode shard)
    {
        var release = (string?)shard["release"];
        if (release is not null && release != ProductVersion.Current)
        {
            throw new InputException(
                $"{path}: it was written by release {Words.Excerpt(release)}, and this is {ProductVersion.Current}. "
                    + "Merge with the one that ran the shards."
            );
        }
    }

    static RunLog LogIn(JsonNode shard)
    {
        var compressed = Convert.FromBase64String((string?)shard["state"] ?? "");
        if ((uint?)shard["check"] != Crc32.HashToUInt32(compressed))
            throw new InvalidDataException();
        var log = RunLogSerializer.Read(Decompress(compressed));
        return log is { Plan: not null } ? log : throw new InvalidDataException();
    }

    static bool IsSignOfDamage(Exception error) =>
        error is JsonException or InvalidDataException or FormatException
        || error is InvalidOperationException or ArgumentException;

    static byte[] Compress(RunLog log)
    {
        using var compressed = new MemoryStream();
        using (var deflater = new DeflateStream(compressed, CompressionLevel.Optimal))
            RunLogSerializer.Write(deflater, log);
        return compressed.ToArray();
    }

    /// <summary>Stops at the limit, since a small file can inflate to more than the memory holds.</summary>
    static byte[] Decompress(byte[] compressed)
    {
        using var inflater = new DeflateStream(new MemoryStream(compressed), CompressionMode.Decompress);
        using var whole = new MemoryStream();
        var buffer = new byte[BufferSize];
        while (true)
        {
            var count = inflater.Read(buffer);
            if (count == 0)
                return whole.ToArray();
            if (whole.Length > MostBytes)
                throw new InvalidDataException();
            whole.Write(buffer, 0, count);
        }
    }
}
