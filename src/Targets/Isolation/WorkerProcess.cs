using System.Diagnostics;
using System.IO.Pipes;

namespace I2cConformance.Targets;

/// <summary>One running <see cref="Worker"/>, seen from the suite.</summary>
internal sealed class WorkerProcess : IDisposable
{
    /// <summary>On Unix a pipe is a socket in the temporary folder, and the path of a socket must be short.</summary>
    const int PipeNameLength = 20;

    /// <summary>The exit code of a process that a signal killed is this plus the signal's number.</summary>
    const int SignalExitBase = 128;

    const int LastSignal = 31;

    /// <summary>
    /// The worker is killed if a reply takes this long. Its own watchdog acts sooner and keeps the trace, so this is
    /// only for a target which that watchdog cannot stop.
    /// </summary>
    static readonly TimeSpan Deadline = Watchdog.LongestCase + TimeSpan.FromSeconds(10);

    static readonly TimeSpan ExitCheckInterval = TimeSpan.FromMilliseconds(20);

    readonly NamedPipeServerStream pipe;
    readonly BinaryReader reader;
    readonly BinaryWriter writer;
    readonly Process process;
    readonly Timer killTimer;
    readonly OutputPump errorPump;
    volatile bool wasKilled;

    /// <summary>Starts a worker, and does not wait for it to be ready.</summary>
    /// <param name="output">Is given what the target prints.</param>
    public WorkerProcess(TextWriter? output)
    {
        var pipeName = $"i2c-{Guid.NewGuid():N}"[..PipeNameLength];
        pipe = new(
            pipeName,
            PipeDirection.InOut,
            maxNumberOfServerInstances: 1,
            PipeTransmissionMode.Byte,
            PipeOptions.CurrentUserOnly
        );
        reader = WorkerProtocol.ReaderOn(pipe);
        writer = WorkerProtocol.WriterOn(pipe);
        process = Process.Start(WorkerCommand.For(pipeName))!;
        process.StandardInput.Close();
        killTimer = new(_ => Kill());
        OutputPump.Start(process.StandardOutput, output);
        errorPump = OutputPump.Start(process.StandardError, output, ErrorTail);
    }

    /// <summary>What the worker has printed since the last request. It is complete after disposal.</summary>
    public StandardErrorTail ErrorTail { get; } = new();

    /// <summary>Has the worker load its target.</summary>
    /// <exception cref="InputException">The worker refused.</exception>
    /// <exception cref="WorkerLostException">No reply came.</exception>
    public WorkerProtocol.Loaded Load(WorkerSetup setup) =>
        Exchange(setup, SetupEncoding.Write, WorkerProtocol.ReadLoaded);

    /// <summary>Has the worker run one or more cases of a batch, from the first on.</summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public List<WorkerProtocol.Result> Run(WorkerProtocol.Batch batch) =>
        Exchange(batch, WorkerProtocol.WriteBatch, WorkerProtocol.ReadResults);

    public void Dispose()
    {
        killTimer.Dispose();
        Kill();
        errorPump.WaitForEnd();
        pipe.Dispose();
        process.Dispose();
    }

    TReply Exchange<TRequest, TReply>(
        TRequest request,
        Action<BinaryWriter, TRequest> writeRequest,
        Func<BinaryReader, TReply> readReply
    )
    {
        ErrorTail.Clear();
        killTimer.Change(Deadline, Timeout.InfiniteTimeSpan);
        try
        {
            if (!pipe.IsConnected)
                AwaitConnection();
            writeRequest(writer, request);
            writer.Flush();
            return readReply(reader);
        }
        catch (IOException)
        {
            throw new WorkerLostException(AwaitEnding());
        }
        finally
        {
            killTimer.Change(Timeout.Infinite, Timeout.Infinite);
        }
    }

    void AwaitConnection()
    {
        var connection = pipe.WaitForConnectionAsync();
        while (true)
        {
            var isConnected = connection.Wait(ExitCheckInterval);
            if (isConnected)
                return;
            if (process.HasExited)
                throw new EndOfStreamException();
        }
    }

    void Kill()
    {
        wasKilled = true;
        try
        {
            process.Kill();
        }
        catch (InvalidOperationException)
        {
            // The timer fired as the process was being disposed.
        }
    }

    /// <summary>Finds out why the pipe broke.</summary>
    Ending AwaitEnding()
    {
        var hang = new Ending.Hung($"was still running after {Deadline.TotalSeconds} s of real time");
        if (wasKilled)
            return hang;
        var hasExited = process.WaitForExit(Deadline);
        if (!hasExited)
            return hang;

        errorPump.WaitForEnd();
        return ErrorTail.SawStackOverflow ? Simulation.StackOverflow : ErrorTail.QuotedIn(CrashOf(process.ExitCode));
    }

    static Ending.Crashed CrashOf(int exitCode)
    {
        var signal = exitCode - SignalExitBase;
        var isSignal = !OperatingSystem.IsWindows() && signal is >= 1 and <= LastSignal;
        var how = isSignal ? NativeEndings.DescribeSignal(signal) : $"ended its process with exit code {exitCode}";
        return new($"exit code {exitCode}", how);
    }
}
