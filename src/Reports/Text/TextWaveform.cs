namespace I2cConformance.Reports;

/// <summary>
/// Draws the part of a trace around a violation. Widths follow time, but every change gets a column however brief, and
/// a long wait is folded.
/// </summary>
internal sealed class TextWaveform
{
    const int Margin = 13,
        ColumnsInPhase = 3,
        WidestStep = 12,
        EdgeStep = 3;

    readonly Trace trace;
    readonly Violation violation;
    readonly Time perColumn;

    /// <summary>The steps that are drawn, each with the column where it begins. The violation's ends begin steps too.</summary>
    readonly List<(Time At, Drives Drives, int Column)> steps = [];
    readonly int columns;
    readonly Time end;

    TextWaveform(Trace trace, Violation violation, int room)
    {
        (this.trace, this.violation) = (trace, violation);
        var centre = trace.IndexAt(violation.From);
        var near = trace.Samples[Math.Max(0, centre - room)..Math.Min(trace.Samples.Length, centre + room + 1)];
        perColumn = Time.Max(new(1), UsualPhase(near) / ColumnsInPhase);
        var times = near.Select(sample => sample.At)
            .Append(violation.From)
            .Concat(violation.To <= near[^1].At || near[^1] == trace.Samples[^1] ? [violation.To] : [])
            .Distinct()
            .Order()
            .ToList();
        int WidthOf(int step) =>
            step == 0 || step == times.Count - 1
                ? EdgeStep
                : Math.Clamp(
                    (int)Math.Round(Math.Min(Columns(times[step + 1] - times[step]), WidestStep)),
                    1,
                    WidestStep
                );

        // A few steps of lead-in come first, then the violation, then twice as much before it as after.
        var first = times.IndexOf(violation.From);
        var (last, used) = (first, WidthOf(first));
        bool Before() => first > 0 && used + WidthOf(first - 1) <= room && (used += WidthOf(--first)) > 0;
        bool After() => last < times.Count - 1 && used + WidthOf(last + 1) <= room && (used += WidthOf(++last)) > 0;
        _ = Before() && Before();
        while (times[last] < violation.To && After()) { }
        while (Before() | Before() | After()) { }

        for (var step = first; step <= last; columns += WidthOf(step++))
            steps.Add((times[step], trace.Samples[trace.IndexAt(times[step])].Drives, columns));
        end = times[Math.Min(last + 1, times.Count - 1)];
    }

    public static void Draw(
        Page page,
        Trace trace,
        Violation violation,
        IReadOnlyList<Element> elements,
        Timebase timebase
    )
    {
        var wave = new TextWaveform(trace, violation, page.Width - Margin - 1);
        Row("", wave.Labels(elements, timebase), Ink.Faint);
        foreach (var line in Enum.GetValues<Line>())
        {
            Row($"  {line.Name()}", wave.Level(line, upper: true), Ink.Bold);
            Row("", wave.Level(line, upper: false), Ink.Bold);
            foreach (var (index, device) in trace.Devices.Index().Where(entry => entry.Item.Role != Role.Unknown))
                Row($"    {device.Name}", wave.Drive(index, line), Ink.Plain);
        }
        Row("", wave.Mark(), Ink.Red);
        Row("", wave.Legend(timebase), Ink.Faint);

        void Row(string label, string row, Ink ink)
        {
            if (label.Length > 0 || row.Trim().Length > 0)
                page.Line((label.PadRight(Margin), Ink.Plain), (row.TrimEnd(), ink));
        }
    }

    /// <summary>The middle one of SCL's phases, so that neither a runt nor a stretch sets the scale.</summary>
    static Time UsualPhase(IReadOnlyList<Sample> samples)
    {
        var edges = samples
            .Skip(1)
            .Where((sample, index) => sample.Drives.Scl != samples[index].Drives.Scl)
            .Select(sample => sample.At)
            .ToList();
        var periods = edges.Zip(edges.Skip(2), (from, to) => to - from).Order().ToList();
        var steps = samples
            .Zip(samples.Skip(1), (from, to) => to.At - from.At)
            .DefaultIfEmpty(Time.Us(1))
            .Order()
            .ToList();
        return periods.Count > 2 ? periods[(periods.Count - 1) / 2] / 2 : steps[(steps.Count - 1) / 2];
    }

