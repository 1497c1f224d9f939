using System.Collections.Immutable;

namespace I2cConformance.Reports;

/// <summary>A span of a text waveform in which nothing changes.</summary>
/// <param name="At">When it begins.</param>
/// <param name="Drives">What each device does during it.</param>
/// <param name="Column">Where it begins.</param>
/// <param name="Width">In columns.</param>
internal sealed record WaveformStep(Time At, Drives Drives, int Column, int Width);

/// <summary>
/// Which part of a trace a text waveform shows, and in which columns. Widths follow time, but every change gets a
/// column however brief it is, and a long wait is drawn short.
/// </summary>
/// <param name="Steps">One begins at each change, and at each end of the violation.</param>
/// <param name="End">When the last step ends.</param>
/// <param name="TimePerColumn">The scale.</param>
internal sealed record WaveformLayout(List<WaveformStep> Steps, Time End, Time TimePerColumn)
{
    public const int WidestStep = 12;

    /// <summary>The width of a usual high or low phase of SCL.</summary>
    const int PhaseWidth = 3;

    /// <summary>The width of the first step and of the last, whose lengths mean nothing.</summary>
    const int OuterStepWidth = 3;

    /// <summary>A step that would be wider than this, if drawn to scale, is labelled with its length.</summary>
    const double WidestUnlabelledStep = 1.5 * WidestStep;

    public int Width => Steps[^1].Column + Steps[^1].Width;

    public Time Start => Steps[0].At;

    /// <summary>Lays out as much around the violation as fits in so many columns.</summary>
    public static WaveformLayout Around(Violation violation, Trace trace, int columns)
    {
        var nearby = NearbySamples(trace, violation, columns);
        var timePerColumn = Time.Max(new Time(1), UsualPhase(nearby) / PhaseWidth);
        var times = StepTimes(nearby, trace, violation);
        var widths = times.Select((_, step) => StepWidth(times, step, timePerColumn)).ToArray();
        var window = ChooseWindow(times, widths, violation, columns);

        List<WaveformStep> steps = [];
        var column = 0;
        for (var step = window.First; step <= window.Last; step++)
        {
            var drives = trace.Samples[trace.IndexAt(times[step])].Drives;
            steps.Add(new(times[step], drives, column, widths[step]));
            column += widths[step];
        }
        var end = times[Math.Min(window.Last + 1, times.Count - 1)];
        return new(steps, end, timePerColumn);
    }

    /// <summary>The column of the first step from an instant on, or the last column if there is none.</summary>
    public int ColumnOf(Time at) => Steps.Find(step => step.At >= at)?.Column ?? (Width - 1);

    /// <summary>Whether a step of this length is drawn so much too short that it needs a label.</summary>
    public bool IsDrawnShort(Time length) => Ratio(length, TimePerColumn) > WidestUnlabelledStep;

    /// <summary>Each sample takes at least a column, so none that is further away can be shown.</summary>
    static ImmutableArray<Sample> NearbySamples(Trace trace, Violation violation, int columns)
    {
        var centre = trace.IndexAt(violation.From);
        var from = Math.Max(0, centre - columns);
        var to = Math.Min(trace.Samples.Length, centre + columns + 1);
        return trace.Samples[from..to];
    }

    /// <summary>Half the median period of SCL, so that neither a runt nor a stretch sets the scale.</summary>
    static Time UsualPhase(ImmutableArray<Sample> samples)
    {
        var sclEdges = samples
            .Skip(1)
            .Where((sample, previous) => sample.Drives.Scl != samples[previous].Drives.Scl)
            .Select(sample => sample.At)
            .ToList();
        var periods = sclEdges.Zip(sclEdges.Skip(2), (from, to) => to - from).ToList();
        if (periods.Count > 2)
            return Median(periods) / 2;

        // There is hardly a clock, so any change will do.
        var gaps = samples.Zip(samples.Skip(1), (from, to) => to.At - from.At);
        return Median(gaps.DefaultIfEmpty(Time.Us(1)));
    }

    static Time Median(IEnumerable<Time> lengths)
    {
        var sorted = lengths.Order().ToList();
        return sorted[(sorted.Count - 1) / 2];
    }

    static List<Time> StepTimes(ImmutableArray<Sample> nearby, Trace trace, Violation violation)
    {
        var times = nearby.Select(sample => sample.At).Append(violation.From);
        var knowsAllUpToViolationEnd = violation.To <= nearby[^1].At || nearby[^1] == trace.Samples[^1];
        if (knowsAllUpToViolationEnd)
            times = times.Append(violation.To);
        return [.. times.Distinct().Order()];
    }

    static int StepWidth(List<Time> times, int step, Time timePerColumn)
    {
        if (step == 0 || step == times.Count - 1)
            return OuterStepWidth;
        var toScale = Ratio(times[step + 1] - times[step], timePerColumn);
        return (int)Math.Round(Math.Clamp(toScale, 1, WidestStep));
    }

    static double Ratio(Time length, Time unit) => (double)length.Picoseconds / unit.Picoseconds;

    /// <summary>Room goes to two steps of lead-in, then the violation, then twice as much before it as after.</summary>
    static Window ChooseWindow(List<Time> times, int[] widths, Violation violation, int columns)
    {
        var start = times.IndexOf(violation.From);
        var window = new Window(widths, First: start, Last: start, FreeColumns: columns - widths[start]);
        window = window.GrowLeft().GrowLeft();
        while (times[window.Last] < violation.To && window.CanGrowRight)
            window = window.GrowRight();
        while (window.CanGrowLeft || window.CanGrowRight)
            window = window.GrowLeft().GrowLeft().GrowRight();
        return window;
    }

    /// <summary>A range of steps. It grows by one step at a time, or stays as it is if that one does not fit.</summary>
    sealed record Window(int[] Widths, int First, int Last, int FreeColumns)
    {
        public bool CanGrowLeft => First > 0 && Widths[First - 1] <= FreeColumns;

        public bool CanGrowRight => Last < Widths.Length - 1 && Widths[Last + 1] <= FreeColumns;

        public Window GrowLeft() => CanGrowLeft ? new(Widths, First - 1, Last, FreeColumns - Widths[First - 1]) : this;

        public Window GrowRight() => CanGrowRight ? new(Widths, First, Last + 1, FreeColumns - Widths[Last + 1]) : this;
    }
}
