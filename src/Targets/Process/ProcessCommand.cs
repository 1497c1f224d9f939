namespace I2cConformance.Targets;

/// <summary>The <c>[process]</c> table of a target file: what to run, in which folder, and what it is told.</summary>
internal sealed record ProcessCommand(string Program, ValueList<string> Arguments, string Folder, ProtocolLevel Level);

/// <summary>Which requests of the line protocol a process answers.</summary>
internal enum ProtocolLevel
{
    /// <summary>It is a master, and is given whole transfers.</summary>
    Messages,

    /// <summary>It is a slave, and is told of each address and byte.</summary>
    Bytes,

    /// <summary>It is a slave, and is told of each edge of either line.</summary>
    Edges,
}
