namespace I2cConformance.Reports;

/// <summary>Sorts what a run could have exercised into what it did and what it did not.</summary>
internal static class CoverageText
{
    /// <summary>Each thing that happened, with its count: "12 repeated STARTs".</summary>
    public static List<string> Exercised(Report report)
    {
        var phrases = Features(report)
            .Where(feature => feature.Count > 0)
            .Select(feature => Words.Count(feature.Count, feature.Singular, feature.Plural))
            .ToList();
        if (report.Coverage.LongestMessage > 0)
            phrases.Add($"messages of up to {Words.Count(report.Coverage.LongestMessage, "byte")}");
        return phrases;
    }

    /// <summary>Each thing that never happened: "repeated STARTs".</summary>
    public static IEnumerable<string> NotExercised(Report report) =>
        Features(report).Where(feature => feature.Count == 0).Select(feature => feature.Plural);

    static IEnumerable<Feature> Features(Report report)
    {
        var ofRole = report.Slave is null ? MasterFeatures(report.Coverage) : SlaveFeatures(report.Coverage);
        return CommonFeatures(report.Coverage).Concat(ofRole);
    }

    static Feature[] CommonFeatures(Coverage coverage) =>
        [
            new(coverage.Transfers, "transfer", "transfers"),
            new(coverage.RepeatedStarts, "repeated START", "repeated STARTs"),
            new(coverage.Addresses, "address", "addresses"),
            new(coverage.ValuesWritten, "byte value written", "byte values written"),
            new(coverage.ValuesRead, "byte value read", "byte values read"),
            new(coverage.AddressNacks, "address NACK", "address NACKs"),
            new(coverage.DataNacks, "data NACK", "data NACKs"),
            new(coverage.Stretches, "stretch waited out", "stretches waited out"),
        ];

    static Feature[] MasterFeatures(Coverage coverage) =>
        [new(coverage.GaveUp, "time-out", "time-outs"), new(coverage.StuckLines, "stuck line", "stuck lines")];

    static Feature[] SlaveFeatures(Coverage coverage) =>
        [
            new(coverage.BytesChecked, "byte read whose value was known", "bytes read whose value was known"),
            new(coverage.CutMessages, "message cut short", "messages cut short"),
            new(coverage.VoidMessages, "void message", "void messages"),
            new(coverage.SlowFalls, "slow fall", "slow falls"),
            new(coverage.Spikes, "spike", "spikes"),
        ];

    /// <summary>Something that can happen on the bus, and how often it did.</summary>
    sealed record Feature(long Count, string Singular, string Plural);
}
