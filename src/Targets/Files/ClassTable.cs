namespace I2cConformance.Targets;

/// <summary>Reads <c>[dotnet]</c> and <c>[model]</c>, each of which names a class in a .NET assembly.</summary>
internal static class ClassTable
{
    public static readonly string[] Keys = ["assembly", "type"];

    public static TargetCode.Managed Read(TomlTable table, PathResolver paths)
    {
        if (table["assembly"] is not { } entry)
            throw table.Header.Error($"[{table.Header.Key}] needs assembly = \"path/to/Driver.dll\".");
        var assembly = paths.FindFile(entry, advice: "Build its project first.");
        return new(assembly, table["type"]?.Text);
    }
}
