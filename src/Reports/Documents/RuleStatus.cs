namespace I2cConformance.Reports;

/// <summary>How a report labels a rule: by its standing, unless the policy accepts every violation of it.</summary>
internal enum RuleStatus
{
    Held,
    Violated,
    Accepted,
    Undecidable,
    NotExercised,
}

/// <summary>Spells a <see cref="RuleStatus"/>.</summary>
internal static class RuleStatuses
{
    public static string Name(this RuleStatus status) =>
        status switch
        {
            RuleStatus.Held => "held",
            RuleStatus.Violated => "violated",
            RuleStatus.Accepted => "accepted",
            RuleStatus.Undecidable => "undecidable",
            _ => "not exercised",
        };
}
