using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>
/// Mends the one-bit inout ports of a module that GHDL wrote. Verilator resolves a z only in an assignment to the port
/// itself, while VHDL lets one pass through multiplexers and flip-flops. So each net that can carry a z is given a
/// flag, named with "__z", that says when it does, and the port's own z is chosen by those flags.
/// </summary>
internal static partial class GhdlInouts
{
    const string Z = "1'bZ";

    /// <summary>This empty comment follows an assignment whose flag has been assigned too.</summary>
    const string FlaggedMark = "/**/";

    public static string Mend(string module) => AddFlags(JoinInnerPorts(module));

    /// <summary>GHDL joins an instance's inout to the module's own through a net, which works only outwards.</summary>
    static string JoinInnerPorts(string module)
    {
        foreach (var outward in OutwardAssignment().Matches(module).ToList())
        {
            if (NetFromInstance(module, outward.Groups["source"].Value) is not { } net)
                continue;
            var port = outward.Groups["port"].Value;
            module = module.Replace(outward.Value, "", StringComparison.Ordinal);
            module = Regex.Replace(module, $@"(?<inner>\.\w+)\({net}\)", $"${{inner}}({port})");
        }
        return module;
    }

    /// <summary>The net that another is a copy of, if only an instance's port drives it.</summary>
    static string? NetFromInstance(string module, string copy)
    {
        var assignment = Regex.Match(module, $@"assign {copy} = (?<net>\w+);");
        if (!assignment.Success)
            return null;

        var net = assignment.Groups["net"].Value;
        var isOnInstance = module.Contains($"({net})", StringComparison.Ordinal);
        var isAssigned = Statements(module).Any(statement => statement.Net == net);
        return isOnInstance && !isAssigned ? net : null;
    }

    static string AddFlags(string module)
    {
        HashSet<string> ports = [.. PortDeclaration().Matches(module).Select(port => port.Groups["name"].Value)];
        var internalAssignments = Statements(module)
            .Where(statement => !ports.Contains(statement.Net))
            .Select(statement => new NetAssignment(statement.Net, statement.Operands));
        var floating = new NetGraph(internalAssignments).ReachedFrom(Z);

        module = Rewrite(module, statement => PassFlagOn(statement, floating, ports));
        module = Rewrite(module, statement => ClearFlag(statement, floating));
        return NetDeclaration().Replace(module, declaration => DeclareFlag(declaration, floating));
    }

    /// <summary>Splits an assignment that can pass on a z into one of the value and one of the flag.</summary>
    static string PassFlagOn(Statement statement, HashSet<string> floating, HashSet<string> ports)
    {
        if (!statement.Operands.Any(floating.Contains))
            return statement.Text;

        var value = statement.ExpressionWith(operand => operand == Z ? "1'b1" : operand);
        var flag = statement.ExpressionWith(operand => FlagOf(operand, floating));
        if (ports.Contains(statement.Net))
            return $"{statement.Keyword}{statement.Net} {statement.Operator} ({flag}) ? 1'bz : ({value});";

        var valueAssignment = $"{statement.Net} {statement.Operator} {value};";
        return WithFlag(statement, valueAssignment, flag);
    }

    /// <summary>Any other procedural assignment to a net with a flag must say that the net does not float.</summary>
    static string ClearFlag(Statement statement, HashSet<string> floating)
    {
        var needsFlag = statement.IsProcedural && !statement.IsFlagged && floating.Contains(statement.Net);
        return needsFlag ? WithFlag(statement, statement.Text, flag: "1'b0") : statement.Text;
    }

    static string DeclareFlag(Match declaration, HashSet<string> floating)
    {
        var net = declaration.Groups["net"].Value;
        if (!floating.Contains(net))
            return declaration.Value;
        return $"{declaration.Value}\n  {declaration.Groups["kind"].Value} {net}__z;";
    }

    static string FlagOf(string operand, HashSet<string> floating)
    {
        if (operand == Z)
            return "1'b1";
        return floating.Contains(operand) ? $"{operand}__z" : "1'b0";
    }

    static string WithFlag(Statement statement, string valueAssignment, string flag)
    {
        var flagAssignment = $"{statement.Net}__z {statement.Operator} {flag};";
        return statement.IsProcedural
            ? $"begin {valueAssignment} {FlaggedMark} {flagAssignment} end"
            : $"assign {valueAssignment} {FlaggedMark}\n  assign {flagAssignment}";
    }

    static IEnumerable<Statement> Statements(string module) =>
        SimpleAssignment().Matches(module).Select(match => new Statement(match));

    static string Rewrite(string module, Func<Statement, string> rewrite) =>
        SimpleAssignment().Replace(module, match => rewrite(new(match)));

    [GeneratedRegex(@"assign (?<port>\w+) = (?<source>\w+_oport);")]
    private static partial Regex OutwardAssignment();

    [GeneratedRegex(@"^[ (]*(?:inout|output) +(?<name>\w+)[,)]", RegexOptions.Multiline)]
    private static partial Regex PortDeclaration();

    [GeneratedRegex(@"^  (?<kind>wire|reg) (?<net>\w+);", RegexOptions.Multiline)]
    private static partial Regex NetDeclaration();

    [GeneratedRegex(
        @"(?<keyword>assign )?\b(?<net>\w+) (?<operator><?=) "
            + @"(?<condition>\w+ \? )?(?<operand>[\w']+)(?: : (?<operand>[\w']+))?;"
            + @"(?=(?<mark> /\*\*/))?"
    )]
    private static partial Regex SimpleAssignment();

    /// <summary>An assignment of one operand, or of a choice between two: <c>assign net = test ? a : b;</c>.</summary>
    sealed class Statement(Match match)
    {
        public string Text => match.Value;

        /// <summary>It is "assign ", or nothing inside an <c>always</c> block.</summary>
        public string Keyword => match.Groups["keyword"].Value;

        public bool IsProcedural => Keyword == "";

        public string Net => match.Groups["net"].Value;

        public string Operator => match.Groups["operator"].Value;

        public IEnumerable<string> Operands => match.Groups["operand"].Captures.Select(operand => operand.Value);

        public bool IsFlagged => match.Groups["mark"].Success;

        /// <summary>The right-hand side, with each operand replaced.</summary>
        public string ExpressionWith(Func<string, string> replace) =>
            match.Groups["condition"].Value + string.Join(" : ", Operands.Select(replace));
    }
}
