namespace I2cConformance.Targets;

/// <summary>A target that runs on the caller's own thread, with no worker and no watchdog.</summary>
internal sealed class InProcessTarget(string name, Bench bench, IDriver driver) : Target(name, bench)
{
    internal override ISession Open() => new Session(driver, Bench);

    /// <summary>The driver makes the target anew for each case, so a session has nothing to keep.</summary>
    sealed class Session(IDriver driver, Bench bench) : ISession
    {
        public bool RegistersOnly => driver.RegistersOnly;

        public Run Run(TestCase testCase, Patience patience, Isolation isolation) =>
            driver.Simulate(testCase, bench, patience).Run();

        public void Dispose() { }
    }
}
