using System.Runtime.InteropServices;
using StackTrace = System.Diagnostics.StackTrace;

namespace I2cConformance.Models;

/// <summary>Runs one scenario: a new master, the scripted slave and the bus between them.</summary>
internal sealed class Simulation
{
    public const int MasterIndex = 0, SlaveIndex = 1;

    public static readonly ValueList<Device> Devices = [new("master", Role.Master), new("slave", Role.Slave)];

    public static readonly Ending StackOverflow = new Ending.Crashed("stack overflow", "overflowed its stack");

    readonly Bus bus = new();
    readonly List<Call> calls = [];
    readonly Bench bench;
    readonly ScriptedSlave slave;
    readonly Supervisor supervisor;
    readonly Pins pins;
    (Time Began, ValueList<Message> Messages) pending;

    public Simulation(Bench bench, Patience patience)
    {
        this.bench = bench;
        slave = new ScriptedSlave(bus, bench.Limits);
        supervisor = new Supervisor(bus, slave, patience, bench.CallCost);
        pins = new Pins(bus, supervisor, bench.CallCost);
        bus.Attach(slave);
    }

    /// <inheritdoc cref="Pins.Progress"/>
    public long Progress => pins.Progress;

    /// <summary>For another thread to call, when the master's will never come back.</summary>
    public Run SoFar(Ending ending) =>
        Finished([.. CollectionsMarshal.AsSpan(calls), new(pending.Began, bus.Now, [.. pending.Messages.Select(message => message.AsRequest())], supervisor.Hang ?? ending)]);

    public Run Run(Driver driver, Scenario scenario)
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
        var ending = Attempt(call);
        ValueList<Request> requests =
            [.. messages.Select((message, i) => message.Direction == Direction.Read ? message.AsRequest() with { Data = [.. buffers![i].Data] } : message.AsRequest())];
        calls.Add(new(pending.Began, bus.Now, requests, supervisor.Hang ?? ending) { MaySplit = maySplit });
    }

    Ending Attempt(Func<Status> call)
    {
        try
        {
            // Any value outside the contract, such as a negative errno, says "failed".
            var status = call();
            return new Ending.Returned(!bench.Supports.Status ? null : Enum.IsDefined(status) ? status : Status.Error);
        }
        catch (TargetEndedException ended)
        {
            return ended.Ending;
        }
        catch (InsufficientExecutionStackException)
        {
            return StackOverflow;
        }
        catch (Exception error)
        {
            return new Ending.Crashed(error.GetType().Name, $"threw {error.GetType().Name}{Origin(error)}: {error.Message.TrimEnd('.')}");
        }
    }

    static string Origin(Exception error) =>
        new StackTrace(error).GetFrames().Select(frame => frame.GetMethod()).FirstOrDefault(method => method?.DeclaringType?.Assembly != typeof(object).Assembly) is { } thrower
            ? $" in {thrower.DeclaringType?.Name}.{thrower.Name}"
            : "";
}
