namespace I2cConformance.Reports;

/// <summary>How the answers of one slave compare with those in some captures.</summary>
/// <param name="Target">The slave's name.</param>
/// <param name="Comparisons">One for each capture that could be read.</param>
internal sealed record ComparisonReport(string Target, ValueList<Comparison> Comparisons)
{
    /// <summary>One difference is a failure. A pass needs a pass in every capture, and at least one capture.</summary>
    public Conclusion Conclusion
    {
        get
        {
            if (CountOf(Conclusion.Fail) > 0)
                return Conclusion.Fail;
            var allPassed = Comparisons.Count > 0 && CountOf(Conclusion.Pass) == Comparisons.Count;
            return allPassed ? Conclusion.Pass : Conclusion.Inconclusive;
        }
    }

    /// <summary>How many of the captures came to this conclusion.</summary>
    public int CountOf(Conclusion conclusion) => Comparisons.Count(comparison => comparison.Conclusion == conclusion);
}
