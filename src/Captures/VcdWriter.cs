using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>Writes a trace as a value change dump. Every signal is one bit of 0 or 1, which is all that PulseView shows.</summary>
public static class VcdWriter
{
    /// <summary>The lines are <c>scl</c> and <c>sda</c>. A device's own signal, such as <c>master_sda</c>, is 0 while it pulls the line low.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="trace">What happened.</param>
    /// <param name="marked">A violation to show as the signal <c>violation</c>.</param>
    public static void Write(TextWriter output, Trace trace, Violation? marked = null) =>
        Write(output, trace, marked, null);

    /// <summary>A stretch of a capture is moved to time zero, and says where it was and how it was sampled. A design's signals join the bus's.</summary>
    internal static void Write(
        TextWriter output,
        Trace trace,
        Violation? marked,
        Timebase? capture,
        DesignDump? design = null
    )
    {
        var times = trace
            .Samples.Select(sample => sample.At)
            .Append(trace.End)
            .Concat(marked is null ? [] : [marked.From, marked.To])
            .ToList();
        var origin = capture is null ? Time.Zero : times.Min();
        var tick =
            design is not null ? new(1)
            : capture is Timebase.Untimed && trace.Ramps.IsEmpty ? Timebase.Untimed.Step
            : CoarsestTick(times.ConvertAll(time => time - origin));
        var signals = Signals(trace);
        if (marked is not null)
        {
            var from = Time.Min(marked.From, marked.To);
            var until = Time.Max(Time.Max(marked.From, marked.To), from + tick);
            signals.Add(("violation", (at, _) => at >= from && at < until));
            times.Add(until);
        }

        output.Write("$version i2c-conform $end\n");
        if (capture is not null)
            output.Write($"$comment Time 0 is {capture.Instant(origin)} in the capture. $end\n");
        if (capture is Timebase.Sampled sampled)
            output.Write(
                string.Create(CultureInfo.InvariantCulture, $"$comment Acquisition at {sampled.Hertz:0.###} Hz $end\n")
            );
        if (capture is not Timebase.Untimed)
            output.Write($"$timescale {tick.ToLiteral()} $end\n");
        output.Write("$scope module i2c $end\n");
        foreach (var (index, signal) in signals.Index())
            output.Write($"$var wire 1 {Code(index)} {signal.Name} $end\n");
        output.Write("$upscope $end\n");
        design?.WriteDefinitions(output);
        output.Write("$enddefinitions $end\n");

        var shown = new bool?[signals.Count];
        foreach (var at in times.Distinct().Order())
        {
            design?.WriteBefore(at, output);
            output.Write(
                string.Create(CultureInfo.InvariantCulture, $"#{(at - origin).Picoseconds / tick.Picoseconds}\n")
            );
            design?.WriteAt(at, output);
            var drives = trace.Samples.IsEmpty ? default : trace.Samples[trace.IndexAt(at)].Drives;
            foreach (var (index, signal) in signals.Index())
                if (signal.Value(at, drives) is var value && value != shown[index])
                {
                    output.Write($"{(value ? '1' : '0')}{Code(index)}\n");
                    shown[index] = value;
                }
        }
    }

    static char Code(int index) => (char)('A' + index);

    /// <summary>PulseView makes a sample of every tick, so a needlessly fine one makes a long trace slow to open.</summary>
    static Time CoarsestTick(List<Time> times)
    {
        var tick = Time.Us(1);
        while (times.Exists(time => time.Picoseconds % tick.Picoseconds != 0))
            tick /= 10;
        return tick;
    }

    static List<(string Name, Func<Time, Drives, bool> Value)> Signals(Trace trace)
    {
        List<(string, Func<Time, Drives, bool>)> signals =
        [
            ("scl", (_, drives) => drives.Scl),
            ("sda", (_, drives) => drives.Sda),
        ];
        foreach (var (index, device) in trace.Devices.Index().Where(entry => entry.Item.Role != Role.Unknown))
        foreach (var line in Enum.GetValues<Line>())
        {
            var name =
                $"{string.Concat(device.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))}_{line.Name().ToLowerInvariant()}";
            signals.Add((name, (_, drives) => drives.Of(index, line) != Level.Low));
            if (trace.Samples.Any(sample => sample.Drives.Of(index, line) == Level.High))
                signals.Add(($"{name}_driven_high", (_, drives) => drives.Of(index, line) == Level.High));
        }
        return signals;
    }
}
