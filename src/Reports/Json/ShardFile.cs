using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace I2cConformance.Reports;

/// <summary>Carries a shard's log inside its JSON report, for the same release to merge.</summary>
internal static class ShardFile
{
    const int MostBytes = 256 << 20;

    static readonly string Release = typeof(ShardFile).Assembly.GetName().Version!.ToString(3);

    static readonly JsonSerializerOptions Layout = new()
    {
        Converters =
        {
            new Lists(),
            new AsNumber<Drives, uint>(),
            new AsNumber<Time, long>(),
            new Cases(),
            new NoCalls(),
        },
    };

    public static JsonObject Of(RunLog log)
    {
        using var packed = new MemoryStream();
        using (var packer = new DeflateStream(packed, CompressionLevel.Optimal))
            JsonSerializer.Serialize(packer, log, Layout);
        return new()
        {
            ["index"] = log.Shard!.Index,
            ["count"] = log.Shard.Count,
            ["release"] = Release,
            ["check"] = Crc32.HashToUInt32(packed.ToArray()),
            ["state"] = Convert.ToBase64String(packed.ToArray()),
        };
    }

    /// <exception cref="InputException">The file is not the JSON report of a shard.</exception>
    public static RunLog Read(string path)
    {
        try
        {
            if (JsonNode.Parse(TextFile.Read(path, MostBytes)) is not JsonObject report || report["schema"] is null)
                throw new InputException($"{path}: this is JSON, but not a report of i2c-conform.");
            var shard = report["shard"]
                ?? throw new InputException(
                    $"{path}: this is not the report of a shard. Run 'test' with --shard and --json."
                );
            if ((string?)shard["release"] is { } release && release != Release)
                throw new InputException(
                    $"{path}: it was written by release {Words.Excerpt(release)}, and this is {Release}. Merge with the one that ran the shards."
                );
            var packed = Convert.FromBase64String((string?)shard["state"] ?? "");
            using var unpacker = new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress);
            return
                (uint?)shard["check"] == Crc32.HashToUInt32(packed)
                && JsonSerializer.Deserialize<RunLog>(Bounded(unpacker), Layout) is { Plan: not null } log
                ? log
                : throw new InvalidDataException();
        }
        catch (JsonException error) when (error.Path is null)
        {
            throw new InputException(
                $"{path}:{error.LineNumber + 1}: this is not a whole JSON report. A shard writes one with --json."
            );
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidDataException
                        or FormatException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            throw new InputException($"{path}: its 'shard' field has been changed or damaged.");
        }
    }

    static byte[] Bounded(Stream stream)
    {
        using var whole = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0; )
            whole.Write(buffer, 0, whole.Length <= MostBytes ? count : throw new InvalidDataException());
        return whole.ToArray();
    }

    sealed class AsNumber<T, TNumber> : JsonConverter<T>
        where T : struct
        where TNumber : struct
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            Unsafe.BitCast<TNumber, T>(JsonSerializer.Deserialize<TNumber>(ref reader, options));

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, Unsafe.BitCast<T, TNumber>(value), options);
    }

    sealed class Cases : JsonConverter<TestCase>
    {
        public override TestCase Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            CaseFile.Parse(reader.GetString() ?? "", "a shard's case", new(int.MaxValue, int.MaxValue));

        public override void Write(Utf8JsonWriter writer, TestCase value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }

    /// <summary>No rendering needs a trace's calls.</summary>
    sealed class NoCalls : JsonConverter<ValueList<Call>>
    {
        public override ValueList<Call> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => [];

        public override void Write(Utf8JsonWriter writer, ValueList<Call> value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(0);
    }

    sealed class Lists : JsonConverterFactory
    {
        public override bool CanConvert(Type type) =>
            type.IsGenericType
            && type.GetGenericTypeDefinition() == typeof(ValueList<>)
            && type != typeof(ValueList<Call>);

        public override JsonConverter CreateConverter(Type type, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(typeof(ListOf<>).MakeGenericType(type.GenericTypeArguments))!;
    }

    sealed class ListOf<T> : JsonConverter<ValueList<T>>
    {
        public override ValueList<T> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            new(JsonSerializer.Deserialize<T[]>(ref reader, options) ?? []);

        public override void Write(Utf8JsonWriter writer, ValueList<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.AsSpan().ToArray(), options);
    }
}
