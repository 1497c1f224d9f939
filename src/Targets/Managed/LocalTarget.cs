namespace I2cConformance.Targets;

/// <summary>A C# target that runs on the caller's own thread.</summary>
internal sealed class LocalTarget(string name, Bench bench, IDriver driver) : Target(name, bench)
{
    internal override ISession Open() => new Session(driver, Bench);

    sealed class Session(IDriver driver, Bench bench) : ISession
    {
        public bool RegistersOnly => driver.RegistersOnly;

        public Run Run(TestCase scenario, Patience patience, Isolation isolation) =>
            driver.Simulate(scenario, bench, patience).Run();

        public void Dispose() { }
    }
}
