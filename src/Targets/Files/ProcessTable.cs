namespace I2cConformance.Targets;

/// <summary>Reads the <c>[process]</c> table, which names a program that speaks the line protocol.</summary>
internal static class ProcessTable
{
    public static readonly string[] Keys = ["command", "level"];

    public static ProcessCommand Read(TomlTable table, PathResolver paths, Role role)
    {
        if (table.Items("command").ToList() is not [var first, .. var rest])
            throw table.Header.Error("[process] needs command = [\"python3\", \"master.py\"].");

        var program = paths.FindProgram(first);
        ValueList<string> arguments = [.. rest.Select(argument => argument.Text)];
        foreach (var argument in arguments)
            paths.NoteIfFile(argument);
        return new(program, arguments, paths.Folder, ReadLevel(table["level"], role));
    }

    static ProtocolLevel ReadLevel(TomlEntry? level, Role role) =>
        role == Role.Master
            ? level?.Choice(("messages", ProtocolLevel.Messages)) ?? ProtocolLevel.Messages
            : level?.Choice(("bytes", ProtocolLevel.Bytes), ("edges", ProtocolLevel.Edges)) ?? ProtocolLevel.Bytes;
}
