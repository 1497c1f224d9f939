using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>
/// A shard file stores internal types by the names of their properties, so a rename can change the format unnoticed.
/// The files in ReleasedShards were written by release 0.1.0, with
/// <c>test model:impatient-master --cases 300 --shard I/2 --json shard-I.json --out out</c> and then <c>merge</c>.
/// Only the release that ran the shards may merge them, so a new version number needs new files.
/// </summary>
internal static class ShardFileTests
{
    /// <summary>These hold paths under the folder that was given with <c>--out</c>.</summary>
    static readonly string[] PathFields = ["file", "vcd"];

    public static IEnumerable<Test> All() =>
        [Case("shards that the release wrote still merge into the report that it gave", ReleasedShardsMerge)];

    static void ReleasedShardsMerge()
    {
        using var scratch = new Scratch();
        var merged = SearchOutput.By(scratch, "merge", Released("shard-1.json"), Released("shard-2.json"));
        Equal(merged.Code, 1);
        Same(merged.Findings, "error stretch-honored");

        // A report may gain fields, so only those that the release wrote are compared.
        var expected = JsonNode.Parse(File.ReadAllText(Released("merged.json")));
        Same(Values(expected).Except(Values(merged.Json)));
    }

    static string Released(string name) => Scratch.InRepository($"tests/Reports/ReleasedShards/{name}");

    /// <summary>Each value in some JSON with its place, such as <c>$.findings[0].count = 51</c>.</summary>
    static IEnumerable<string> Values(JsonNode? node, string place = "$") =>
        node switch
        {
            JsonObject fields => fields
                .Where(field => !PathFields.Contains(field.Key))
                .SelectMany(field => Values(field.Value, $"{place}.{field.Key}")),
            JsonArray items => items.SelectMany((item, index) => Values(item, $"{place}[{index}]")),
            _ => [$"{place} = {node?.ToJsonString()}"],
        };
}
