namespace I2cConformance.Targets;

/// <summary>A C# master that runs on the caller's own thread.</summary>
internal sealed class LocalTarget(string name, Bench bench, Driver driver) : Target(name, bench)
{
    internal override ISession Open() => new Session(driver, Bench);

    sealed class Session(Driver driver, Bench bench) : ISession
    {
        public bool RegistersOnly => driver.RegistersOnly;

        public Run Run(Scenario scenario, Patience patience, Isolation isolation) => new Simulation(bench, patience).Run(driver, scenario);

        public void Dispose()
        {
        }
    }
}
