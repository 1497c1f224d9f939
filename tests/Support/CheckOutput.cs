using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>What <c>check --json</c> says of one capture.</summary>
internal sealed record CheckOutput(int Code, JsonNode Json, string Errors)
{
    public JsonNode Capture => Json["captures"]![0]!;

    public string Notes => string.Join('\n', Capture["notes"]!.AsArray());

    /// <summary>Such as <c>t-low 3</c> or <c>warning stop-after-nack 1</c>.</summary>
    public IEnumerable<string> Findings => Json["findings"]!.AsArray().Select(finding => Describe(finding!));

    /// <summary>Runs <c>check</c> with these files and options.</summary>
    public static CheckOutput OfFiles(params string[] arguments)
    {
        using var scratch = new Scratch();
        var ran = Scratch.Command(["check", .. arguments, "--json", "-", "--out", scratch.Folder]);
        return new(ran.Code, JsonNode.Parse(ran.Output)!, ran.Errors);
    }

    /// <summary>Runs <c>check</c> on a file with this content, whose name gives no hint of its format.</summary>
    public static CheckOutput Of(byte[] content, params string[] options)
    {
        using var scratch = new Scratch();
        return OfFiles([scratch.WriteBytes("capture", content), .. options]);
    }

    public static CheckOutput Of(string content, params string[] options) => Of(Dumps.Utf8(content), options);

    /// <summary>Runs <c>decode</c>, and gives each transaction without its time.</summary>
    public static IEnumerable<string> Decoded(params string[] arguments)
    {
        var output = Scratch.Command(["decode", .. arguments]).Output;
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ', 2)[1]);
    }

    public static IEnumerable<string> Decoded(byte[] content, params string[] options)
    {
        using var scratch = new Scratch();
        return Decoded([scratch.WriteBytes("capture", content), .. options]);
    }

    public JsonNode Rule(string id) => RowOf("rules", id);

    public string Standing(string id) => (string)Rule(id)["standing"]!;

    /// <summary>A figure of the timing table, in nanoseconds.</summary>
    public double Timing(string id, string column) => (double)RowOf("timing", id)[column + "_ns"]!;

    JsonNode RowOf(string table, string rule) =>
        Capture[table]!.AsArray().Single(row => (string?)row!["rule"] == rule)!;

    static string Describe(JsonNode finding)
    {
        var prefix = (string?)finding["severity"] == "warning" ? "warning " : "";
        return $"{prefix}{finding["rule"]} {finding["count"]}";
    }
}
