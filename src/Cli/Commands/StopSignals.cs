using System.Diagnostics;
using System.Runtime.InteropServices;

namespace I2cConformance.Cli;

/// <summary>
/// Turns Ctrl-C, or the SIGTERM of a CI job's time limit, into a request to stop and give the report so far. A second
/// signal ends the process.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    /// <summary>One Ctrl-C can come twice, from the terminal and from a parent process that passes it on.</summary>
    static readonly TimeSpan SameSignalWithin = TimeSpan.FromMilliseconds(200);

    readonly CancellationTokenSource stop = new();
    readonly Stopwatch sinceFirstSignal = new();
    readonly PosixSignalRegistration interrupt;
    readonly PosixSignalRegistration termination;

    public StopSignals()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        termination.Dispose();
        interrupt.Dispose();
        stop.Dispose();
    }

    void OnSignal(PosixSignalContext signal)
    {
        // Cancelling a signal keeps the process alive.
        signal.Cancel = sinceFirstSignal.Elapsed < SameSignalWithin;
        sinceFirstSignal.Start();
        stop.Cancel();
    }
}
