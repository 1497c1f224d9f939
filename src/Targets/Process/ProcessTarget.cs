namespace I2cConformance.Targets;

/// <summary>A master or slave in any language, which speaks the line protocol.</summary>
internal sealed class ProcessTarget(string name, Bench bench, ChildCommand command) : Target(name, bench)
{
    internal override ISession Open() => new Session(this, command);

    /// <summary>One process serves case after case, until one ends badly or must start afresh.</summary>
    sealed class Session : ISession
    {
        const string Greeting = "hello 1";

        /// <summary>A line each way costs about this many pin calls' worth of real time, beyond what the limits on a hang count.</summary>
        const int EffortPerCall = 8;

        /// <summary>An interpreter may pause for its garbage, so it gets longer than native code does.</summary>
        static readonly TimeSpan LeastStall = TimeSpan.FromMilliseconds(250);

        readonly ProcessTarget target;
        readonly ChildCommand command;
        readonly Watchdog watchdog = new();
        Child? child;
        bool isUsed;
        long lines;

        public Session(ProcessTarget target, ChildCommand command)
        {
            (this.target, this.command) = (target, command);
            Named(() => child = Start());
        }

        public bool RegistersOnly => false;

        public bool MayKeepState => true;

        public Run Run(TestCase scenario, Patience patience, Isolation isolation) =>
            Named(() =>
            {
                if (isUsed && isolation != Isolation.Shared)
                    Drop();
                var running = child ??= Start();
                isUsed = true;
                Conversation Begin(Pins pins) => new(running, pins, () => lines++);
                IDriver driver = command.Level switch
                {
                    ChildLevel.Messages => MasterDriver.Of(Begin),
                    ChildLevel.Bytes => SlaveDriver.Of(IByteSlave (pins) => Begin(pins)),
                    _ => SlaveDriver.Of(IEdgeSlave (pins) => Begin(pins)),
                };
                var simulation = driver.Simulate(scenario, target.Bench, patience);
                var before = lines;
                var run = watchdog.Guard(
                    simulation.Run,
                    () => Volatile.Read(ref lines),
                    patience.Stall > LeastStall ? patience.Stall : LeastStall,
                    running.Kill
                );
                run = run with
                {
                    Effort = run.Effort with
                    {
                        Calls =
                            EffortPerCall
                            * Math.Max(run.Effort.Calls, (lines - before) * Conversation.CallsPerAnswer / 4),
                    },
                };

                // A call that was cut off has left the two sides out of step.
                if (run.Trace.Calls[^1].Ending is Ending.Returned && !run.WasForced && !simulation.WasCutOff)
                    return run;
                Drop();
                return run with { WasForced = true };
            });

        public void Dispose()
        {
            Drop();
            watchdog.Dispose();
        }

        void Drop()
        {
            child?.Dispose();
            (child, isUsed) = (null, false);
        }

        Child Start()
        {
            var started = new Child(command, target.Output);
            try
            {
                using var overdue = new Timer(
                    _ =>
                        started.Kill(
                            $"did not answer '{Greeting}' in 10 s. It must flush its output after each line that needs an answer"
                        ),
                    null,
                    10_000,
                    Timeout.Infinite
                );
                started.Say(Greeting);
                return started.Hear().Trim().TrimStart('\uFEFF') is var answer && answer == "done"
                    ? started
                    : throw new InputException(
                        $"the process answered '{Greeting}' with '{Words.Excerpt(answer, 80)}'. The protocol wants 'done'."
                    );
            }
            catch (Exception error) when (error is TargetEndedException or InputException)
            {
                started.Dispose();
                throw error is TargetEndedException { Ending: var ending }
                    ? new InputException(
                        $"as it started, the {target.Role.Name()} {(ending as Ending.Crashed)?.How ?? ((Ending.Hung)ending).How}."
                    )
                    : error;
            }
        }

        T Named<T>(Func<T> work)
        {
            try
            {
                return work();
            }
            catch (InputException error)
            {
                Drop();
                throw new InputException($"{target.Name}: {error.Message}");
            }
        }
    }
}
