namespace I2cConformance.Engine;

/// <summary>How a slave's answers compare with those in one capture.</summary>
/// <param name="Capture">The file's name.</param>
/// <param name="Same">How many answers are the same.</param>
/// <param name="Excused">
/// How many differ only where the behaviour leaves them open, or in contents from before the capture.
/// </param>
/// <param name="Differing">How many differ otherwise, with one more for each way that the slave broke a rule.</param>
/// <param name="Differences">The first few of those.</param>
internal sealed record Comparison(
    string Capture,
    long Same,
    long Excused,
    long Differing,
    ValueList<Difference> Differences
)
{
    public const int MostDifferences = 10;

    /// <summary>Bytes read that are the same, and that the capture's own writes or the behaviour had fixed.</summary>
    public long BytesChecked { get; init; }

    /// <summary>How often both refused their address.</summary>
    public long BusyNacks { get; init; }

    public ValueList<string> Notes { get; init; } = [];

    public Conclusion Conclusion
    {
        get
        {
            if (Differing > 0)
                return Conclusion.Fail;
            return Same + Excused > 0 ? Conclusion.Pass : Conclusion.Inconclusive;
        }
    }
}

/// <summary>One place where a slave does not do as the part in a capture did.</summary>
/// <param name="At">When, in the capture.</param>
/// <param name="Place">Where, in the capture.</param>
/// <param name="Message">What each of them did.</param>
internal sealed record Difference(Time At, Place Place, string Message);
