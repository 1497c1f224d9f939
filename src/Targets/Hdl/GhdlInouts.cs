using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>Rewrites a GHDL module's one-bit inout ports in the only form that Verilator resolves: a condition and a z, at the port itself.</summary>
internal static partial class GhdlInouts
{
    const string Floating = "1'bZ";

    public static string Mend(string module)
    {
        foreach (var port in Port().Matches(module).ToList())
        {
            // GHDL joins an inner inout to the outer one in the outward direction alone.
            var (name, outward) = (port.Groups[1].Value, port.Groups[2].Value);
            var source = Regex.Match(module, $@"assign {outward} = (\w+);");
            if (
                source.Success
                && module.Contains($"({source.Groups[1].Value})", StringComparison.Ordinal)
                && !Statement().Matches(module).Any(found => found.Groups[2].Value == source.Groups[1].Value)
            )
                module = Regex.Replace(
                    module.Replace(port.Value, "", StringComparison.Ordinal),
                    $@"(\.\w+)\({source.Groups[1].Value}\)",
                    $"$1({name})"
                );
        }
        return WithFloatingTracked(module);
    }

    /// <summary>Each net that can carry a z gets a twin that says when it does, through multiplexers and flip-flops alike.</summary>
    static string WithFloatingTracked(string module)
    {
        HashSet<string> ports = [.. PortName().Matches(module).Select(found => found.Groups[1].Value)];
        var floats = GhdlNetlist.Fed(
            [Floating],
            Statement()
                .Matches(module)
                .Where(found => !ports.Contains(found.Groups[2].Value))
                .Select(found => (found.Groups[2].Value, Operands(found)))
        );
        string Twin(string operand) =>
            operand == Floating ? "1'b1"
            : floats.Contains(operand) ? $"{operand}__z"
            : "1'b0";

        var tracked = Statement()
            .Replace(module, found =>
            {
                var (keyword, net, arrow, condition) = (
                    found.Groups[1].Value,
                    found.Groups[2].Value,
                    found.Groups[3].Value,
                    found.Groups[4].Value
                );
                if (!Operands(found).Any(floats.Contains))
                    return found.Value;
                var value =
                    condition
                    + string.Join(" : ", Operands(found).Select(operand => operand == Floating ? "1'b1" : operand));
                var twin = condition + string.Join(" : ", Operands(found).Select(Twin));
                return ports.Contains(net)
                    ? $"{keyword}{net} {arrow} ({twin}) ? 1'bz : ({value});"
                    : Pair(keyword, $"{net} {arrow} {value};", $"{net}__z {arrow} {twin};");
            });

        // The other assignments to such a net say that it does not float.
        tracked = Statement()
            .Replace(tracked, found =>
                found.Groups[1].Value is "" && floats.Contains(found.Groups[2].Value) && !found.Groups[7].Success
                    ? Pair("", found.Value, $"{found.Groups[2].Value}__z {found.Groups[3].Value} 1'b0;")
                    : found.Value
            );
        return Declaration()
            .Replace(tracked, found =>
                floats.Contains(found.Groups[2].Value)
                    ? $"{found.Value}\n  {found.Groups[1].Value} {found.Groups[2].Value}__z;"
                    : found.Value
            );
    }

    static string Pair(string keyword, string value, string twin) =>
        keyword is "" ? $"begin {value} /**/ {twin} end" : $"{keyword}{value} /**/\n  {keyword}{twin}";

    static IEnumerable<string> Operands(Match statement) =>
        new[] { statement.Groups[5], statement.Groups[6] }.Where(group => group.Success).Select(group => group.Value);

    [GeneratedRegex(@"assign (\w+) = (\w+_oport);")]
    private static partial Regex Port();

    [GeneratedRegex(@"^[ (]*(?:inout|output) +(\w+)[,)]", RegexOptions.Multiline)]
    private static partial Regex PortName();

    [GeneratedRegex(@"^  (wire|reg) (\w+);", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    /// <summary>An assignment of one operand, or of a choice between two. The last group is set once it has a twin.</summary>
    [GeneratedRegex(@"(assign )?\b(\w+) (<?=) (\w+ \? )?([\w']+)(?: : ([\w']+))?;(?=( /\*\*/))?")]
    private static partial Regex Statement();
}
