namespace I2cConformance.Models;

/// <summary>Runs a slave of any interface through a script.</summary>
/// <param name="Play">Makes a new slave, starts the master, and lets time pass until the script is over.</param>
internal sealed record SlaveDriver(Action<SlaveSimulation> Play) : IDriver
{
    public static SlaveDriver Of(Func<Pins, IEdgeSlave> create) => new(simulation => PlayEdges(simulation, create));

    public static SlaveDriver Of(Func<Pins, IPollingSlave> create) =>
        new(simulation => PlayPolling(simulation, create));

    public static SlaveDriver Of(Func<Pins, IByteSlave> create) => new(simulation => PlayBytes(simulation, create));

    public static SlaveDriver Of(Func<DeviceModel> create) =>
        Of((port, limits) => new SlaveEngine(port, limits, new ModelDevice(create(), port.Bus)));

    public static SlaveDriver Of(Func<SlavePort, Limits, BusDevice> create) =>
        new(simulation =>
        {
            var slave = create(new SlavePort(simulation.Bus), simulation.Limits);
            simulation.PlayTo(slave);
        });

    public Simulation Simulate(TestCase testCase, Bench bench, Patience patience) =>
        new SlaveSimulation(this, (Script)testCase, bench, patience);

    static void PlayEdges(SlaveSimulation simulation, Func<Pins, IEdgeSlave> create)
    {
        var pins = simulation.PinsOn(simulation.Bus);
        var interrupts = new EdgeInterrupts(create(pins), pins);
        simulation.Bus.Attach(interrupts);
        simulation.StartMaster();
        while (!simulation.IsOver)
            interrupts.ServeOrWait();
    }

    static void PlayPolling(SlaveSimulation simulation, Func<Pins, IPollingSlave> create)
    {
        var pins = simulation.PinsOn(simulation.Bus);
        var slave = create(pins);
        simulation.StartMaster();
        while (!simulation.IsOver && pins.Supervisor.Ending is null)
        {
            slave.Poll();

            // Going round the loop costs a call, so that time passes even if the slave makes none.
            pins.Read(Line.Scl);
        }
    }

    static void PlayBytes(SlaveSimulation simulation, Func<Pins, IByteSlave> create)
    {
        // The suite's peripheral works the lines. The slave's pins are on an empty bus, which only keeps its time.
        var bus = simulation.Bus;
        var pins = simulation.PinsOn(new Bus());
        var logic = new ByteSlaveLogic(create(pins), pins, bus);

        // The script begins once the slave's reset is over.
        bus.AdvanceTo(logic.ReadyAt);
        simulation.PlayTo(new SlaveEngine(new SlavePort(bus), simulation.Limits, logic));
    }
}
