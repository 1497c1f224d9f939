using System.Globalization;
using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>Reads a design's ports from the C++ header that Verilator writes, where their widths are known.</summary>
internal static partial class ModelHeader
{
    /// <summary>Ports that are unpacked arrays are left out, and so stay unconnected.</summary>
    public static IEnumerable<HdlPort> Ports(string header) => Declaration().Matches(header).Select(Port);

    static HdlPort Port(Match declaration)
    {
        var parts = declaration.Groups;
        var direction = Enum.Parse<PortDirection>(parts["direction"].Value, ignoreCase: true);
        var highest = int.Parse(parts["highest"].Value, CultureInfo.InvariantCulture);
        var lowest = int.Parse(parts["lowest"].Value, CultureInfo.InvariantCulture);
        return new(VerilogName(parts["name"].Value), direction, Width: highest - lowest + 1, lowest);
    }

    /// <summary>Verilator puts a prefix on a C++ keyword, and escapes each character that C++ would refuse.</summary>
    static string VerilogName(string cppName)
    {
        var unprefixed = cppName.Replace("__SYM__", "", StringComparison.Ordinal);
        return Escape().Replace(unprefixed, escape => $"{(char)Convert.ToByte(escape.Groups["hex"].Value, 16)}");
    }

    /// <summary>Matches a port such as <c>VL_IN8(&amp;command,1,0)</c>.</summary>
    [GeneratedRegex(@"VL_(?<direction>INOUT|IN|OUT)(?:8|16|64|W)?\(&?(?<name>\w+),(?<highest>-?\d+),(?<lowest>-?\d+)")]
    private static partial Regex Declaration();

    [GeneratedRegex("__0(?<hex>[0-9a-fA-F]{2})")]
    private static partial Regex Escape();
}
