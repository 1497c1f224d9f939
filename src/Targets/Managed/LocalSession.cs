using System.Runtime;

namespace I2cConformance.Targets;

/// <summary>A C# master in the caller's own process.</summary>
internal sealed class LocalTarget(string name, Bench bench, Driver driver) : Target(name, bench)
{
    internal override ISession Open() => new LocalSession(driver, Bench);
}

/// <summary>Runs a C# master on the calling thread, and breaks into it if it spins.</summary>
internal sealed class LocalSession(Driver driver, Bench bench) : ISession
{
    readonly Watchdog watchdog = new();
    bool isWarm;

    public bool RegistersOnly => driver.RegistersOnly;

    public Run Run(Scenario scenario, Patience patience, Isolation isolation)
    {
        using var master = new Interruptible(driver);

        // The first case pays for compiling the master, which makes no pin calls either.
        var stall = isWarm ? patience.Stall : Patience.Full.Stall;
        isWarm = true;
        var run = watchdog.Guard(() => Simulation.Run(driver with { Create = master.Create }, scenario, bench, patience), master.Progress, stall, master.Interrupt);
        return run.Trace.Calls[^1].Ending == Simulation.StackOverflow ? run with { WasForced = true } : run;
    }

    public void Dispose() => watchdog.Dispose();

    sealed class Interruptible(Driver driver) : IMessageMaster, IDisposable
    {
        readonly CancellationTokenSource stop = new();
        Pins? pins;
        IMessageMaster? inner;
        string how = "";

        public Interruptible Create(Pins given)
        {
            pins = given;
            Call(() => inner = driver.Create(given));
            return this;
        }

        public Status Transfer(IReadOnlyList<MessageBuffer> messages)
        {
            var status = Status.Error;
            Call(() => status = inner!.Transfer(messages));
            return status;
        }

        public long Progress() => pins?.Progress ?? 0;

        public void Interrupt(string reason)
        {
            how = reason;
            stop.Cancel();
        }

        public void Dispose() => stop.Dispose();

        void Call(Action call)
        {
            try
            {
                // It is marked obsolete because an abort can corrupt the aborted code's state. That master is thrown away.
#pragma warning disable SYSLIB0046
                ControlledExecution.Run(call, stop.Token);
#pragma warning restore SYSLIB0046
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                throw new TargetEndedException(new Ending.Hung(how));
            }
        }
    }
}
