namespace I2cConformance.Targets;

/// <summary>
/// Runs the cases of a <see cref="ProcessTarget"/>. One process serves case after case, until a case ends badly or
/// needs a fresh one.
/// </summary>
internal sealed class ProcessSession : ISession
{
    const string Greeting = "hello 1";
    const char ByteOrderMark = '\uFEFF';

    /// <summary>
    /// A call over a pipe takes about this many times as much real time as the limits on a hang count.
    /// </summary>
    const int EffortPerCall = 8;

    /// <summary>A line that needs no reply takes time too, so every line counts as at least this many calls.</summary>
    const int LeastCallsPerLine = LineProtocol.CallsPerLine / 4;

    static readonly TimeSpan GreetingTimeout = TimeSpan.FromSeconds(10);

    /// <summary>An interpreter may pause to collect its garbage, so it may stall for longer than native code.</summary>
    static readonly TimeSpan LeastStall = TimeSpan.FromMilliseconds(250);

    readonly ProcessTarget target;
    readonly Watchdog watchdog = new();
    LineProcess? process;
    bool hasRunCase;

    /// <summary>The watchdog reads this from its own thread, as the sign that the process is making progress.</summary>
    long linesRead;

    public ProcessSession(ProcessTarget target)
    {
        this.target = target;
        try
        {
            process = StartProcess();
        }
        catch (InputException error)
        {
            throw WithTargetName(error);
        }
    }

    public bool RegistersOnly => false;

    public bool MayKeepState => true;

    public Run Run(TestCase testCase, Patience patience, Isolation isolation)
    {
        try
        {
            if (hasRunCase && isolation != Isolation.Shared)
                StopProcess();
            process ??= StartProcess();
            hasRunCase = true;
            return RunOn(process, testCase, patience);
        }
        catch (InputException error)
        {
            StopProcess();
            throw WithTargetName(error);
        }
    }

    public void Dispose()
    {
        StopProcess();
        watchdog.Dispose();
    }

    Run RunOn(LineProcess running, TestCase testCase, Patience patience)
    {
        var simulation = DriverOf(running).Simulate(testCase, target.Bench, patience);
        var stall = patience.Stall > LeastStall ? patience.Stall : LeastStall;
        var linesBefore = linesRead;
        var guarded = watchdog.Guard(simulation.Run, () => Volatile.Read(ref linesRead), stall, running.Kill);
        var run = WithCostOfLines(guarded, linesRead - linesBefore);

        var endedCleanly = run.Trace.Calls[^1].Ending is Ending.Returned && !run.WasForced && !simulation.WasCutOff;
        if (endedCleanly)
            return run;

        // A call that was cut off has left the two sides of the protocol out of step.
        StopProcess();
        return run with { WasForced = true };
    }

    IDriver DriverOf(LineProcess running)
    {
        return target.Command.Level switch
        {
            ProtocolLevel.Messages => MasterDriver.Of(pins => new ProcessMaster(BeginCase(pins))),
            ProtocolLevel.Bytes => SlaveDriver.Of(pins => new ProcessByteSlave(BeginCase(pins))),
            _ => SlaveDriver.Of(pins => new ProcessEdgeSlave(BeginCase(pins))),
        };

        LineProtocol BeginCase(Pins pins) => LineProtocol.BeginCase(running, pins, CountLine);
    }

    void CountLine() => linesRead++;

    /// <summary>
    /// Raises a run's effort to what its lines really cost, since a default search is sized by effort.
    /// </summary>
    static Run WithCostOfLines(Run run, long lines)
    {
        var calls = Math.Max(run.Effort.Calls, lines * LeastCallsPerLine);
        return run with { Effort = run.Effort with { Calls = calls * EffortPerCall } };
    }

    LineProcess StartProcess()
    {
        var started = new LineProcess(target.Command, target.Output);
        try
        {
            Greet(started);
            return started;
        }
        catch (TargetEndedException ended)
        {
            started.Dispose();
            var how = ended.Ending is Ending.Crashed crashed ? crashed.How : ((Ending.Hung)ended.Ending).How;
            throw new InputException($"as it started, the {target.Role.Name()} {how}.");
        }
        catch (InputException)
        {
            started.Dispose();
            throw;
        }
    }

    static void Greet(LineProcess started)
    {
        var silence =
            $"did not answer '{Greeting}' in {GreetingTimeout.TotalSeconds} s. "
            + "It must flush its output after each line that needs an answer";
        using var killer = new Timer(
            _ => started.Kill(silence),
            state: null,
            GreetingTimeout,
            Timeout.InfiniteTimeSpan
        );

        started.WriteLine(Greeting);
        var answer = started.ReadLine().Trim().TrimStart(ByteOrderMark);
        if (answer == "done")
            return;
        var quoted = Words.Excerpt(answer, LineProtocol.LongestQuote);
        throw new InputException($"the process answered '{Greeting}' with '{quoted}'. The protocol wants 'done'.");
    }

    void StopProcess()
    {
        process?.Dispose();
        process = null;
        hasRunCase = false;
    }

    InputException WithTargetName(InputException error) => new($"{target.Name}: {error.Message}");
}
