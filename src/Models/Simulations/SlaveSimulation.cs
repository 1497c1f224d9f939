namespace I2cConformance.Models;

/// <summary>
/// Runs one script: a new slave and the generated master. The <see cref="SlaveDriver"/> makes the slave and keeps time
/// moving, since the way to do that depends on the slave's interface.
/// </summary>
internal sealed class SlaveSimulation(SlaveDriver driver, Script script, Bench bench, Patience patience) : Simulation
{
    /// <summary>What is allowed for each operation's address, START, STOP and bus clear, counted in bytes.</summary>
    const int OverheadBytes = 4;

    /// <summary>Null until the slave has been reset.</summary>
    GeneratedMaster? master;

    // These stay null for one of the suite's own devices, which has no code to supervise.
    SlaveSupervisor? supervisor;
    Pins? pins;

    public Limits Limits { get; } = bench.DataLimits;

    /// <summary>Whether the master has ended its script, or has given up.</summary>
    public bool IsOver => master?.Ending is not null;

    public override long Progress => (pins?.Progress ?? 0) + Bus.Samples.Length;

    /// <summary>Makes the pins for the slave's code.</summary>
    /// <param name="bus">The simulation's bus, or an empty one if the code is only to have a clock.</param>
    public Pins PinsOn(Bus bus)
    {
        supervisor = new SlaveSupervisor(bus, patience, bench.CallCost);
        pins = new Pins(bus, SlaveIndex, supervisor, bench.CallCost);
        return pins;
    }

    /// <summary>Sets the master going. To be called once the slave has been reset.</summary>
    public void StartMaster()
    {
        master = new GeneratedMaster(Bus, script, bench);
        Bus.Attach(master);
        Bus.Reschedule();

        // Code that works the lines itself runs for the whole script, which therefore counts as one call.
        if (pins?.Bus == Bus)
            supervisor!.BeginScript(master, script.DataBytes + (OverheadBytes * script.Operations.Count()));
    }

    /// <summary>Plays the whole script to a slave that is driven by the bus's events.</summary>
    public void PlayTo(BusDevice slave)
    {
        Bus.Attach(slave);
        StartMaster();
        while (!IsOver)
            Bus.AdvanceTo(Bus.NextEvent);
    }

    public override Run Run()
    {
        var ending = Attempt(Play);
        return RunSoFar(ending);
    }

    public override Run RunSoFar(Ending ending)
    {
        var hasBystander = script.Operations.Any(operation => operation.IsForAnother);

        // A slave is not called as a master is. The trace has one call all the same, to say how the case ended.
        var wholeCase = new Call(Time.Zero, Bus.Now, Requests: [], supervisor?.Ending ?? ending);
        var trace = new Trace(hasBystander ? DevicesWithBystander : Devices, [.. Bus.Samples], Bus.Now)
        {
            Calls = [wholeCase],
            Noise = master?.Noise ?? [],
        };
        return Outcome(trace, supervisor?.Effort ?? default);
    }

    Ending Play()
    {
        driver.Play(this);
        return master!.Ending ?? supervisor!.Ending!;
    }
}
