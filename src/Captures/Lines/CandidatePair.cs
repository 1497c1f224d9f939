namespace I2cConformance.Captures;

/// <summary>Two formulas that may be the lines of one bus.</summary>
internal sealed record CandidatePair(LineCandidate Scl, LineCandidate Sda)
{
    /// <summary>How deep in the design the deeper of the two is.</summary>
    public int Depth => Math.Max(Scl.Formula.FirstChannel.Depth, Sda.Formula.FirstChannel.Depth);

    /// <summary>How many of the two names say more than a line and a role.</summary>
    public int NamesWithOtherWords => (Scl.HasOtherWords ? 1 : 0) + (Sda.HasOtherWords ? 1 : 0);

    /// <summary>A key to sort pairs by, which puts those with the likeliest names first.</summary>
    public (int SdaRank, int SclRank, int Depth, int NamesWithOtherWords) Rank =>
        (Sda.Rank, Scl.Rank, Depth, NamesWithOtherWords);

    /// <summary>Each candidate for SCL with each for SDA.</summary>
    public static List<CandidatePair> AllOf(List<LineCandidate> forScl, List<LineCandidate> forSda) =>
        [.. forScl.SelectMany(scl => forSda.Select(sda => new CandidatePair(scl, sda)))];

    /// <summary>Lists the options with which a user can choose each pair.</summary>
    public static string AsOptions(List<CandidatePair> pairs)
    {
        var options = pairs.Select(pair => $"--scl '{pair.Scl.Formula}' --sda '{pair.Sda.Formula}'");
        return SignalListing.Abridged(options, pairs.Count);
    }

    public Wiring ToWiring(LineChoice how) => new(Scl.Formula, Sda.Formula, how);
}
