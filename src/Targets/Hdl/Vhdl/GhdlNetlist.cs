using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>
/// Mends the Verilog that GHDL 2.0 writes, where it does not mean what the design does. The same netlist written as
/// VHDL is right, and supplies what is missing. Each step mends one fault, and does nothing to a netlist without it.
/// </summary>
internal static partial class GhdlNetlist
{
    const string ModuleEnd = "\nendmodule";

    /// <summary>The keywords of Verilog that VHDL allows as names. GHDL itself uses those of the first line.</summary>
    const string KeywordList = """
        module endmodule input output wire reg assign always initial default endcase localparam
        automatic buf cell cmos config deassign design disable edge event force forever fork highz0 highz1 include
        instance integer join large medium nmos parameter pmos primitive pulldown pullup real release repeat small
        specify table task time tran tri unsigned vectored wand wor
        """;

    static readonly HashSet<string> Keywords = [.. KeywordList.ReplaceLineEndings(" ").Split(' ')];

    public static string Mend(string verilog, string vhdl)
    {
        var text = CommentLine().Replace(verilog.ReplaceLineEndings("\n"), "");
        text = RestoreDefaultChoices(text, vhdl);
        text = UnquoteWideConstants(text);
        text = RestoreSignedArithmetic(text);
        text = string.Join(ModuleEnd, text.Split(ModuleEnd).Select(module => MendModule(module, vhdl)));
        return EscapeKeywords(text);
    }

    static string MendModule(string module, string vhdl) => GhdlInouts.Mend(RestoreFlipFlops(module, vhdl));

    /// <summary>GHDL leaves out the <c>others</c> choice of a multiplexer.</summary>
    static string RestoreDefaultChoices(string text, string vhdl) =>
        CaseStatement().Replace(text, statement => WithDefaultChoice(statement, vhdl));

    static string WithDefaultChoice(Match statement, string vhdl)
    {
        var net = statement.Groups["net"].Value;
        var hasDefault = statement.Value.Contains("default:", StringComparison.Ordinal);
        if (hasDefault || OthersChoice(net, vhdl) is not { } value)
            return statement.Value;
        return $"{statement.Groups["choices"].Value}      default: {net} <= {AsVerilog(value)};\n    endcase";
    }

    /// <summary>The value in the VHDL netlist's <c>with ... select net &lt;= ..., value when others;</c>.</summary>
    static string? OthersChoice(string net, string vhdl)
    {
        var start = vhdl.IndexOf($" select {net} <=", StringComparison.Ordinal);
        if (start < 0)
            return null;
        var end = vhdl.IndexOf(';', start) + 1;
        var others = WhenOthers().Match(vhdl[start..end]);
        return others.Success ? others.Groups["value"].Value : null;
    }

    /// <summary>The value is a bit such as <c>'1'</c>, a fill such as <c>(7 downto 0 => '1')</c>, or a name.</summary>
    static string AsVerilog(string vhdlValue) =>
        vhdlValue switch
        {
            ['\'', var bit, '\''] => $"1'b{bit}",
            ['(', .., '\'', var bit, '\'', ')'] => bit == '1' ? "-1" : "0",
            _ => VerilogName(vhdlValue),
        };

    /// <summary>GHDL writes a constant of over 32 bits as a string.</summary>
    static string UnquoteWideConstants(string text) =>
        QuotedBits().Replace(text, quoted => $"{quoted.Groups["bits"].Length}'b{quoted.Groups["bits"].Value}");

    /// <summary>GHDL writes signed division, remainder and right shift as if they were unsigned.</summary>
    static string RestoreSignedArithmetic(string text)
    {
        var withDivisions = SignedDivision().Replace(text, "= $$signed(${left}) ${operator} $$signed(${right});");
        return SignedShift().Replace(withDivisions, "${operand} >>> ");
    }

