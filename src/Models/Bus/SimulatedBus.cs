namespace I2cConformance.Models;

/// <summary>A bus to build by hand: one master, and any number of devices. It keeps its whole trace. It is not for several threads.</summary>
public sealed class SimulatedBus
{
    readonly Bus bus = new();
    readonly Port port;
    readonly Pins pins;
    readonly List<Call> calls = [];
    readonly Dictionary<DeviceModel, Func<bool>?> connections = [];
    readonly IMessageMaster master;

    /// <summary>A bus with the reference master.</summary>
    public SimulatedBus(Mode mode = Mode.Standard)
        : this(pins => new ByteMaster(new Signalling(new OpenDrainPins(pins), Timing.For(Limits.Of(mode)))), mode) { }

    /// <summary>A bus with your own master.</summary>
    public SimulatedBus(Func<Pins, IByteMaster> master, Mode mode = Mode.Standard)
        : this(MasterDriver.Of(master).Create, mode) { }

    /// <inheritdoc cref="SimulatedBus(Func{Pins, IByteMaster}, Mode)"/>
    public SimulatedBus(Func<Pins, IMessageMaster> master, Mode mode = Mode.Standard)
    {
        var cost = new Bench().CallCost;
        (Mode, port, pins) = (
            mode,
            new(bus),
            new(bus, Simulation.MasterIndex, new CallSupervisor(bus, Patience.Full, cost), cost)
        );
        this.master = master(pins);
        Wait(Limits.Of(mode).Period);
    }

    public Mode Mode { get; }

    public Time Now => bus.Now;

    /// <summary>All that has happened. The devices share the row called <c>slave</c>.</summary>
    public Trace Trace => new(Simulation.Devices, [.. bus.Samples], bus.Now) { Calls = [.. calls] };

    internal Port Port => port;

    /// <summary>Puts a device on the bus, and gives it back.</summary>
    public T Attach<T>(T device)
        where T : DeviceModel => Attach(device, null);

    /// <summary>Puts a device on a channel of a switch that is already attached.</summary>
    public T Attach<T>(T device, Tca9548a behind, int channel)
        where T : DeviceModel
    {
        ArgumentOutOfRangeException.ThrowIfNegative(channel);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(channel, 7);
        return connections.TryGetValue(behind, out var upstream)
            ? Attach(device, () => (behind.Channels >> channel & 1) == 1 && upstream?.Invoke() != false)
            : throw new ArgumentException("Attach the switch first.", nameof(behind));
    }

    /// <summary>Leaves the bus idle.</summary>
    public void Wait(Time time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Time.Zero);
        bus.AdvanceTo(new(checked(bus.Now.Picoseconds + time.Picoseconds)));
    }

    /// <summary>Has the master make one transaction. The devices have seen its STOP when this returns.</summary>
    /// <exception cref="TimeoutException">The master hung.</exception>
    public Status Transfer(params IReadOnlyList<MessageBuffer> messages)
    {
        var began = bus.Now;
        pins.Supervisor.BeginCall(messages.Sum(message => message.Data.Length + 1));
        try
        {
            var status = master.Transfer(messages);
            calls.Add(
                new(
                    began,
                    bus.Now,
                    [.. messages.Select(message => new Request(message.Address, message.Direction, [.. message.Data]))],
                    new Ending.Returned(status)
                )
            );
            Wait(Pace.InternalHold + Pace.SpikeLimit);
            return status;
        }
        catch (TargetEndedException ended)
        {
            throw new TimeoutException($"The master {((Ending.Hung)ended.Ending).How}.");
        }
    }

    /// <summary>What the specification says of the trace so far.</summary>
    public Assessment Check() => Specification.Of(Mode).Check(Trace);

    T Attach<T>(T device, Func<bool>? isConnected)
        where T : DeviceModel
    {
        if (!connections.TryAdd(device, isConnected))
            throw new ArgumentException("The device is attached already.", nameof(device));
        bus.Attach(
            new SlaveEngine(port.Another(), Limits.Of(Mode), new ModelLogic(device, bus)) { IsConnected = isConnected }
        );
        return device;
    }
}
