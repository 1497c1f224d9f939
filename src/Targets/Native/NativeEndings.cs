namespace I2cConformance.Targets;

/// <summary>Puts the way a native call ended into words, with its place in the source where addr2line can find one.</summary>
internal sealed class NativeEndings(NativeHost host, string library)
{
    readonly Dictionary<nuint, (string Function, string Line)> places = [];

    /// <summary>Completes "The master ...". The numbers are Linux's.</summary>
    public static string Signal(int number) =>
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

    public Ending Of(NativeOutcome outcome, nuint offset, string interruption)
    {
        var (function, line) =
            offset == 0 ? ("", "")
            : places.TryGetValue(offset, out var known) ? known
            : places[offset] = Locate(offset);
        return outcome switch
        {
            // A loop has several lines, and the interrupt may come at any of them.
            NativeOutcome.Stopped or NativeOutcome.Interrupted => new Ending.Hung(interruption + function),
            NativeOutcome.Overflowed => Simulation.StackOverflow,
            NativeOutcome.Signalled => Crash($"signal {host.Code}", Signal(host.Code)),
            NativeOutcome.Exited => Crash("exit", $"called exit({host.Code})"),
            NativeOutcome.Aborted => Crash("abort", "called abort()"),
            NativeOutcome.Asserted => Crash("assertion", $"failed the assertion '{host.Text}'"),
            NativeOutcome.Smashed => Crash("stack buffer overrun", "overran a buffer on its stack"),
            NativeOutcome.Crashed => Crash(host.Text, host.Text),
            NativeOutcome.Refused => throw new InputException(host.Text),
            _ => Crash("bad argument", $"passed {host.Code} as a {host.Text}"),
        };

        Ending Crash(string kind, string how) => new Ending.Crashed(kind + line, how + function + line);
    }

    (string, string) Locate(nuint offset) =>
        Tool.TryRun("addr2line", ["--functions", "--demangle", "--basenames", "--exe", library, $"{offset:x}"])
            is { Succeeded: true } found
        && found.Output.Split('\n') is [var function, var line, ..]
            ? (
                function.StartsWith('?') ? "" : $" in {function}",
                line.Contains('?') ? "" : $" at {line.Split(" (discriminator")[0]}"
            )
            : ("", "");
}
