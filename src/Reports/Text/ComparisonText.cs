using System.Globalization;
using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>How a slave compares with some captures, for people to read.</summary>
internal static class ComparisonText
{
    const decimal PicosecondsPerSecond = 1e12m;

    public static void Write(TextPage page, ComparisonReport report)
    {
        // If every capture was refused, the errors have said all there is to say.
        if (report.Comparisons.Count == 0)
            return;
        foreach (var comparison in report.Comparisons)
        {
            page.Line(Bold(comparison.Capture), Plain($", played to {report.Target}"));
            WriteDifferences(page, comparison);
            WriteAgreement(page, comparison);
            foreach (var note in comparison.Notes)
                page.Field("Note", note);
            page.BlankLine();
        }
        VerdictText.Write(page, report.Conclusion, Summary(report));
    }

    static void WriteDifferences(TextPage page, Comparison comparison)
    {
        foreach (var difference in comparison.Differences)
        {
            var seconds = difference.At.Picoseconds / PicosecondsPerSecond;
            var label = string.Create(CultureInfo.InvariantCulture, $"  {seconds:0.000000} s  ");
            var place = Prose.Capitalised(difference.Place.ToString());
            page.Paragraph(label, $"{place}. {difference.Message}", TextStyle.Red);
        }
        var unlisted = comparison.Differing - comparison.Differences.Count;
        if (unlisted > 0)
            page.Line(Plain($"  ... and {unlisted:N0} more."));
    }

    static void WriteAgreement(TextPage page, Comparison comparison)
    {
        if (comparison.Same > 0)
        {
            var answers = Words.Count(comparison.Same, "answer");
            var bytes = Words.Count(comparison.BytesChecked, "byte");
            var nacks = Words.Count(comparison.BusyNacks, "busy NACK");
            page.Field("Same", $"{answers}, with {bytes} read whose value was known, and {nacks}.");
        }
        if (comparison.Excused > 0)
        {
            var answers = Words.Count(comparison.Excused, "answer");
            page.Field("Excused", $"{answers}: contents from before the capture, or what the behaviour leaves open.");
        }
    }

    static string Summary(ComparisonReport report)
    {
        var comparisons = report.Comparisons;
        if (report.Conclusion == Conclusion.Inconclusive)
        {
            var captures = Words.Count(report.CountOf(Conclusion.Inconclusive), "capture");
            return $"nothing to compare in {captures} of {comparisons.Count:N0}";
        }
        var differences = comparisons.Sum(comparison => comparison.Differing);
        var answers = comparisons.Sum(comparison => comparison.Same + comparison.Excused + comparison.Differing);
        return $"{Words.Count(differences, "difference")} in {Words.Count(answers, "answer")}";
    }
}
