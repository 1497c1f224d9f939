namespace I2cConformance.Models;

/// <summary>Presents a master of any interface as one that takes messages.</summary>
/// <param name="Create">Makes and resets a new master over its pins.</param>
/// <param name="RegistersOnly">Whether it can only write and read registers.</param>
internal sealed record MasterDriver(Func<Pins, IMessageMaster> Create, bool RegistersOnly = false) : IDriver
{
    /// <summary>
    /// Runs a master in hardware for a time between two calls, so that it can watch the bus. Null for software, which
    /// does not run then.
    /// </summary>
    public Action<Time>? Idle { get; init; }

    public static MasterDriver Of(Func<Pins, IMessageMaster> create) => new(create);

    public static MasterDriver Of(Func<Pins, IByteMaster> create) =>
        new(pins => new ByteMessageLoop(create(pins), pins.UsesPec));

    public static MasterDriver Of(Func<Pins, IRegisterMaster> create) =>
        new(pins => new RegisterMessageLoop(create(pins)), RegistersOnly: true);

    public Simulation Simulate(TestCase testCase, Bench bench, Patience patience) =>
        new MasterSimulation(this, (Scenario)testCase, bench, patience);
}