    /// <summary>
    /// GHDL gives no flip-flop to a register that is written at a variable index, and writes its clock edge as a
    /// constant 0. Here that edge is made always true, and each signal that depends on it is clocked instead.
    /// </summary>
    static string RestoreFlipFlops(string module, string vhdl)
    {
        var logic = new NetGraph(CombinationalAssignments(module));
        foreach (var edge in LostClockEdge().Matches(module).ToList())
        {
            var net = edge.Groups["net"].Value;
            var trigger = $"{edge.Groups["edge"].Value} {ClockOf(net, vhdl)}";
            module = module.Replace(edge.Value, $"assign {net} = 1'b1;", StringComparison.Ordinal);
            module = ClockSignals(module, logic.ReachedFrom(net), trigger);
        }
        return module;
    }

    /// <summary>The design's own signals are left out, since that is where the flip-flops belong.</summary>
    static IEnumerable<NetAssignment> CombinationalAssignments(string module) =>
        from assignment in Assignment().Matches(module)
        where !assignment.Value.EndsWith("signal)", StringComparison.Ordinal)
        let operands = Word().Matches(assignment.Groups["expression"].Value).Select(word => word.Value)
        select new NetAssignment(assignment.Groups["net"].Value, operands);

    static string ClockOf(string edgeNet, string vhdl)
    {
        var edge = Regex.Match(vhdl, $@"\b{edgeNet} <= '1' when \w+_edge \((?<clock>\w+)\)");
        return VerilogName(edge.Groups["clock"].Value);
    }

    /// <summary>Makes a flip-flop of each of the design's own signals that takes its value from one of these.</summary>
    static string ClockSignals(string module, HashSet<string> nets, string trigger)
    {
        string Clocked(Match assignment)
        {
            var signal = assignment.Groups["signal"].Value;
            var source = assignment.Groups["source"].Value;
            return nets.Contains(source) ? $"always @({trigger}) {signal} <= {source};" : assignment.Value;
        }

        return SignalAssignment().Replace(module, Clocked);
    }

    /// <summary>GHDL does not escape a name that is a keyword in Verilog.</summary>
    static string EscapeKeywords(string text)
    {
        static string Escaped(Match word)
        {
            var isName = !word.Groups["keyword"].Success;
            return isName && Keywords.Contains(word.Value) ? $"\\{word.Value} " : word.Value;
        }

        return Word().Replace(text, Escaped);
    }

    /// <summary>In the VHDL netlist, the top entity's ports have a prefix.</summary>
    static string VerilogName(string vhdlName) =>
        vhdlName.StartsWith("wrap_", StringComparison.Ordinal) ? vhdlName["wrap_".Length..] : vhdlName;

    [GeneratedRegex(@"^ */\*.*\*/\n", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"(?<choices>    case \(.*\)\n      \S+: (?<net>\w+) <= .*\n(?:      .*\n)*)    endcase")]
    private static partial Regex CaseStatement();

    [GeneratedRegex(@"\n *(?<value>\S.*) when others;")]
    private static partial Regex WhenOthers();

    [GeneratedRegex("\"(?<bits>[01XZ]+)\"")]
    private static partial Regex QuotedBits();

    [GeneratedRegex(@"= (?<left>[\w']+) (?<operator>[/%]) (?<right>[\w']+); // s(?:div|rem)")]
    private static partial Regex SignedDivision();

    [GeneratedRegex(@"(?<operand>\$signed\([\w']+\)) >> ")]
    private static partial Regex SignedShift();

    [GeneratedRegex(@"assign (?<net>\w+) = (?<expression>[^;]*);.*")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"assign (?<net>\w+) = 1'b0; // (?<edge>posedge|negedge)")]
    private static partial Regex LostClockEdge();

    /// <summary>GHDL marks an assignment to one of the design's own signals with a comment.</summary>
    [GeneratedRegex(@"(?:assign|always @\*\n) +(?<signal>\w+) = (?<source>\w+); // \(i?signal\)")]
    private static partial Regex SignalAssignment();

    /// <summary>Matches any word. GHDL means it as a keyword if it begins a line, and is not assigned to.</summary>
    [GeneratedRegex(@"(?<keyword>(?<=^[ (]*)\w+\b(?! <?= |\[))|(?<![\w'$\\])[A-Za-z_]\w*", RegexOptions.Multiline)]
    private static partial Regex Word();
}
