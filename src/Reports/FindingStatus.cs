namespace I2cConformance.Reports;

/// <summary>How a report labels a finding: by its severity, unless the user's policy accepts it.</summary>
internal enum FindingStatus
{
    Error,
    Warning,
    Accepted,
}

/// <summary>Works out and spells a <see cref="FindingStatus"/>.</summary>
internal static class FindingStatuses
{
    public static FindingStatus Of(Severity severity, string? acceptedBecause)
    {
        if (acceptedBecause is not null)
            return FindingStatus.Accepted;
        return severity == Severity.Error ? FindingStatus.Error : FindingStatus.Warning;
    }

    public static string Name(this FindingStatus status) =>
        status switch
        {
            FindingStatus.Error => "error",
            FindingStatus.Warning => "warning",
            _ => "accepted",
        };
}
