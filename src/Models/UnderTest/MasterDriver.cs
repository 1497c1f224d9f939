namespace I2cConformance.Models;

/// <summary>A way to make a master over pins, whichever interface it has.</summary>
internal sealed record MasterDriver(Func<Pins, IMessageMaster> Create, bool RegistersOnly = false) : IDriver
{
    /// <summary>Lets hardware watch the bus for a time, between two calls. Software does not run then.</summary>
    public Action<Time>? Idle { get; init; }

    public static MasterDriver Of(Func<Pins, IMessageMaster> create) => new(create);

    public static MasterDriver Of(Func<Pins, IByteMaster> create) =>
        new(pins => new ByteLevel(create(pins), pins.UsesPec));

    public static MasterDriver Of(Func<Pins, IRegisterMaster> create) =>
        new(pins => new RegisterLevel(create(pins)), RegistersOnly: true);

    public Simulation Simulate(TestCase scenario, Bench bench, Patience patience) =>
        new MasterSimulation(this, (Scenario)scenario, bench, patience);
}
