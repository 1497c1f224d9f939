using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace I2cConformance.Models;

/// <summary>Runs one scenario: a new master, the scripted slave, and any rival or blocker that it calls for.</summary>
internal sealed class MasterSimulation : Simulation
{
    readonly MasterDriver driver;
    readonly Scenario scenario;
    readonly Capabilities supports;
    readonly Time period;
    readonly ScriptedSlave slave;
    readonly RivalMaster? rival;
    readonly Blocker? blocker;
    readonly MasterSupervisor supervisor;
    readonly Pins pins;

    /// <summary>The calls that have ended. The first is the master's reset.</summary>
    readonly List<Call> calls = [];

    // The call that is under way, for the trace to show if it never ends.
    Time callBegan;
    ValueList<Message> callMessages;

    public MasterSimulation(MasterDriver driver, Scenario scenario, Bench bench, Patience patience)
    {
        this.driver = driver;
        this.scenario = scenario;
        supports = bench.Supports;
        period = bench.Limits.Period;
        slave = new ScriptedSlave(Bus, bench.DataLimits, scenario.HasRival);
        supervisor = new MasterSupervisor(Bus, slave, patience, bench.CallCost);
        pins = new Pins(Bus, MasterIndex, supervisor, bench.CallCost) { UsesPec = supports.Pec };

        Bus.Attach(slave);
        if (scenario.HasRival)
        {
            rival = new RivalMaster(Bus, bench.Limits);
            Bus.Attach(rival);
        }
        if (scenario.HasBlocker)
        {
            blocker = new Blocker(Bus);
            Bus.Attach(blocker);
        }
    }

    public override long Progress => pins.Progress;

    /// <summary>False once the master has crashed or hung, which ends the case.</summary>
    bool LastCallReturned => calls[^1].Ending is Ending.Returned;

    ValueList<Device> DevicesOnBus
    {
        get
        {
            if (rival is not null)
                return DevicesWithRival;
            return blocker is not null ? DevicesWithBystander : Devices;
        }
    }

    public override Run Run()
    {
        var master = ResetMaster();

        // The bus has been free for a while before the first transfer, whatever the reset did to it.
        Bus.AdvanceBy(period);
        foreach (var transfer in scenario.Transfers.AsSpan())
        {
            if (master is null || !LastCallReturned)
                break;
            Play(master, transfer);
        }
        return OutcomeOf([.. calls], Bus.TakeSamples());
    }

    public override Run RunSoFar(Ending ending)
    {
        var requests = callMessages.Map(message => message.AsRequest());
        var unfinished = new Call(callBegan, Bus.Now, requests, supervisor.Ending ?? ending);

        // The target's thread may still be running, and a list's enumerator would throw if it added a call.
        return OutcomeOf([.. CollectionsMarshal.AsSpan(calls), unfinished], [.. Bus.Samples]);
    }

    /// <summary>Null if making the master crashed or hung.</summary>
    IMessageMaster? ResetMaster()
    {
        IMessageMaster? master = null;
        CallOutsideTransfer(() => master = driver.Create(pins));
        return master;
    }

    void Play(IMessageMaster master, Transfer transfer)
    {
        var buffers = new TransferBuffers(transfer, supports);
        if (transfer.Rival is { Entry: RivalEntry.Earlier } earlier)
            LetRivalGoFirst(earlier, transfer.Messages[0]);
        if (!LastCallReturned)
            return;

        PreparePartners(transfer, buffers.OnWire);
        CallMaster(buffers, () => master.Transfer(buffers.Messages));
        if (LastCallReturned)
            FreeBus(transfer);
    }

    /// <summary>Plays the rival's whole transaction. The slave has no part in it.</summary>
    void LetRivalGoFirst(Rival earlier, Message contested)
    {
        slave.Begin(new Transfer([]));
        rival!.Begin(earlier, contested);
        WaitBetweenCalls(rival.LongestTransaction);
    }

    void PreparePartners(Transfer transfer, Transfer onWire)
    {
        if (transfer.HasBlocker)
        {
            // The blocker holds the line, so the slave must not hold it too.
            slave.Begin(onWire with { Stuck = null });
            Bus.AdvanceBy(period);
            blocker!.Begin(transfer);
            Bus.AdvanceBy(period);
        }
        else
        {
            slave.Begin(onWire);
        }

        if (transfer.Rival is { Entry: not RivalEntry.Earlier } contender)
            rival!.Begin(contender, transfer.Messages[0]);
        Bus.RiseDelay = transfer.Slope?.TimeToThreshold ?? Time.Zero;
    }

    /// <summary>Has every partner finish what it is doing and let go of the lines.</summary>
    void FreeBus(Transfer transfer)
    {
        if (transfer.Rival is not null)
            LetRivalFinish(rival!);
        slave.Recover();
        if (transfer.HasBlocker)
        {
            Bus.AdvanceBy(period);
            blocker!.End();
            Bus.AdvanceBy(period);
        }
    }

    void LetRivalFinish(RivalMaster unfinished)
    {
        if (unfinished.IsUnderWay && driver.Idle is not null)
            WaitBetweenCalls(unfinished.LongestTransaction);
        unfinished.Finish();
    }

    /// <summary>Lets time pass. A master in hardware keeps watching the bus meanwhile, and software does not.</summary>
    void WaitBetweenCalls(Time length)
    {
        if (driver.Idle is { } idle)
            CallOutsideTransfer(() => idle(length));
        else
            Bus.AdvanceBy(length);
    }

    void CallOutsideTransfer(Action call) => CallMaster(buffers: null, () =>
        {
            call();
            return Status.Ok;
        });

    /// <summary>Makes one call into the master, and records how it ended.</summary>
    void CallMaster(TransferBuffers? buffers, Func<Status> call)
    {
        callBegan = Bus.Now;
        callMessages = buffers?.OnWire.Messages ?? [];
        supervisor.BeginCall(callMessages.Sum(message => message.Data.Count + 1));
        var ending = Attempt(() => new Ending.Returned(AsReported(call())));

        var requests = buffers?.Requests() ?? [];
        var ended = new Call(callBegan, Bus.Now, requests, supervisor.Ending ?? ending)
        {
            MaySplit = driver.RegistersOnly && !supports.RepeatedStart,
            PortChange = pins.PortChange,
        };
        calls.Add(ended);
    }

    /// <summary>Null from a master whose result means nothing.</summary>
    Status? AsReported(Status status)
    {
        if (!supports.Status)
            return null;

        // Any value outside the contract, such as a negative errno, says "failed".
        return Enum.IsDefined(status) ? status : Status.Error;
    }

    Run OutcomeOf(ValueList<Call> made, ImmutableArray<Sample> samples)
    {
        var trace = new Trace(DevicesOnBus, samples, Bus.Now + period) { Calls = made };
        return Outcome(trace, supervisor.Effort);
    }
}
