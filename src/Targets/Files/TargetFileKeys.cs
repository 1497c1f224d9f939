namespace I2cConformance.Targets;

/// <summary>Every key that a target file may have, and where.</summary>
internal static class TargetFileKeys
{
    static readonly string[] TopLevel = ["role", "mode", "call_cost", "address", "behaviour", "cases"];

    static readonly OrderedDictionary<string, string[]> ByTable = new()
    {
        ["c"] = CTable.Keys,
        ["dotnet"] = ClassTable.Keys,
        ["hdl"] = HdlTable.Keys,
        ["6502"] = FirmwareTable.Keys,
        ["process"] = ProcessTable.Keys,
        ["bus"] = BusTable.Keys,
        ["model"] = ClassTable.Keys,
        ["supports"] = SupportsTable.Keys,
        ["limits"] = LimitsTable.Keys,
        ["rules"] = PolicyTables.Keys,
        ["accept"] = PolicyTables.Keys,
    };

    /// <exception cref="InputException">The file has a key that is unknown, or is in the wrong place.</exception>
    public static void Check(TomlTable file)
    {
        file.RefuseUnknownKeys([.. TopLevel, .. ByTable.Keys], WhereItBelongs);
        foreach (var (name, keys) in ByTable)
            file.Table(name)?.RefuseUnknownKeys(keys, WhereItBelongs);
    }

    static string? WhereItBelongs(string key)
    {
        if (TopLevel.Contains(key))
            return "at the top of the file, before the first [table]";
        var table = ByTable.Keys.FirstOrDefault(name => ByTable[name].Contains(key));
        return table is null ? null : $"under [{table}]";
    }
}
