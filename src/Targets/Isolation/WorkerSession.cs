namespace I2cConformance.Targets;

/// <summary>Runs cases in a worker, and starts another whenever one dies or must be fresh.</summary>
internal sealed class WorkerSession : ISession
{
    readonly WorkerTarget target;
    WorkerProcess? usual;

    /// <summary>Started ahead of need, since a runtime takes far longer to start than a case to run.</summary>
    WorkerProcess? spare;

    /// <summary>Waking another process takes as long as a case, so the cases to come are sent together.</summary>
    ValueList<TestCase> expected;
    Patience? expectedPatience;
    Queue<Run> ahead = [];
    int next;

    public WorkerSession(WorkerTarget target)
    {
        this.target = target;
        usual = Start();
    }

    public bool RegistersOnly { get; private set; }

    public bool KeepsState { get; private set; }

    public bool LooksAhead => !KeepsState;

    public void Expect(ValueList<TestCase> cases, Patience patience)
    {
        (expected, expectedPatience, next) = (cases, patience, 0);
        ahead.Clear();
    }

    public Run Run(TestCase scenario, Patience patience, Isolation isolation)
    {
        if (
            next < expected.Count
            && ReferenceEquals(expected[next], scenario)
            && patience == expectedPatience
            && isolation == Isolation.Shared
            && (ahead.Count > 0 || RunAhead(patience))
        )
        {
            next++;
            return ahead.Dequeue();
        }
        try
        {
            return Ask([scenario], patience, isolation)[0];
        }
        catch (WorkerLostException lost)
        {
            return Untraced(scenario, lost.Ending);
        }
    }

    public void Dispose()
    {
        usual?.Dispose();
        spare?.Dispose();
    }

    /// <summary>The trace went with the process. Once shrunk, the case ends with the transfer that did it.</summary>
    static Run Untraced(TestCase scenario, Ending ending)
    {
        ValueList<Request> requests = scenario is Scenario { Transfers: [.., var last] }
            ? [.. last.Messages.Select(message => message.AsRequest())]
            : [];
        return new(
            new Trace(Simulation.Devices, [default], Time.Zero)
            {
                Calls = [new(Time.Zero, Time.Zero, requests, ending)],
            },
            default
        )
        {
            WasForced = true,
        };
    }

    /// <summary>The C and C++ libraries print their reason before they abort.</summary>
    static Run Explained(Run run, LastWords words)
    {
        var calls = run.Trace.Calls;
        if (calls[^1].Ending is Ending.Crashed crash)
            calls = calls.With(calls.Count - 1, calls[^1] with { Ending = words.Explain(crash) });
        return run with { Trace = run.Trace with { Calls = calls }, WasForced = true };
    }

    /// <summary>If the worker is lost, nothing says in which case, and the rest must go one by one.</summary>
    bool RunAhead(Patience patience)
    {
        try
        {
            ahead = new(Ask(expected[next..], patience, Isolation.Shared));
        }
        catch (WorkerLostException)
        {
            expected = [];
        }
        return ahead.Count > 0;
    }

    /// <summary>Gives the runs of one or more of the cases, from the first on.</summary>
    List<Run> Ask(ValueList<TestCase> cases, Patience patience, Isolation isolation)
    {
        var worker = isolation == Isolation.NewProcess ? Start() : usual ??= Start();
        var (runs, isSpoilt) = (new List<Run>(), true);
        try
        {
            isSpoilt = worker.Ask(writer => writer.Write(cases, patience, isolation), ReadRuns) == Worker.Next.Retire;
        }
        catch (InputException error)
        {
            throw new InputException($"{target.Name}: {error.Message}");
        }
        finally
        {
            if (isSpoilt || worker != usual)
                Retire(worker);
        }
        runs[^1] = isSpoilt ? Explained(runs[^1], worker.LastWords) : runs[^1];
        return runs;

        Worker.Next ReadRuns(BinaryReader reader)
        {
            for (; ; reader.Unrefused())
            {
                runs.Add(reader.ReadRun());
                if (reader.Get<Worker.Next>() is not Worker.Next.Run and var after)
                    return after;
            }
        }
    }

    void Retire(WorkerProcess worker)
    {
        usual = worker == usual ? null : usual;
        worker.Dispose();
        spare ??= new(target.Output);
    }

    WorkerProcess Start()
    {
        var worker = spare ?? new(target.Output);
        spare = null;
        try
        {
            (RegistersOnly, KeepsState) = worker.Ask(
                writer => writer.Write(new Setup(target.Payload, target.Role, target.Bench)),
                reader => (reader.ReadBoolean(), reader.ReadBoolean())
            );
            return worker;
        }
        catch (Exception error) when (error is InputException or WorkerLostException)
        {
            worker.Dispose();
            throw new InputException(
                $"{target.Name}: "
                    + (error as WorkerLostException)?.Ending switch
                    {
                        Ending.Crashed crashed => $"while it was being loaded, the {target.Role.Name()} {crashed.How}.",
                        Ending.Hung hung => $"while it was being loaded, the {target.Role.Name()} {hung.How}.",
                        _ => error.Message,
                    }
            );
        }
    }
}
