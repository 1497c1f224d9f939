using System.Globalization;

namespace I2cConformance.Reports;

/// <summary>Says how a capture was read, so that the user can correct a wrong guess.</summary>
internal static class CaptureSetupText
{
    /// <summary>The file's format, with its sample rate if it has one.</summary>
    public static string FormatAndRate(CaptureReport report)
    {
        if (report.Timebase is not Timebase.Sampled sampled)
            return report.Format;
        var rate = Words.Frequency(sampled.Hertz);
        return sampled.IsInferred
            ? $"{report.Format}, with edges that fit a sample rate of {rate}"
            : $"{report.Format}, sampled at {rate}";
    }

    /// <summary>The signals that were taken for the lines, the supply voltage and the speed mode.</summary>
    public static IEnumerable<Fact> Facts(CaptureReport report)
    {
        if (report.Wiring is { } wiring)
            yield return new("Lines", DescribeLines(wiring));
        if (report is { Supply: { } supply, Clocks: > 0 })
            yield return new("Supply", DescribeSupply(supply.Scl, supply.Sda));
        if (report is { Mode: { } mode, Clocks: > 0 })
            yield return new("Mode", DescribeMode(report, mode.Name()));
    }

    static string DescribeLines(Wiring wiring) =>
        wiring.ChosenBy switch
        {
            LineChoice.ByName => $"{wiring}, by their names.",
            LineChoice.ByTraffic => $"{wiring}, by the traffic.",
            _ => $"{wiring}.",
        };

    static string DescribeSupply(double sclVolts, double sdaVolts)
    {
        var scl = Volts(sclVolts);
        var sda = Volts(sdaVolts);
        var supply = scl == sda ? scl : $"{scl} on SCL and {sda} on SDA";
        return $"{supply}. Edges run from 30 % to 70 % of it.";
    }

    static string Volts(double volts) => string.Create(CultureInfo.InvariantCulture, $"{volts:0.0#} V");

    static string DescribeMode(CaptureReport report, string mode) =>
        report switch
        {
            { ModeIsInferred: true, ClockHertz: { } hertz } =>
                $"{mode}, inferred from a clock of {Words.Frequency(hertz)}. --mode sets another.",
            { ModeIsInferred: true } => $"{mode}, since there are too few clocks to infer one. --mode sets another.",
            { ClockHertz: { } hertz } => $"{mode}, as given. The clock is {Words.Frequency(hertz)}.",
            _ => $"{mode}, as given.",
        };

    /// <summary>A sentence or two under a name.</summary>
    public sealed record Fact(string Name, string Text);
}
