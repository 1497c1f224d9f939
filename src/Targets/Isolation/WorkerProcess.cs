using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>The worker has died, or had to be killed.</summary>
internal sealed class WorkerLostException(Ending ending) : Exception("The worker process ended.")
{
    public Ending Ending => ending;
}

/// <summary>One running <see cref="Worker"/>, seen from the suite.</summary>
internal sealed class WorkerProcess : IDisposable
{
    /// <summary>The worker's own watchdog comes first, and keeps the trace. This is for a target that it cannot stop.</summary>
    static readonly TimeSpan Deadline = Watchdog.LongestCase + TimeSpan.FromSeconds(10);

    readonly NamedPipeServerStream pipe;
    readonly BinaryReader reader;
    readonly BinaryWriter writer;
    readonly Process process;
    readonly Timer overdue;
    readonly Thread errorReader;
    volatile bool wasKilled;

    /// <param name="output">Is given what the target prints.</param>
    public WorkerProcess(TextWriter? output)
    {
        var name = $"i2c-{Guid.NewGuid():N}"[..20];
        pipe = new(name, PipeDirection.InOut, 1, PipeTransmissionMode.Byte, PipeOptions.CurrentUserOnly);
        reader = new(new BufferedStream(pipe, Worker.BufferSize), Worker.Encoding);
        writer = new(new BufferedStream(pipe, Worker.BufferSize), Worker.Encoding);
        process = Process.Start(
            new ProcessStartInfo(
                DotnetHost,
                ["exec", "--runtimeconfig", RuntimeConfig(), typeof(Worker).Assembly.Location, name]
            )
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,

                // A killed runtime would leave its debugger's pipes behind.
                Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
            }
        )!;
        process.StandardInput.Close();
        overdue = new(_ => Kill());
        Drain(process.StandardOutput, text => output?.Write(text.AsSpan()));
        errorReader = Drain(process.StandardError, text =>
        {
            output?.Write(text.AsSpan());
            LastWords.Add(text);
        });
    }

    /// <summary>They are complete once the worker has been disposed.</summary>
    public LastWords LastWords { get; } = new();

    static string DotnetHost =>
        Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "../../..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        )
            is var beside
        && File.Exists(beside)
            ? beside
            : "dotnet";

    /// <summary>Sends a message, and reads its answer.</summary>
    /// <exception cref="InputException">The worker refused it.</exception>
    /// <exception cref="WorkerLostException">No answer came.</exception>
    public T Ask<T>(Action<BinaryWriter> write, Func<BinaryReader, T> read)
    {
        LastWords.Clear();
        overdue.Change(Deadline, Timeout.InfiniteTimeSpan);
        try
        {
            if (!pipe.IsConnected)
                Connect();
            write(writer);
            writer.Flush();
            return read(reader.Unrefused());
        }
        catch (IOException)
        {
            throw new WorkerLostException(CauseOfDeath());
        }
        finally
        {
            overdue.Change(Timeout.Infinite, Timeout.Infinite);
        }
    }

    public void Dispose()
    {
        overdue.Dispose();
        Kill();
        errorReader.Join(TimeSpan.FromSeconds(1));
        pipe.Dispose();
        process.Dispose();
    }

    static string RuntimeConfig() =>
        Cache.Text(
            "worker.runtimeconfig.json",
            $$"""
            { "runtimeOptions": {
                "framework": { "name": "Microsoft.NETCore.App", "version": "{{Environment.Version.ToString(2)}}.0" },
                "configProperties": {
                  "System.GC.Concurrent": false, "System.GC.Gen0MaxBudget": 4194304, "System.Globalization.Invariant": true, "System.Runtime.TieredPGO": false } } }
            """
        );

    public static Thread Drain(StreamReader stream, Action<ArraySegment<char>> take)
    {
        var thread = new Thread(() =>
        {
            var buffer = new char[4096];
            for (int count; (count = stream.Read(buffer)) > 0; )
                take(new(buffer, 0, count));
            stream.Dispose();
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }

    void Connect()
    {
        var connection = pipe.WaitForConnectionAsync();
        while (!connection.Wait(TimeSpan.FromMilliseconds(20)))
            if (process.HasExited)
                throw new EndOfStreamException();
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

    Ending CauseOfDeath()
    {
        if (wasKilled || !process.WaitForExit(Deadline))
            return new Ending.Hung($"was still running after {Deadline.TotalSeconds} s of real time");
        errorReader.Join(TimeSpan.FromSeconds(1));
        if (LastWords.SawStackOverflow)
            return Simulation.StackOverflow;

        // Process gives 128 plus the number of a fatal signal.
        var how =
            !OperatingSystem.IsWindows() && process.ExitCode is > 128 and <= 128 + 31
                ? NativeEndings.Signal(process.ExitCode - 128)
                : $"ended its process with exit code {process.ExitCode}";
        return LastWords.Explain(new($"exit code {process.ExitCode}", how));
    }
}