    double Columns(Time length) => (double)length.Picoseconds / perColumn.Picoseconds;

    int ColumnOf(Time at) => at > steps[^1].At ? columns - 1 : steps.Find(step => step.At >= at).Column;

    string Each(Func<Drives, Drives, char> symbol) =>
        string.Concat(
            steps.Select(
                (step, index) =>
                    symbol(steps[Math.Max(0, index - 1)].Drives, step.Drives)
                    + new string(
                        symbol(step.Drives, step.Drives),
                        (index + 1 < steps.Count ? steps[index + 1].Column : columns) - step.Column - 1
                    )
            )
        );

    string Level(Line line, bool upper) =>
        Each(
            (before, now) =>
                (before.IsHigh(line), now.IsHigh(line)) switch
                {
                    (true, false) => upper ? '┐' : '└',
                    (false, true) => upper ? '┌' : '┘',
                    (_, var high) => high == upper ? '─' : ' ',
                }
        );

    string Drive(int device, Line line) =>
        Each(
            (_, now) =>
                now.Of(device, line) switch
                {
                    Spec.Level.Low => '▄',
                    Spec.Level.High => '▲',
                    _ => '·',
                }
        );

    /// <summary>Conditions, the length of folded waits, and bit numbers, as far as there is room.</summary>
    string Labels(IReadOnlyList<Element> elements, Timebase timebase)
    {
        var row = new string(' ', columns + WidestStep).ToCharArray();
        foreach (var segment in elements.OfType<Segment>())
        {
            Put(
                segment.Began,
                segment.IsContinuation ? ""
                    : segment.IsRepeated ? "Sr"
                    : "S"
            );
            Put(segment.Ended, segment.Closing == Closing.Stop ? "P" : "");
        }
        foreach (var pulse in elements.OfType<Pulse>())
            Put(
                pulse.Rose,
                pulse.Place.Clock % 9 < 8 ? $"{7 - pulse.Place.Clock % 9}"
                    : pulse.Bit ? "N"
                    : "A"
            );
        foreach (
            var (from, to) in steps
                .Zip(steps.Skip(1))
                .Where(pair => Columns(pair.Second.At - pair.First.At) > 1.5 * WidestStep)
        )
            PutAt(from.Column + 2, $"<{timebase.Length((to.At - from.At).Rounded(2))}>");
        return new(row);

        void Put(Time at, string label)
        {
            if (at > steps[0].At && at <= steps[^1].At)
                PutAt(ColumnOf(at), label);
        }

        void PutAt(int column, string label)
        {
            if (column + label.Length <= row.Length && !row.AsSpan(column, label.Length).ContainsAnyExcept(' '))
                label.CopyTo(row.AsSpan(column));
        }
    }

    string Mark()
    {
        var (from, to) = (ColumnOf(violation.From), ColumnOf(violation.To));
        var (carets, label) = (
            new string('^', to - from + 1),
            violation.Measurement is { } measurement ? $"{measurement.Measured}" : "here"
        );
        return to + label.Length + 2 > columns && from > label.Length
            ? $"{label} ".PadLeft(from) + carets
            : $"{new string(' ', from)}{carets} {label}";
    }

    string Legend(Timebase timebase) =>
        string.Join(
            "   ",
            (string[])
                [
                    .. trace.Devices.Any(device => device.Role != Role.Unknown)
                        ? ["▄ pulls low", "· lets go"]
                        : Array.Empty<string>(),
                    .. steps.Exists(step => (step.Drives.SclHigh | step.Drives.SdaHigh) != 0)
                        ? ["▲ drives high"]
                        : Array.Empty<string>(),
                    trace.MaskOf(Role.Unknown) == 0
                        ? $"{steps[0].At.Rounded(6)} to {end.Rounded(6)}, not to scale"
                        : $"{timebase.Length((end - steps[0].At).Rounded(3))} from {timebase.Instant(steps[0].At)}, not to scale",
                ]
        );
}
