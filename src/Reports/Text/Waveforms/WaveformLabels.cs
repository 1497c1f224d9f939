namespace I2cConformance.Reports;

/// <summary>The row above a text waveform. It names conditions, bits and long waits, as far as there is room.</summary>
internal static class WaveformLabels
{
    /// <summary>How far into a long wait its label begins, to stand clear of the label of its first edge.</summary>
    const int WaitLabelOffset = 2;

    const int WaitDigits = 2;

    /// <summary>Where two labels would overlap, a condition wins over a bit, and a bit over a wait.</summary>
    public static string Row(WaveformLayout layout, IReadOnlyList<Element> elements, Timebase timebase)
    {
        var conditions = elements.OfType<Segment>().SelectMany(Conditions);
        var bits = elements.OfType<Pulse>().Select(pulse => new TimedLabel(pulse.Rose, BitName(pulse)));
        var inView = conditions.Concat(bits).Where(label => label.At > layout.Start && label.At <= layout.Steps[^1].At);

        // A label may run on past the waveform's last column.
        var row = new string(' ', layout.Width + WaveformLayout.WidestStep).ToCharArray();
        foreach (var label in inView)
            PutIfFree(row, layout.ColumnOf(label.At), label.Text);
        foreach (var (step, next) in layout.Steps.Zip(layout.Steps.Skip(1)))
        {
            var length = next.At - step.At;
            if (layout.IsDrawnShort(length))
            {
                PutIfFree(
                    row,
                    step.Column + WaitLabelOffset,
                    $"<{timebase.DescribeLength(length.Rounded(WaitDigits))}>"
                );
            }
        }
        return new string(row);
    }

    static IEnumerable<TimedLabel> Conditions(Segment segment)
    {
        if (!segment.IsContinuation)
            yield return new(segment.Began, segment.IsRepeated ? "Sr" : "S");
        if (segment.Closing == Closing.Stop)
            yield return new(segment.Ended, "P");
    }

    static string BitName(Pulse pulse)
    {
        if (ClockNumbers.Bit(pulse.Place.Clock) is { } bit)
            return $"{bit}";
        return pulse.Bit ? "N" : "A";
    }

    static void PutIfFree(char[] row, int column, string text)
    {
        if (column + text.Length > row.Length)
            return;
        var place = row.AsSpan(column, text.Length);
        if (!place.ContainsAnyExcept(' '))
            text.CopyTo(place);
    }

    /// <summary>The name of something that happened at an instant.</summary>
    sealed record TimedLabel(Time At, string Text);
}
