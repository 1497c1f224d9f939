using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace I2cConformance.Targets;

/// <summary>The process that foreign code runs in. It answers each message with an error text, which is empty if all went well.</summary>
internal static class Worker
{
    public const int BufferSize = 1 << 16;

    /// <summary>Unlike the default, it does not throw on half a surrogate pair in a target's message.</summary>
    public static readonly Encoding Encoding = new UTF8Encoding();

    /// <summary>Of several cases, it runs only as many as it can begin in this time, and none after a crash or a hang.</summary>
    static readonly TimeSpan LongestBatch = TimeSpan.FromMilliseconds(50);

    /// <summary>What follows a run.</summary>
    public enum Next
    {
        Run,
        Ask,
        Retire,
    }

    static void Main(string[] arguments)
    {
        // Ctrl-C, or the end of a CI job, reaches the whole process group. Dying of it would look like a crash of the target.
        using var interrupts = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminations = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        var thread = new Thread(() => Serve(arguments[0]), NativeHost.StackSize);
        thread.Start();
        thread.Join();

        // A target may have left threads running.
        Environment.Exit(0);
    }

    static void Serve(string pipeName)
    {
        using var pipe = new NamedPipeClientStream(".", pipeName, PipeDirection.InOut, PipeOptions.CurrentUserOnly);
        var reader = new BinaryReader(new BufferedStream(pipe, BufferSize), Encoding);
        var writer = new BinaryWriter(new BufferedStream(pipe, BufferSize), Encoding);
        try
        {
            pipe.Connect(Watchdog.LongestCase);
            try
            {
                Converse(reader, writer);
            }
            catch (InputException error)
            {
                writer.Write(error.Message);
                writer.Flush();
            }
        }
        catch (Exception error) when (error is IOException or TimeoutException)
        {
            // The suite has gone.
        }
    }

    static void Converse(BinaryReader reader, BinaryWriter writer)
    {
        var setup = reader.ReadSetup();
        ISession session =
            setup.Payload is Payload.Native ? new NativeLibrarySession(setup) : new AssemblySession(setup, Abandon);
        writer.Write("");
        writer.Write(session.RegistersOnly);
        writer.Write(session.KeepsState);
        writer.Flush();
        while (true)
        {
            var (cases, patience, isolation) = reader.ReadCases();
            var (began, next) = (Stopwatch.GetTimestamp(), Next.Run);
            for (var index = 0; next == Next.Run; index++)
            {
                var run = session.Run(cases[index], patience, isolation);
                next =
                    session is NativeLibrarySession { IsSpoilt: true } ? Next.Retire
                    : index + 1 < cases.Count
                    && run.Trace.Calls is [] or [.., { Ending: Ending.Returned }]
                    && Stopwatch.GetElapsedTime(began) < LongestBatch
                        ? Next.Run
                    : Next.Ask;
                Answer(run, next);
            }
        }

        void Answer(Run run, Next next)
        {
            writer.Write("");
            writer.Write(run);
            writer.Put(next);
            if (next != Next.Run)
                writer.Flush();
        }

        void Abandon(Run run)
        {
            try
            {
                Answer(run, Next.Retire);
            }
            finally
            {
                Environment.Exit(0);
            }
        }
    }
}
