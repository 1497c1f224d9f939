namespace I2cConformance.Models;

/// <summary>A way to make a slave and run it to the end of a script, whichever interface it has.</summary>
internal sealed record SlaveDriver(Action<SlaveSimulation> Play) : IDriver
{
    public static SlaveDriver Of(Func<Pins, IEdgeSlave> create) =>
        new(simulation =>
        {
            var (bus, pins) = (simulation.Bus, simulation.PinsOn(simulation.Bus));
            var (slave, listener) = (create(pins), new EdgeListener(bus));
            var edges = listener.Edges;
            bus.Attach(listener);
            for (simulation.Begin(); !simulation.IsOver; )
                if (edges.TryPeek(out var edge) && edge.At <= pins.TimerAt)
                    slave.OnEdge(edges.Dequeue().Line, edge.After.Scl, edge.After.Sda);
                else if (pins.TimerAt <= bus.Now)
                {
                    pins.TimerAt = Time.Forever;
                    slave.OnTimer();
                }
                else
                    bus.AdvanceTo(Time.Min(bus.NextEvent, pins.TimerAt));
        });

    public static SlaveDriver Of(Func<Pins, IPollingSlave> create) =>
        new(simulation =>
        {
            var pins = simulation.PinsOn(simulation.Bus);
            var slave = create(pins);

            // Going round the loop costs a call, so that time passes even if a turn makes none.
            for (simulation.Begin(); !simulation.IsOver && pins.Supervisor.Ending is null; pins.Read(Line.Scl))
                slave.Poll();
        });

    public static SlaveDriver Of(Func<Pins, IByteSlave> create) =>
        new(simulation =>
        {
            var (bus, pins) = (simulation.Bus, simulation.PinsOn(new Bus()));
            var firmware = new Firmware(create(pins), bus, pins);
            bus.AdvanceTo(pins.Bus.Now);
            simulation.PlayTo(new SlaveEngine(new(bus), simulation.Limits, firmware));
        });

    public static SlaveDriver Of(Func<DeviceModel> create) =>
        Of((port, limits) => new SlaveEngine(port, limits, new ModelLogic(create(), port.Bus)));

    public static SlaveDriver Of(Func<Port, Limits, BusDevice> create) =>
        new(simulation => simulation.PlayTo(create(new(simulation.Bus), simulation.Limits)));

    public Simulation Simulate(TestCase scenario, Bench bench, Patience patience) =>
        new SlaveSimulation(this, (Script)scenario, bench, patience);

    sealed class EdgeListener(Bus bus) : BusDevice
    {
        public Queue<(Time At, Line Line, Drives After)> Edges { get; } = [];

        public override Time WakeAt => Time.Forever;

        public override void Wake() { }

        public override void React(Drives before, Drives after)
        {
            if (before.Scl != after.Scl)
                Edges.Enqueue((bus.Now, Line.Scl, after));
            if (before.Sda != after.Sda)
                Edges.Enqueue((bus.Now, Line.Sda, after));
        }
    }

    /// <summary>A byte-level slave on a clock of its own, which runs ahead of the bus's while a call takes time.</summary>
    sealed class Firmware(IByteSlave slave, Bus bus, Pins pins) : ISlaveLogic
    {
        public Time ReadyAt => pins.Bus.Now;

        public Time Timeout => Time.Forever;

        public void Started() => Woken().Started();

        public bool Addressed(int address, Direction direction) => Woken().Addressed(address, direction);

        public bool Received(byte value) => Woken().Received(value);

        public byte Requested() => Woken().Requested();

        public void Stopped() => Woken().Stopped();

        IByteSlave Woken()
        {
            pins.Bus.AdvanceTo(Time.Max(pins.Bus.Now, bus.Now));
            pins.Supervisor.BeginCall(0);
            return slave;
        }
    }
}
