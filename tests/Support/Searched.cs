using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>What a command says in JSON.</summary>
internal sealed record Searched(int Code, JsonObject Json)
{
    /// <summary>All that does not depend on the machine.</summary>
    public string Timeless =>
        new JsonObject(
            Json.Where(entry => entry.Key != "seconds")
                .Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone()))
        ).ToJsonString();

    public string Notes => string.Join('\n', Json["notes"]!.AsArray());

    /// <summary>Such as <c>error t-low</c> or <c>accepted t-low</c>.</summary>
    public IEnumerable<string> Findings =>
        Json["findings"]!
            .AsArray()
            .Select(finding =>
                $"{(finding!["accepted"] is null ? finding["severity"] : "accepted")} {finding["rule"]}"
            );

    public IEnumerable<string> Stale =>
        Json["stale"]!
            .AsArray()
            .Select(stale => $"{stale!["rule"]} {string.Join(',', stale["kinds"]!.AsArray())}".Trim());

    public static Searched By(Scratch scratch, params string[] arguments)
    {
        var ran = Scratch.Command([.. arguments, "--json", "-", "--out", scratch["out"]]);
        return new(
            ran.Code,
            ran.Output is "" ? throw new InvalidOperationException(ran.Errors) : JsonNode.Parse(ran.Output)!.AsObject()
        );
    }
}
