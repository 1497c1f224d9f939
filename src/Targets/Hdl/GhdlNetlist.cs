using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>
/// Mends the Verilog that GHDL 2.0 writes, where it does not mean what the design does. The same netlist written as
/// VHDL is right, and supplies what is missing. Each step leaves a netlist without that fault alone.
/// </summary>
internal static partial class GhdlNetlist
{
    /// <summary>Verilog's keywords that VHDL allows as names. GHDL uses those of the first line itself.</summary>
    static readonly HashSet<string> Keywords =
    [
        "module",
        "endmodule",
        "input",
        "output",
        "wire",
        "reg",
        "assign",
        "always",
        "initial",
        "default",
        "endcase",
        "localparam",
        "automatic",
        "buf",
        "cell",
        "cmos",
        "config",
        "deassign",
        "design",
        "disable",
        "edge",
        "event",
        "force",
        "forever",
        "fork",
        "highz0",
        "highz1",
        "include",
        "instance",
        "integer",
        "join",
        "large",
        "medium",
        "nmos",
        "parameter",
        "pmos",
        "primitive",
        "pulldown",
        "pullup",
        "real",
        "release",
        "repeat",
        "small",
        "specify",
        "table",
        "task",
        "time",
        "tran",
        "tri",
        "unsigned",
        "vectored",
        "wand",
        "wor",
    ];

    public static string Mend(string verilog, string vhdl)
    {
        var text = Comment().Replace(verilog.ReplaceLineEndings("\n"), "");
        text = Case().Replace(text, found => WithDefault(found, vhdl));
        text = Quoted().Replace(text, bits => $"{bits.Groups[1].Length}'b{bits.Groups[1].Value}");
        text = SignedDivision().Replace(text, "= $$signed($1) $2 $$signed($3);");
        text = SignedShift().Replace(text, "$1 >>> ");
        var modules = text.Split("\nendmodule").Select(module => GhdlInouts.Mend(WithLooseEdgesClocked(module, vhdl)));
        return Name()
            .Replace(string.Join("\nendmodule", modules), word =>
                Keywords.Contains(word.Value) && !word.Groups[1].Success ? $"\\{word.Value} " : word.Value
            );
    }

    /// <summary>The nets that these feed through continuous assignments, these included.</summary>
    public static HashSet<string> Fed(
        IEnumerable<string> first,
        IEnumerable<(string Net, IEnumerable<string> Sources)> assignments
    )
    {
        var readers = assignments
            .SelectMany(assignment => assignment.Sources.Select(source => (source, assignment.Net)))
            .ToLookup(pair => pair.source, pair => pair.Net);
        HashSet<string> found = [.. first];
        for (Stack<string> pending = new(found); pending.TryPop(out var net); )
            foreach (var reader in readers[net].Where(found.Add))
                pending.Push(reader);
        return found;
    }

    /// <summary>The <c>others</c> choice of a multiplexer is left out.</summary>
    static string WithDefault(Match found, string vhdl)
    {
        var net = found.Groups[2].Value;
        var start = vhdl.IndexOf($" select {net} <=", StringComparison.Ordinal);
        if (
            start < 0
            || found.Value.Contains("default:", StringComparison.Ordinal)
            || Others().Match(vhdl[start..(vhdl.IndexOf(';', start) + 1)]) is not { Success: true } others
        )
            return found.Value;
        var value = others.Groups[1].Value switch
        {
            ['\'', var bit, '\''] => $"1'b{bit}",
            ['(', .., '\'', var bit, '\'', ')'] => bit == '1' ? "-1" : "0",
            var other => Unwrapped(other),
        };
        return $"{found.Groups[1].Value}      default: {net} <= {value};\n    endcase";
    }

    /// <summary>A register that is written at a variable index has no flip-flop, and its clock edge is written as a constant 0.</summary>
    static string WithLooseEdgesClocked(string module, string vhdl)
    {
        var assignments = Assignment()
            .Matches(module)
            .Where(found => !found.Value.EndsWith("signal)", StringComparison.Ordinal))
            .Select(found => (found.Groups[1].Value, Name().Matches(found.Groups[2].Value).Select(word => word.Value)))
            .ToList();
        foreach (var edge in LooseEdge().Matches(module).ToList())
        {
            var (net, fed) = (edge.Groups[1].Value, Fed([edge.Groups[1].Value], assignments));
            var clock = Unwrapped(Regex.Match(vhdl, $@"\b{net} <= '1' when \w+_edge \((\w+)\)").Groups[1].Value);
            module = NamedSignal()
                .Replace(module.Replace(edge.Value, $"assign {net} = 1'b1;", StringComparison.Ordinal), signal =>
                    fed.Contains(signal.Groups[2].Value)
                        ? $"always @({edge.Groups[2].Value} {clock}) {signal.Groups[1].Value} <= {signal.Groups[2].Value};"
                        : signal.Value
                );
        }
        return module;
    }

    /// <summary>In VHDL, the top entity's ports get a prefix.</summary>
    static string Unwrapped(string name) =>
        name.StartsWith("wrap_", StringComparison.Ordinal) ? name["wrap_".Length..] : name;

    [GeneratedRegex(@"^ */\*.*\*/\n", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(    case \(.*\)\n      \S+: (\w+) <= .*\n(?:      .*\n)*)    endcase")]
    private static partial Regex Case();

    [GeneratedRegex(@"\n *(\S.*) when others;")]
    private static partial Regex Others();

    /// <summary>A constant of over 32 bits is written as a string.</summary>
    [GeneratedRegex("\"([01XZ]+)\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"= ([\w']+) ([/%]) ([\w']+); // s(?:div|rem)")]
    private static partial Regex SignedDivision();

    [GeneratedRegex(@"(\$signed\([\w']+\)) >> ")]
    private static partial Regex SignedShift();

    [GeneratedRegex(@"assign (\w+) = ([^;]*);.*")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"assign (\w+) = 1'b0; // (posedge|negedge)")]
    private static partial Regex LooseEdge();

    [GeneratedRegex(@"(?:assign|always @\*\n) +(\w+) = (\w+); // \(i?signal\)")]
    private static partial Regex NamedSignal();

    /// <summary>The group is set where GHDL means the word as a keyword: first on its line, and not assigned to.</summary>
    [GeneratedRegex(@"((?<=^[ (]*)\w+\b(?! <?= |\[))|(?<![\w'$\\])[A-Za-z_]\w*", RegexOptions.Multiline)]
    private static partial Regex Name();
}
