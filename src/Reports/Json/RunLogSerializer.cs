using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace I2cConformance.Reports;

/// <summary>
/// Turns a shard's log into JSON and back. Properties are stored under their own names, so renaming one in any type
/// that a <see cref="RunLog"/> holds changes the format of shard files.
/// </summary>
internal static class RunLogSerializer
{
    static readonly JsonSerializerOptions Options = new()
    {
        Converters =
        {
            new ValueListConverterFactory(),
            new WrappedNumberConverter<Drives, uint>(),
            new WrappedNumberConverter<Time, long>(),
            new TestCaseConverter(),
            new OmittedCallsConverter(),
        },
    };

    public static void Write(Stream output, RunLog log) => JsonSerializer.Serialize(output, log, Options);

    public static RunLog? Read(byte[] json) => JsonSerializer.Deserialize<RunLog>(json, Options);

    /// <summary>Stores a struct as the number that has the same bits.</summary>
    sealed class WrappedNumberConverter<T, TNumber> : JsonConverter<T>
        where T : struct
        where TNumber : struct
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            Unsafe.BitCast<TNumber, T>(JsonSerializer.Deserialize<TNumber>(ref reader, options));

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, Unsafe.BitCast<T, TNumber>(value), options);
    }

    /// <summary>Stores a case as the text of its file. The size limits on a user's own files do not apply.</summary>
    sealed class TestCaseConverter : JsonConverter<TestCase>
    {
        public override TestCase Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            CaseFile.Parse(reader.GetString() ?? "", "a shard's case", new(int.MaxValue, int.MaxValue));

        public override void Write(Utf8JsonWriter writer, TestCase value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }

    /// <summary>Stores a 0 in place of a trace's calls, because no report shows them.</summary>
    sealed class OmittedCallsConverter : JsonConverter<ValueList<Call>>
    {
        public override ValueList<Call> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => [];

        public override void Write(Utf8JsonWriter writer, ValueList<Call> value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(0);
    }

    /// <summary>Makes a <see cref="ValueListConverter{T}"/> for every list but that of calls.</summary>
    sealed class ValueListConverterFactory : JsonConverterFactory
    {
        public override bool CanConvert(Type type) =>
            type.IsGenericType
            && type.GetGenericTypeDefinition() == typeof(ValueList<>)
            && type != typeof(ValueList<Call>);

        public override JsonConverter CreateConverter(Type type, JsonSerializerOptions options)
        {
            var converterType = typeof(ValueListConverter<>).MakeGenericType(type.GenericTypeArguments);
            return (JsonConverter)Activator.CreateInstance(converterType)!;
        }
    }

    /// <summary>Stores a list as an array.</summary>
    sealed class ValueListConverter<T> : JsonConverter<ValueList<T>>
    {
        public override ValueList<T> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            new(JsonSerializer.Deserialize<T[]>(ref reader, options) ?? []);

        public override void Write(Utf8JsonWriter writer, ValueList<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.AsSpan().ToArray(), options);
    }
}
