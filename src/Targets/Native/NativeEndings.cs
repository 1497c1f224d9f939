namespace I2cConformance.Targets;

/// <summary>Says how a native call ended, with its place in the source if addr2line can find one.</summary>
internal sealed class NativeEndings(NativeHost host, string libraryPath)
{
    readonly Dictionary<nuint, Place> places = [];

    /// <summary>Completes "The master ...". The numbers are Linux's.</summary>
    public static string DescribeSignal(int number) =>
        number switch
        {
            4 => "ran an illegal instruction (SIGILL)",
            5 => "hit a trap (SIGTRAP)",
            6 => "aborted (SIGABRT)",
            7 => "made a bad memory access (SIGBUS)",
            8 => "made an arithmetic fault, such as dividing by zero (SIGFPE)",
            11 => "made a bad memory access (SIGSEGV)",
            _ => $"was killed by signal {number}",
        };

    /// <param name="outcome">Any but a return.</param>
    /// <param name="offset">Where in the library the call ended, or zero if that is not known.</param>
    /// <param name="interruption">What the watchdog said, if it ended the call.</param>
    /// <exception cref="InputException">The fault is in a design's glue, and so is no finding.</exception>
    public Ending Of(NativeOutcome outcome, nuint offset, string interruption)
    {
        var place = PlaceOf(offset);
        Ending Crash(string kind, string how) =>
            new Ending.Crashed(kind + place.AtLine, how + place.InFunction + place.AtLine);

        return outcome switch
        {
            // A hang has no line, since the interrupt may come at any line of its loop.
            NativeOutcome.Stopped or NativeOutcome.Interrupted => new Ending.Hung(interruption + place.InFunction),
            NativeOutcome.StackOverflowed => Simulation.StackOverflow,
            NativeOutcome.Signalled => Crash($"signal {host.Code}", DescribeSignal(host.Code)),
            NativeOutcome.Exited => Crash("exit", $"called exit({host.Code})"),
            NativeOutcome.Aborted => Crash("abort", "called abort()"),
            NativeOutcome.AssertionFailed => Crash("assertion", $"failed the assertion '{host.Text}'"),
            NativeOutcome.StackSmashed => Crash("stack buffer overrun", "overran a buffer on its stack"),
            NativeOutcome.BadArgument => Crash("bad argument", $"passed {host.Code} as a {host.Text}"),
            NativeOutcome.DesignCrashed => Crash(host.Text, host.Text),
            NativeOutcome.GlueRefused => throw new InputException(host.Text),
            _ => throw new ArgumentOutOfRangeException(nameof(outcome)),
        };
    }

    /// <summary>Shrinking meets the same crash many times, so addr2line is asked once for each place.</summary>
    Place PlaceOf(nuint offset)
    {
        if (offset == 0)
            return Place.Unknown;
        if (!places.TryGetValue(offset, out var place))
        {
            place = LookUp(offset);
            places[offset] = place;
        }
        return place;
    }

    Place LookUp(nuint offset)
    {
        string[] arguments = ["--functions", "--demangle", "--basenames", "--exe", libraryPath, $"{offset:x}"];
        var result = Tool.TryRun("addr2line", arguments);
        if (result is not { Succeeded: true } || result.Output.Split('\n') is not [var function, var line, ..])
            return Place.Unknown;

        // It prints question marks for what it does not know.
        return new(
            InFunction: function.StartsWith('?') ? "" : $" in {function}",
            AtLine: line.Contains('?') ? "" : $" at {line.Split(" (discriminator")[0]}"
        );
    }

    /// <summary>A place in the source, as words to add to a sentence: " in main" and " at main.c:12".</summary>
    sealed record Place(string InFunction, string AtLine)
    {
        public static readonly Place Unknown = new("", "");
    }
}
