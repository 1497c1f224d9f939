namespace I2cConformance.Targets;

/// <summary>Reads <c>[rules]</c> and <c>[accept]</c>.</summary>
internal static class PolicyTables
{
    public static string[] Keys => [.. Specification.BuiltInRules.Select(rule => rule.Id)];

    public static Policy Read(TomlTable file)
    {
        var policy = new Policy();
        foreach (var entry in file.Table("rules")?.Entries ?? [])
            policy = entry.Choice("warning", "error", "off") is < 2 and var severity
                ? policy.WithSeverity(IdOf(entry), (Severity)severity)
                : policy.Off(IdOf(entry));
        var accepted = file.Table("accept");
        foreach (var entry in accepted?.Entries ?? [])
        {
            var details = entry.Value is null
                ? accepted!.Table(entry.Key, "{ reason = \"...\" }", "reason", "kinds")
                : null;
            var reason = details?.Required("reason") ?? entry;
            policy =
                policy.IsOff(IdOf(entry))
                    ? throw entry.Error($"{IdOf(entry)} is switched off, so it has nothing to accept.")
                : reason.Value is not Tomlyn.Syntax.StringValueSyntax || reason.Text.Trim() is ""
                    ? throw reason.Expected("a reason in quotes")
                : policy.Accept(IdOf(entry), reason.Text, [.. details?.Items("kinds").Select(kind => kind.Text) ?? []]);
        }
        return policy;
    }

    static string IdOf(TomlEntry entry) => Keys.First(id => TomlTable.Plain(id) == TomlTable.Plain(entry.Key));
}
