using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>
/// Writes a trace as a value change dump (VCD), for a viewer such as PulseView or GTKWave. Every signal is one bit of 0
/// or 1, which is all that PulseView shows.
/// </summary>
public static class VcdWriter
{
    /// <summary>
    /// Writes the lines as <c>scl</c> and <c>sda</c>, and each device's own drive as a signal such as
    /// <c>master_sda</c>, which is 0 while the device pulls the line low.
    /// </summary>
    /// <param name="output">Where to write.</param>
    /// <param name="trace">What happened.</param>
    /// <param name="marked">A violation to show as the signal <c>violation</c>.</param>
    public static void Write(TextWriter output, Trace trace, Violation? marked = null) =>
        Write(output, trace, marked, capture: null);

    /// <summary>Writes a trace that may be an excerpt of a capture, or may come with a design's own signals.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="trace">What happened.</param>
    /// <param name="marked">A violation to show as the signal <c>violation</c>.</param>
    /// <param name="capture">
    /// The timebase of the capture that the trace was cut from. Such a trace is moved to time zero, and comments say
    /// where it was and how it was sampled.
    /// </param>
    /// <param name="design">Signals to write beside those of the bus.</param>
    internal static void Write(
        TextWriter output,
        Trace trace,
        Violation? marked,
        Timebase? capture,
        DesignDump? design = null
    )
    {
        List<Time> times = [.. trace.Samples.Select(sample => sample.At), trace.End];
        if (marked is not null)
            times.AddRange([marked.From, marked.To]);
        var axis = ChooseAxis(trace, times, capture, hasDesign: design is not null);

        var signals = DumpedSignal.AllOf(trace);
        if (marked is not null)
        {
            // A violation of one instant is shown for a tick, so that it can be seen.
            var from = Time.Min(marked.From, marked.To);
            var until = Time.Max(Time.Max(marked.From, marked.To), from + axis.Tick);
            signals.Add(new("violation", (at, _) => at >= from && at < until));
            times.Add(until);
        }

        WritePreamble(output, axis, capture);
        WriteDefinitions(output, signals, design);
        WriteChanges(output, trace, times, axis, signals, design);
    }

    static TimeAxis ChooseAxis(Trace trace, List<Time> times, Timebase? capture, bool hasDesign)
    {
        var origin = capture is null ? Time.Zero : times.Min();

        // A design's changes are copied with their own times, which are in picoseconds.
        if (hasDesign)
            return new(origin, Tick: new Time(Picoseconds: 1));
        if (capture is Timebase.Untimed && trace.Ramps.IsEmpty)
            return new(origin, Timebase.Untimed.Step);
        return new(origin, CoarsestTick(times.ConvertAll(time => time - origin)));
    }

    /// <summary>PulseView makes a sample of every tick, so a needlessly fine one makes a trace slow to open.</summary>
    static Time CoarsestTick(List<Time> times)
    {
        var tick = Time.Us(1);
        while (times.Exists(time => time.Picoseconds % tick.Picoseconds != 0))
            tick /= 10;
        return tick;
    }

    static void WritePreamble(TextWriter output, TimeAxis axis, Timebase? capture)
    {
        output.Write("$version i2c-conform $end\n");
        if (capture is not null)
            output.Write($"$comment Time 0 is {capture.DescribeInstant(axis.Origin)} in the capture. $end\n");
        if (capture is Timebase.Sampled sampled)
        {
            var hertz = sampled.Hertz.ToString("0.###", CultureInfo.InvariantCulture);
            output.Write($"$comment Acquisition at {hertz} Hz $end\n");
        }
        if (capture is not Timebase.Untimed)
            output.Write($"$timescale {axis.Tick.ToLiteral()} $end\n");
    }

    static void WriteDefinitions(TextWriter output, List<DumpedSignal> signals, DesignDump? design)
    {
        output.Write("$scope module i2c $end\n");
        foreach (var (index, signal) in signals.Index())
            output.Write($"$var wire 1 {Identifier(index)} {signal.Name} $end\n");
        output.Write("$upscope $end\n");
        design?.WriteDefinitions(output);
        output.Write("$enddefinitions $end\n");
    }

    static void WriteChanges(
        TextWriter output,
        Trace trace,
        List<Time> times,
        TimeAxis axis,
        List<DumpedSignal> signals,
        DesignDump? design
    )
    {
        var written = new bool?[signals.Count];
        foreach (var at in times.Distinct().Order())
        {
            design?.WriteBefore(at, output);
            output.Write(string.Create(CultureInfo.InvariantCulture, $"#{axis.TicksAt(at)}\n"));
            design?.WriteAt(at, output);
            var drives = trace.Samples.IsEmpty ? default : trace.Samples[trace.IndexAt(at)].Drives;
            foreach (var (index, signal) in signals.Index())
            {
                var isHigh = signal.IsHigh(at, drives);
                if (isHigh != written[index])
                    output.Write($"{(isHigh ? '1' : '0')}{Identifier(index)}\n");
                written[index] = isHigh;
            }
        }
    }

    static char Identifier(int signalIndex) => (char)('A' + signalIndex);

    /// <summary>How the trace's times become the dump's counts of ticks.</summary>
    sealed record TimeAxis(Time Origin, Time Tick)
    {
        public long TicksAt(Time at) => (at - Origin).Picoseconds / Tick.Picoseconds;
    }
}
