namespace I2cConformance.Targets;

/// <summary>Runs cases in a worker, and starts another worker whenever one dies or a case needs a fresh one.</summary>
/// <remarks>
/// Waking another process takes as long as running a case. So the cases that <see cref="Expect"/> announces are sent
/// together, and their runs wait here until <see cref="Run"/> asks for them.
/// </remarks>
internal sealed class WorkerSession : ISession
{
    readonly WorkerTarget target;

    /// <summary>
    /// The runs that have already come back, for the expected cases from <see cref="nextExpected"/> on.
    /// </summary>
    readonly Queue<Run> runsAhead = [];

    /// <summary>
    /// The worker for every case that needs no process of its own. Null until a lost one is replaced.
    /// </summary>
    WorkerProcess? sharedWorker;

    /// <summary>A worker started ahead of need, since a runtime takes far longer to start than a case to run.</summary>
    WorkerProcess? spareWorker;

    ValueList<TestCase> expected;
    Patience? expectedPatience;
    int nextExpected;

    public WorkerSession(WorkerTarget target)
    {
        this.target = target;
        sharedWorker = StartWorker();
    }

    public bool RegistersOnly { get; private set; }

    public bool KeepsState { get; private set; }

    public bool LooksAhead => !KeepsState;

    public void Expect(ValueList<TestCase> cases, Patience patience)
    {
        expected = cases;
        expectedPatience = patience;
        nextExpected = 0;
        runsAhead.Clear();
    }

    public Run Run(TestCase testCase, Patience patience, Isolation isolation)
    {
        if (!IsNextExpected(testCase, patience, isolation))
            return RunAlone(testCase, patience, isolation);

        if (runsAhead.Count == 0)
            RunAhead(patience);
        if (runsAhead.Count == 0)
            return RunAlone(testCase, patience, isolation);
        nextExpected++;
        return runsAhead.Dequeue();
    }

    public void Dispose()
    {
        sharedWorker?.Dispose();
        spareWorker?.Dispose();
    }

    bool IsNextExpected(TestCase testCase, Patience patience, Isolation isolation) =>
        nextExpected < expected.Count
        && ReferenceEquals(expected[nextExpected], testCase)
        && patience == expectedPatience
        && isolation == Isolation.Shared;

    void RunAhead(Patience patience)
    {
        try
        {
            var runs = RunBatch(new(expected[nextExpected..], patience, Isolation.Shared));
            foreach (var run in runs)
                runsAhead.Enqueue(run);
        }
        catch (WorkerLostException)
        {
            // Nothing says which case ended the worker, so the rest must run one by one.
            expected = [];
        }
    }

    Run RunAlone(TestCase testCase, Patience patience, Isolation isolation)
    {
        try
        {
            var runs = RunBatch(new([testCase], patience, isolation));
            return runs[0];
        }
        catch (WorkerLostException lost)
        {
            return RunWithoutTrace(testCase, lost.Ending);
        }
    }

    /// <summary>Gives the runs of one or more of the cases, from the first on.</summary>
    List<Run> RunBatch(WorkerProtocol.Batch batch)
    {
        var worker = WorkerFor(batch.Isolation);
        var results = RunOrRetire(worker, batch);
        var isDamaged = results[^1].Next == WorkerProtocol.NextStep.Retire;
        if (isDamaged || worker != sharedWorker)
            Retire(worker);

        var runs = results.ConvertAll(result => result.Run);
        if (isDamaged)
            runs[^1] = WithErrorOutput(runs[^1], worker.ErrorTail) with { WasForced = true };
        return runs;
    }

    /// <summary>A worker that has failed to answer is of no more use, whatever the cause.</summary>
    List<WorkerProtocol.Result> RunOrRetire(WorkerProcess worker, WorkerProtocol.Batch batch)
    {
        try
        {
            return worker.Run(batch);
        }
        catch (Exception error)
        {
            Retire(worker);
            if (error is InputException)
                throw new InputException($"{target.Name}: {error.Message}");
            throw;
        }
    }

    WorkerProcess WorkerFor(Isolation isolation)
    {
        if (isolation == Isolation.NewProcess)
            return StartWorker();
        sharedWorker ??= StartWorker();
        return sharedWorker;
    }

    WorkerProcess StartWorker()
    {
        var worker = spareWorker ?? new WorkerProcess(target.Output);
        spareWorker = null;
        try
        {
            var loaded = worker.Load(new WorkerSetup(target.Code, target.Role, target.Bench));
            RegistersOnly = loaded.RegistersOnly;
            KeepsState = loaded.KeepsState;
            return worker;
        }
        catch (Exception error) when (error is InputException or WorkerLostException)
        {
            worker.Dispose();
            throw new InputException($"{target.Name}: {WhyNotLoaded(error)}");
        }
    }

    string WhyNotLoaded(Exception error)
    {
        var opening = $"while it was being loaded, the {target.Role.Name()}";
        return error switch
        {
            WorkerLostException { Ending: Ending.Crashed crashed } => $"{opening} {crashed.How}.",
            WorkerLostException { Ending: Ending.Hung hung } => $"{opening} {hung.How}.",
            _ => error.Message,
        };
    }

    void Retire(WorkerProcess worker)
    {
        if (worker == sharedWorker)
            sharedWorker = null;
        worker.Dispose();
        spareWorker ??= new WorkerProcess(target.Output);
    }

    /// <summary>
    /// Stands in for a run whose trace was lost with the worker. It blames the case's last transfer, which is the right
    /// one once the case has been shrunk.
    /// </summary>
    static Run RunWithoutTrace(TestCase testCase, Ending ending)
    {
        ValueList<Request> requests = testCase is Scenario { Transfers: [.., var last] }
            ? [.. last.Messages.Select(message => message.AsRequest())]
            : [];
        var call = new Call(Time.Zero, Time.Zero, requests, ending);
        var trace = new Trace(Simulation.Devices, [default(Sample)], Time.Zero) { Calls = [call] };
        return new(trace, default(Effort)) { WasForced = true };
    }

    /// <summary>Adds what was printed to a crash, because the C and C++ libraries say why before they abort.</summary>
    static Run WithErrorOutput(Run run, StandardErrorTail errorTail)
    {
        var calls = run.Trace.Calls;
        if (calls[^1].Ending is not Ending.Crashed crash)
            return run;
        var lastCall = calls[^1] with { Ending = errorTail.QuotedIn(crash) };
        return run with { Trace = run.Trace with { Calls = calls.With(calls.Count - 1, lastCall) } };
    }
}
