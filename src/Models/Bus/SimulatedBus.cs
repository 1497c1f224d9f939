namespace I2cConformance.Models;

/// <summary>
/// A bus that you build and work by hand, with one master and any number of device models. Use it to test code that
/// talks to a device, or a master against models of real parts.
/// </summary>
/// <remarks>It keeps its whole trace in memory, and it is not safe to use from several threads.</remarks>
public sealed class SimulatedBus
{
    const int LastChannel = 7;

    /// <summary>How long a device takes to be sure of a STOP, through its input filters.</summary>
    static readonly Time TimeToSeeStop = Pace.InternalHold + Pace.SpikeLimit;

    readonly Bus bus = new();
    readonly Supervisor supervisor;
    readonly IMessageMaster master;
    readonly List<Call> calls = [];

    /// <summary>For each device, a test of whether the switches before it are set to it. Null with no switch.</summary>
    readonly Dictionary<DeviceModel, Func<bool>?> connections = [];

    /// <summary>Makes a bus with the suite's conforming master.</summary>
    /// <param name="mode">The speed mode of the master and of the devices.</param>
    public SimulatedBus(Mode mode = Mode.Standard)
        : this(pins => ReferenceMaster(pins, mode), mode) { }

    /// <summary>Makes a bus with your own master.</summary>
    /// <param name="master">Makes the master over its pins. It is called once.</param>
    /// <param name="mode">The speed mode that the devices keep, and that <see cref="Check"/> judges by.</param>
    public SimulatedBus(Func<Pins, IByteMaster> master, Mode mode = Mode.Standard)
        : this(MasterDriver.Of(master).Create, mode) { }

    /// <inheritdoc cref="SimulatedBus(Func{Pins, IByteMaster}, Mode)"/>
    public SimulatedBus(Func<Pins, IMessageMaster> master, Mode mode = Mode.Standard)
    {
        var callCost = new Bench().CallCost;
        Mode = mode;
        Port = new SlavePort(bus);
        supervisor = new CallSupervisor(bus, Patience.Full, callCost);
        this.master = master(new Pins(bus, Simulation.MasterIndex, supervisor, callCost));
        Wait(Limits.Of(mode).Period);
    }

    /// <summary>The speed mode that the bus was made with.</summary>
    public Mode Mode { get; }

    /// <summary>The simulated time since the bus was made.</summary>
    public Time Now => bus.Now;

    /// <summary>A copy of all that has happened so far. The devices appear as one, called <c>slave</c>.</summary>
    public Trace Trace => new(Simulation.Devices, [.. bus.Samples], bus.Now) { Calls = [.. calls] };

    internal SlavePort Port { get; }

    /// <summary>Puts a device on the bus.</summary>
    /// <returns>The same device.</returns>
    /// <exception cref="ArgumentException">The device is attached already.</exception>
    public T Attach<T>(T device)
        where T : DeviceModel
    {
        Connect(device, isConnected: null);
        return device;
    }

    /// <summary>Puts a device behind a switch, where it hears the bus only while its channel is on.</summary>
    /// <param name="device">The device to attach.</param>
    /// <param name="behind">A switch that is attached already.</param>
    /// <param name="channel">The switch's channel, from 0 to 7.</param>
    /// <returns>The same device.</returns>
    /// <exception cref="ArgumentException">The switch is not attached, or the device is attached already.</exception>
    public T Attach<T>(T device, Tca9548a behind, int channel)
        where T : DeviceModel
    {
        ArgumentOutOfRangeException.ThrowIfNegative(channel);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(channel, LastChannel);
        if (!connections.TryGetValue(behind, out var isSwitchConnected))
            throw new ArgumentException("Attach the switch first.", nameof(behind));
        Connect(device, IsConnected);
        return device;

        bool IsConnected()
        {
            var isChannelOn = (behind.Channels & (1 << channel)) != 0;
            return isChannelOn && (isSwitchConnected is null || isSwitchConnected());
        }
    }

    /// <summary>Leaves the bus idle for some simulated time, for instance while an EEPROM writes.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative.</exception>
    public void Wait(Time time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Time.Zero);
        var end = checked(bus.Now.Picoseconds + time.Picoseconds);
        bus.AdvanceTo(new Time(end));
    }

    /// <summary>Has the master make one transaction. The devices have seen its STOP when this returns.</summary>
    /// <param name="messages">They are joined by repeated STARTs. The buffer of each read is filled in place.</param>
    /// <returns>What the master reported.</returns>
    /// <exception cref="TimeoutException">The master hung.</exception>
    public Status Transfer(params IReadOnlyList<MessageBuffer> messages)
    {
        var began = bus.Now;
        supervisor.BeginCall(messages.Sum(message => message.Data.Length + 1));
        try
        {
            var status = master.Transfer(messages);
            calls.Add(new Call(began, bus.Now, [.. messages.Select(AsRequest)], new Ending.Returned(status)));
            Wait(TimeToSeeStop);
            return status;
        }
        catch (TargetEndedException ended)
        {
            var hung = (Ending.Hung)ended.Ending;
            throw new TimeoutException($"The master {hung.How}.");
        }
    }

    /// <summary>Judges the trace so far by the built-in rules, with the limits of <see cref="Mode"/>.</summary>
    public Assessment Check() => Specification.Of(Mode).Check(Trace);

    static ByteMaster ReferenceMaster(Pins pins, Mode mode) =>
        new(new Signalling(new OpenDrainPins(pins), MasterTiming.For(Limits.Of(mode))));

    static Request AsRequest(MessageBuffer message) => new(message.Address, message.Direction, [.. message.Data]);

    void Connect(DeviceModel device, Func<bool>? isConnected)
    {
        if (connections.ContainsKey(device))
            throw new ArgumentException("The device is attached already.", nameof(device));
        connections.Add(device, isConnected);
        var logic = new ModelDevice(device, bus);
        bus.Attach(new SlaveEngine(Port.Another(), Limits.Of(Mode), logic) { IsConnected = isConnected });
    }
}
