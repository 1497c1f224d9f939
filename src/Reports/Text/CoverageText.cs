namespace I2cConformance.Reports;

/// <summary>Sorts what a run could have exercised into what it did and what it did not.</summary>
internal static class CoverageText
{
    public static (string[] Seen, string[] Unseen) Of(Coverage coverage, bool isSlave)
    {
        (long Count, string One, string Many)[] features =
        [
            (coverage.Transfers, "transfer", "transfers"),
            (coverage.RepeatedStarts, "repeated START", "repeated STARTs"),
            (coverage.Addresses, "address", "addresses"),
            (coverage.ValuesWritten, "byte value written", "byte values written"),
            (coverage.ValuesRead, "byte value read", "byte values read"),
            (coverage.AddressNacks, "address NACK", "address NACKs"),
            (coverage.DataNacks, "data NACK", "data NACKs"),
            (coverage.Stretches, "stretch waited out", "stretches waited out"),
            .. !isSlave
                ? [(coverage.GaveUp, "time-out", "time-outs"), (coverage.StuckLines, "stuck line", "stuck lines")]
                : new[]
                {
                    (coverage.BytesChecked, "byte read whose value was known", "bytes read whose value was known"),
                    (coverage.CutMessages, "message cut short", "messages cut short"),
                    (coverage.VoidMessages, "void message", "void messages"),
                    (coverage.SlowFalls, "slow fall", "slow falls"),
                    (coverage.Spikes, "spike", "spikes"),
                },
        ];
        return (
            [
                .. features
                    .Where(feature => feature.Count > 0)
                    .Select(feature => Words.Count(feature.Count, feature.One, feature.Many)),
                .. coverage.LongestMessage > 0
                    ? [$"messages of up to {Words.Count(coverage.LongestMessage, "byte")}"]
                    : Array.Empty<string>(),
            ],
            [.. features.Where(feature => feature.Count == 0).Select(feature => feature.Many)]
        );
    }
}
