using System.Text;
using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>
/// Draws the part of a trace around a violation. Each line has two rows of box-drawing characters, and under them a
/// row for each device's own drive.
/// </summary>
internal static class TextWaveform
{
    /// <summary>The width of the names at the left.</summary>
    const int NameWidth = 13;

    const int InstantDigits = 6;
    const int LengthDigits = 3;

    /// <summary>Chooses the character for a column, given the drives in the column before and in this one.</summary>
    delegate char Symbol(Drives before, Drives now);

    public static void Draw(
        TextPage page,
        Trace trace,
        Violation violation,
        IReadOnlyList<Element> elements,
        Timebase timebase
    )
    {
        var layout = WaveformLayout.Around(violation, trace, columns: page.Width - NameWidth - 1);
        WriteRow(page, "", WaveformLabels.Row(layout, elements, timebase), TextStyle.Faint);
        DrawLine(page, layout, trace, Line.Scl);
        DrawLine(page, layout, trace, Line.Sda);
        WriteRow(page, "", ViolationMark(layout, violation), TextStyle.Red);
        WriteRow(page, "", Legend(layout, trace, timebase), TextStyle.Faint);
    }

    static void DrawLine(TextPage page, WaveformLayout layout, Trace trace, Line line)
    {
        var upper = Row(layout, (before, now) => UpperSymbol(before.IsHigh(line), now.IsHigh(line)));
        var lower = Row(layout, (before, now) => LowerSymbol(before.IsHigh(line), now.IsHigh(line)));
        WriteRow(page, $"  {line.Name()}", upper, TextStyle.Bold);
        WriteRow(page, "", lower, TextStyle.Bold);
        foreach (var (index, device) in trace.Devices.Index())
        {
            if (device.Role == Role.Unknown)
                continue;
            var drive = Row(layout, (_, now) => DriveSymbol(now.Of(index, line)));
            WriteRow(page, $"    {device.Name}", drive, TextStyle.Plain);
        }
    }

    /// <summary>A row that would be blank is left out.</summary>
    static void WriteRow(TextPage page, string name, string row, TextStyle style)
    {
        if (name.Length > 0 || !string.IsNullOrWhiteSpace(row))
            page.Line(Plain(name.PadRight(NameWidth)), new StyledText(row.TrimEnd(), style));
    }

    static string Row(WaveformLayout layout, Symbol symbol)
    {
        var row = new StringBuilder();
        var before = layout.Steps[0].Drives;
        foreach (var step in layout.Steps)
        {
            row.Append(symbol(before, step.Drives));
            row.Append(symbol(step.Drives, step.Drives), repeatCount: step.Width - 1);
            before = step.Drives;
        }
        return row.ToString();
    }

    static char UpperSymbol(bool wasHigh, bool isHigh) =>
        (wasHigh, isHigh) switch
        {
            (true, true) => '─',
            (true, false) => '┐',
            (false, true) => '┌',
            (false, false) => ' ',
        };

    static char LowerSymbol(bool wasHigh, bool isHigh) =>
        (wasHigh, isHigh) switch
        {
            (true, true) => ' ',
            (true, false) => '└',
            (false, true) => '┘',
            (false, false) => '─',
        };

    static char DriveSymbol(Level level) =>
        level switch
        {
            Level.Low => '▄',
            Level.High => '▲',
            _ => '·',
        };

    /// <summary>Carets under the violation, with a label on their right, or on their left if only that fits.</summary>
    static string ViolationMark(WaveformLayout layout, Violation violation)
    {
        var from = layout.ColumnOf(violation.From);
        var to = layout.ColumnOf(violation.To);
        var carets = new string('^', to - from + 1);
        var label = violation.Measurement is { } measurement ? $"{measurement.Measured}" : "here";

        var labelOnRight = $"{new string(' ', from)}{carets} {label}";
        var fitsOnLeft = label.Length < from;
        if (labelOnRight.Length > layout.Width && fitsOnLeft)
            return $"{label} ".PadLeft(from) + carets;
        return labelOnRight;
    }

    static string Legend(WaveformLayout layout, Trace trace, Timebase timebase)
    {
        List<string> entries = [];
        if (trace.Devices.Any(device => device.Role != Role.Unknown))
            entries.AddRange("▄ pulls low", "· lets go");
        if (layout.Steps.Exists(step => step.Drives.SclHigh != 0 || step.Drives.SdaHigh != 0))
            entries.Add("▲ drives high");
        entries.Add($"{TimeRange(layout, trace, timebase)}, not to scale");
        return string.Join("   ", entries);
    }

    /// <summary>A capture's times can be too large for two close ones to be told apart, so it gives a length.</summary>
    static string TimeRange(WaveformLayout layout, Trace trace, Timebase timebase)
    {
        var isSimulated = trace.MaskOf(Role.Unknown) == 0;
        if (isSimulated)
            return $"{layout.Start.Rounded(InstantDigits)} to {layout.End.Rounded(InstantDigits)}";
        var length = (layout.End - layout.Start).Rounded(LengthDigits);
        return $"{timebase.DescribeLength(length)} from {timebase.DescribeInstant(layout.Start)}";
    }
}
