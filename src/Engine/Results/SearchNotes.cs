namespace I2cConformance.Engine;

/// <summary>The report's notes on how a search went, and on the cases that it left out.</summary>
internal static class SearchNotes
{
    const int MostNamesListed = 10;

    public static IEnumerable<string> OnSavedCases(int supported, List<SavedCase> failing, List<SavedCase> unsupported)
    {
        if (supported > 0)
        {
            var result = failing.Count == 0 ? "None broke a rule." : $"A rule was broken in {Names(failing)}.";
            yield return $"{Words.Count(supported, "saved case")} ran first. {result}";
        }
        if (unsupported.Count > 0)
            yield return $"Passed over, since they need another role, mode or feature: {Names(unsupported)}.";
    }

    public static IEnumerable<string> OnProgress(RunLog log)
    {
        if (log.WasInterrupted)
            yield return "The search was interrupted.";
        if (log.SweepLeft > 0)
        {
            var cases = Words.Count(log.SweepLeft, "case");
            yield return $"The search ended with {cases} of the systematic sweep still to run.";
        }
        if (log.Totals.Skipped > 0)
        {
            var cases = Words.Count(log.Totals.Skipped, "case");
            yield return $"Passed over: {cases} much like a hang or crash that was already found. "
                + "Mend it and run again.";
        }
        if (log.Totals.Unsupported > 0)
        {
            var cases = Words.Count(log.Totals.Unsupported, "generated case");
            yield return $"Passed over: {cases} that the target does not support.";
        }
    }

    public static IEnumerable<string> OnCoverage(Coverage coverage)
    {
        if (coverage.Declined > 0)
        {
            var transfers = Words.Count(coverage.Declined, "transfer");
            yield return $"The master turned down {transfers} without touching the bus, "
                + "as a driver may with an empty, long or unusual one.";
        }
    }

    static string Names(List<SavedCase> cases)
    {
        var listed = string.Join(", ", cases.Take(MostNamesListed).Select(saved => saved.Name));
        return cases.Count > MostNamesListed ? $"{listed} and {cases.Count - MostNamesListed} more" : listed;
    }
}
