namespace I2cConformance.Targets;

/// <summary>A net of a netlist, and the nets or constants that one assignment makes it from.</summary>
internal sealed record NetAssignment(string Net, IEnumerable<string> Operands);

/// <summary>Which nets of a netlist are made from which.</summary>
internal sealed class NetGraph(IEnumerable<NetAssignment> assignments)
{
    readonly ILookup<string, string> readers = assignments
        .SelectMany(assignment => assignment.Operands, (assignment, operand) => (assignment.Net, Operand: operand))
        .ToLookup(use => use.Operand, use => use.Net);

    /// <summary>A net or a constant, and all the nets that it reaches through the assignments.</summary>
    public HashSet<string> ReachedFrom(string origin)
    {
        HashSet<string> reached = [origin];
        Stack<string> pending = new([origin]);
        while (pending.Count > 0)
        {
            var net = pending.Pop();
            foreach (var reader in readers[net].Where(reader => !reached.Contains(reader)))
            {
                reached.Add(reader);
                pending.Push(reader);
            }
        }
        return reached;
    }
}
