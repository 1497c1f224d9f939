using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>What a command says in JSON.</summary>
internal sealed record SearchOutput(int Code, JsonObject Json)
{
    /// <summary>The JSON without the time taken, which is all that depends on the machine.</summary>
    public string JsonWithoutSeconds
    {
        get
        {
            var copy = Json.DeepClone().AsObject();
            copy.Remove("seconds");
            return copy.ToJsonString();
        }
    }

    public string Notes => string.Join('\n', Json["notes"]!.AsArray());

    /// <summary>Such as <c>error t-low</c> or <c>accepted t-low</c>.</summary>
    public IEnumerable<string> Findings => Json["findings"]!.AsArray().Select(finding => DescribeFinding(finding!));

    /// <summary>Each acceptance that was not needed, as its rule and its kinds.</summary>
    public IEnumerable<string> Stale => Json["stale"]!.AsArray().Select(stale => DescribeStale(stale!));

    /// <summary>Runs the command, and fails with its errors if it gives no report.</summary>
    public static SearchOutput By(Scratch scratch, params string[] arguments)
    {
        var ran = Scratch.Command([.. arguments, "--json", "-", "--out", scratch["out"]]);
        if (ran.Output is "")
            throw new InvalidOperationException(ran.Errors);
        return new(ran.Code, JsonNode.Parse(ran.Output)!.AsObject());
    }

    static string DescribeFinding(JsonNode finding)
    {
        var grade = finding["accepted"] is null ? (string?)finding["severity"] : "accepted";
        return $"{grade} {finding["rule"]}";
    }

    static string DescribeStale(JsonNode stale)
    {
        var kinds = string.Join(',', stale["kinds"]!.AsArray());
        return $"{stale["rule"]} {kinds}".Trim();
    }
}
