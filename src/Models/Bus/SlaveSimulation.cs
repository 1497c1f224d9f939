namespace I2cConformance.Models;

/// <summary>Runs one script: a new slave, the generated master and the bus between them.</summary>
internal sealed class SlaveSimulation(SlaveDriver driver, Script script, Bench bench, Patience patience) : Simulation
{
    GeneratedMaster? master;
    SlaveSupervisor? supervisor;
    Pins? pins;

    public Bus Bus { get; } = new();

    public Limits Limits { get; } = bench.DataLimits;

    public bool IsOver => master?.Ending is not null;

    public override long Progress => (pins?.Progress ?? 0) + Bus.Samples.Length;

    /// <summary>Pins for the slave's code, on this bus or on one of their own that only keeps time.</summary>
    public Pins PinsOn(Bus bus)
    {
        supervisor = new(bus, patience, bench.CallCost);
        return pins = new(bus, SlaveIndex, supervisor, bench.CallCost);
    }

    /// <summary>Sets the master going, once the slave has been reset.</summary>
    public void Begin()
    {
        Bus.Attach(master = new(Bus, script, bench));
        Bus.Reschedule();
        if (pins?.Bus != Bus)
            return;
        supervisor!.Master = master;
        supervisor.BeginCall(script.DataBytes + 4 * script.Operations.Count());
    }

    /// <summary>Plays the whole script to a slave that needs no thread.</summary>
    public void PlayTo(BusDevice slave)
    {
        Bus.Attach(slave);
        Begin();
        while (!IsOver)
            Bus.AdvanceTo(Bus.NextEvent);
    }

    public override Run Run() =>
        SoFar(
            Attempt(() =>
            {
                driver.Play(this);
                return master!.Ending ?? supervisor!.Ending!;
            })
        );

    public override Run SoFar(Ending ending)
    {
        ending = supervisor?.Ending ?? ending;
        var trace = new Trace(
            script.Operations.Any(operation => operation.IsForAnother) ? WithBystander : Devices,
            [.. Bus.Samples],
            Bus.Now
        )
        {
            Calls = [new(Time.Zero, Bus.Now, [], ending)],
            Noise = master?.Noise ?? [],
        };
        return new(trace, supervisor?.Effort ?? default) { WasForced = ending == StackOverflow };
    }
}
