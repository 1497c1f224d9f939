using System.Runtime.InteropServices;

namespace I2cConformance.Models;

/// <summary>Runs one scenario: a new master, the scripted slave and the bus between them.</summary>
internal sealed class MasterSimulation : Simulation
{
    readonly Bus bus = new();
    readonly List<Call> calls = [];
    readonly MasterDriver driver;
    readonly Scenario scenario;
    readonly Bench bench;
    readonly ScriptedSlave slave;
    readonly MasterSupervisor supervisor;
    readonly Pins pins;
    (Time Began, ValueList<Message> Messages) pending;

    public MasterSimulation(MasterDriver driver, Scenario scenario, Bench bench, Patience patience)
    {
        (this.driver, this.scenario, this.bench) = (driver, scenario, bench);
        slave = new ScriptedSlave(bus, bench.Limits);
        supervisor = new MasterSupervisor(bus, slave, patience, bench.CallCost);
        pins = new Pins(bus, MasterIndex, supervisor, bench.CallCost);
        bus.Attach(slave);
    }

    public override long Progress => pins.Progress;

    public override Run SoFar(Ending ending) =>
        Finished([.. CollectionsMarshal.AsSpan(calls), new(pending.Began, bus.Now, [.. pending.Messages.Select(message => message.AsRequest())], supervisor.Ending ?? ending)]);

    public override Run Run()
    {
        IMessageMaster? master = null;
        Invoke([], () =>
        {
            master = driver.Create(pins);
            return Status.Ok;
        });

        // The bus has been free for a while before the first transfer, whatever the reset did to it.
        bus.AdvanceTo(bus.Now + bench.Limits.Period);
        foreach (var transfer in scenario.Transfers.AsSpan())
        {
            if (master is null || calls[^1].Ending is not Ending.Returned)
                break;
            slave.Begin(transfer);
            var buffers = transfer.Messages.Select(BufferFor).ToArray();
            Invoke(transfer.Messages, () => master.Transfer(buffers), buffers, maySplit: driver.RegistersOnly && !bench.Supports.RepeatedStart);
            if (calls[^1].Ending is Ending.Returned)
                slave.Recover();
        }
        return Finished([.. calls]);
    }

    Run Finished(ValueList<Call> made) =>
        new(new Trace(Devices, [.. bus.Samples], bus.Now + bench.Limits.Period) { Calls = made }, supervisor.Effort) { WasForced = made[^1].Ending == StackOverflow };

    /// <summary>A read buffer starts as the opposite of what the slave will send, so that a bit never stored shows.</summary>
    static MessageBuffer BufferFor(Message message)
    {
        var data = message.Data.AsSpan().ToArray();
        if (message.Direction == Direction.Read)
            foreach (ref var value in data.AsSpan())
                value = (byte)~value;
        return new(message.Address, message.Direction, data);
    }

    void Invoke(ValueList<Message> messages, Func<Status> call, MessageBuffer[]? buffers = null, bool maySplit = false)
    {
        pending = (bus.Now, messages);
        supervisor.BeginCall(messages.Sum(message => message.Data.Count + 1));
        var ending = Attempt(() => Reported(call()));
        ValueList<Request> requests =
            [.. messages.Select((message, i) => message.Direction == Direction.Read ? message.AsRequest() with { Data = [.. buffers![i].Data] } : message.AsRequest())];
        calls.Add(new(pending.Began, bus.Now, requests, supervisor.Ending ?? ending) { MaySplit = maySplit, PortChange = pins.PortChange });
    }

    // Any value outside the contract, such as a negative errno, says "failed".
    Ending.Returned Reported(Status status) => new(!bench.Supports.Status ? null : Enum.IsDefined(status) ? status : Status.Error);
}
