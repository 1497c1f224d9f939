namespace I2cConformance.Targets;

/// <summary>
/// Reads <c>[rules]</c>, which changes a rule's severity or switches it off, and <c>[accept]</c>, which lists the
/// findings that a user has chosen to live with.
/// </summary>
internal static class PolicyTables
{
    public static string[] Keys => [.. Specification.BuiltInRules.Select(rule => rule.Id)];

    public static Policy Read(TomlTable file)
    {
        var policy = new Policy();
        if (file.Table("rules") is { } rules)
            policy = rules.Entries.Aggregate(policy, WithSeverity);
        if (file.Table("accept") is { } accept)
            policy = accept.Entries.Aggregate(policy, (soFar, entry) => WithAcceptance(soFar, entry, accept));
        return policy;
    }

    static Policy WithSeverity(Policy policy, TomlEntry entry)
    {
        var chosen = entry.Choice<Severity?>(("warning", Severity.Warning), ("error", Severity.Error), ("off", null));
        return chosen is { } severity ? policy.WithSeverity(RuleId(entry), severity) : policy.Off(RuleId(entry));
    }

    /// <summary>The entry is either a reason alone, or a table with a reason and the kinds that it covers.</summary>
    static Policy WithAcceptance(Policy policy, TomlEntry entry, TomlTable accept)
    {
        var isTable = entry.Value is null;
        var details = isTable ? accept.InlineTable(entry.Key, "{ reason = \"...\" }", ["reason", "kinds"]) : null;
        var reason = details?.Required("reason") ?? entry;
        var id = RuleId(entry);
        if (policy.IsOff(id))
            throw entry.Error($"{id} is switched off, so it has nothing to accept.");
        if (!reason.IsText || string.IsNullOrWhiteSpace(reason.Text))
            throw reason.Expected("a reason in quotes");

        var kinds = details?.Items("kinds") ?? [];
        return policy.Accept(id, reason.Text, [.. kinds.Select(kind => kind.Text)]);
    }

    /// <summary>The rule's id in its proper spelling, since a key may have capitals or underscores.</summary>
    static string RuleId(TomlEntry entry) => Keys.First(id => TomlTable.AreSameWord(id, entry.Key));
}
