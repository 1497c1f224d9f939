using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using static I2cConformance.Targets.WorkerProtocol;

namespace I2cConformance.Targets;

/// <summary>
/// The program of a worker: the process that runs foreign code, so that a crash of the target cannot end the suite.
/// It speaks <see cref="WorkerProtocol"/> on the pipe that its one argument names.
/// </summary>
internal sealed class Worker(BinaryReader reader, BinaryWriter writer)
{
    /// <summary>No case of a batch is begun after this time, so that the suite soon gets its results.</summary>
    static readonly TimeSpan LongestBatch = TimeSpan.FromMilliseconds(50);

    static void Main(string[] arguments)
    {
        // Ctrl-C, or the end of a CI job, reaches the whole process group. If the worker died of it, that would look
        // like a crash of the target.
        using var interrupts = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminations = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);

        var thread = new Thread(() => ConnectAndServe(arguments[0]), NativeHost.StackSize);
        thread.Start();
        thread.Join();

        // A target may have left threads running, which would keep the process alive.
        Environment.Exit(0);
    }

    static void ConnectAndServe(string pipeName)
    {
        using var pipe = new NamedPipeClientStream(".", pipeName, PipeDirection.InOut, PipeOptions.CurrentUserOnly);
        var worker = new Worker(ReaderOn(pipe), WriterOn(pipe));
        try
        {
            pipe.Connect(Watchdog.LongestCase);
            worker.Serve();
        }
        catch (Exception error) when (error is IOException or TimeoutException)
        {
            // The suite has gone, so there is nothing left to do.
        }
    }

    void Serve()
    {
        try
        {
            var session = LoadTarget();
            while (true)
            {
                var batch = ReadBatch(reader);
                RunBatch(session, batch);
            }
        }
        catch (InputException error)
        {
            WriteRefusal(writer, error);
            writer.Flush();
        }
    }

    ISession LoadTarget()
    {
        var setup = SetupEncoding.Read(reader);
        ISession session = setup.Code switch
        {
            TargetCode.Native => new NativeSession(setup),
            _ => new AssemblySession(setup, abandon: SendAndExit),
        };
        WriteLoaded(writer, new(session.RegistersOnly, session.KeepsState));
        writer.Flush();
        return session;
    }

    void RunBatch(ISession session, Batch batch)
    {
        var began = Stopwatch.GetTimestamp();
        var next = NextStep.RunNextCase;
        for (var index = 0; next == NextStep.RunNextCase; index++)
        {
            var run = session.Run(batch.Cases[index], batch.Patience, batch.Isolation);
            var isLast = index == batch.Cases.Count - 1;
            var isBatchOver = isLast || Stopwatch.GetElapsedTime(began) >= LongestBatch;
            next = StepAfter(run, session, isBatchOver);
            WriteResult(writer, new(run, next));
        }
        writer.Flush();
    }

    static NextStep StepAfter(Run run, ISession session, bool isBatchOver)
    {
        if (session is NativeSession { IsProcessDamaged: true })
            return NextStep.Retire;
        var crashedOrHung = run.Trace.Calls is [.., { Ending: not Ending.Returned }];
        return isBatchOver || crashedOrHung ? NextStep.AwaitBatch : NextStep.RunNextCase;
    }

    /// <summary>The watchdog calls this from its own thread, while the target still spins on the worker's.</summary>
    void SendAndExit(Run run)
    {
        try
        {
            WriteResult(writer, new(run, NextStep.Retire));
            writer.Flush();
        }
        finally
        {
            Environment.Exit(0);
        }
    }
}
