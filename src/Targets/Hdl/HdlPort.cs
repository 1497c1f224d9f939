using System.Globalization;
using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

internal enum PortDirection
{
    In,
    Out,
    Inout,
}

/// <summary>A port of the top module, once its parameters are set.</summary>
internal sealed partial record HdlPort(string Name, PortDirection Direction, int Width, int LowestBit)
{
    /// <summary>It is assigned a z.</summary>
    public bool MayFloat { get; init; }

    /// <summary>Reads the ports from a model's header. Those that are unpacked arrays are left out, and stay unconnected.</summary>
    public static ValueList<HdlPort> Of(string header) =>
        [
            .. Declaration()
                .Matches(header)
                .Select(match => match.Groups)
                .Select(parts => new HdlPort(
                    Escape()
                        .Replace(parts[2].Value.Replace("__SYM__", "", StringComparison.Ordinal), code =>
                            $"{(char)Convert.ToByte(code.Groups[1].Value, 16)}"
                        ),
                    Enum.Parse<PortDirection>(parts[1].Value, ignoreCase: true),
                    Number(parts[3]) - Number(parts[4]) + 1,
                    Number(parts[4])
                )),
        ];

    public override string ToString() => Width == 1 ? Name : $"{Name}[{LowestBit + Width - 1}:{LowestBit}]";

    static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"VL_(INOUT|IN|OUT)(?:8|16|64|W)?\(&?(\w+),(-?\d+),(-?\d+)")]
    private static partial Regex Declaration();

    /// <summary>Verilator writes a character that C++ would not take as <c>__0</c> and its code.</summary>
    [GeneratedRegex("__0([0-9a-fA-F]{2})")]
    private static partial Regex Escape();
}
