using System.Collections.Immutable;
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
    readonly RivalMaster? rival;
    readonly Blocker? blocker;
    (Time Began, ValueList<Message> Messages) pending;

    public MasterSimulation(MasterDriver driver, Scenario scenario, Bench bench, Patience patience)
    {
        (this.driver, this.scenario, this.bench) = (driver, scenario, bench);
        slave = new ScriptedSlave(
            bus,
            bench.DataLimits,
            hasRival: scenario.Transfers.Any(transfer => transfer.Rival is not null)
        );
        supervisor = new MasterSupervisor(bus, slave, patience, bench.CallCost);
        pins = new Pins(bus, MasterIndex, supervisor, bench.CallCost) { UsesPec = bench.Supports.Pec };
        bus.Attach(slave);
        if (scenario.Transfers.Any(transfer => transfer.Rival is not null))
            bus.Attach(rival = new(bus, bench.Limits));
        if (scenario.Transfers.Any(transfer => transfer.IsBlocked))
            bus.Attach(blocker = new(bus));
    }

    public override long Progress => pins.Progress;

    public override Run SoFar(Ending ending) =>
        Finished(
            [
                .. CollectionsMarshal.AsSpan(calls),
                new(
                    pending.Began,
                    bus.Now,
                    [.. pending.Messages.Select(message => message.AsRequest())],
                    supervisor.Ending ?? ending
                ),
            ],
            [.. bus.Samples]
        );

    public override Run Run()
    {
        IMessageMaster? master = null;
        Invoke(null, () =>
        {
            master = driver.Create(pins);
            return Status.Ok;
        });

        // The bus has been free for a while before the first transfer, whatever the reset did to it.
        bus.AdvanceTo(bus.Now + bench.Limits.Period);
        foreach (var transfer in scenario.Transfers.AsSpan())
            if (master is not null && calls[^1].Ending is Ending.Returned)
                Play(master, transfer);
        return Finished([.. calls], bus.TakeSamples());
    }

    void Play(IMessageMaster master, Transfer transfer)
    {
        var handover = new Handover(transfer, bench.Supports);
        if (transfer.Rival is { Entry: Entry.Earlier } earlier)
            LetPass(earlier, transfer.Messages[0]);
        if (calls[^1].Ending is not Ending.Returned)
            return;
        slave.Begin(transfer.IsBlocked ? handover.Wire with { Stuck = null } : handover.Wire);
        if (transfer.IsBlocked)
            Block(transfer);
        if (transfer.Rival is { Entry: not Entry.Earlier } second)
            rival!.Begin(second, transfer.Messages[0]);
        bus.Lag = transfer.Slope is var (rise, threshold) ? PullUp.TimeTo(threshold, rise) : Time.Zero;
        Invoke(handover, () => master.Transfer(handover.Buffers));
        if (calls[^1].Ending is not Ending.Returned)
            return;
        if (transfer.Rival is not null)
            Outwait(rival!);
        slave.Recover();
        if (transfer.IsBlocked)
            Block(null);
    }

    /// <summary>Another master's whole transaction, which the slave has no part in.</summary>
    void LetPass(Rival earlier, Message message)
    {
        slave.Begin(new([]));
        rival!.Begin(earlier, message);
        Idle(rival.Length);
    }

    void Outwait(RivalMaster other)
    {
        if (other.IsUnderWay && driver.Idle is not null)
            Idle(other.Length);
        other.Finish();
    }

    void Idle(Time length)
    {
        if (driver.Idle is not { } idle)
            bus.AdvanceTo(bus.Now + length);
        else
            Invoke(null, () =>
            {
                idle(length);
                return Status.Ok;
            });
    }

    void Block(Transfer? transfer)
    {
        bus.AdvanceTo(bus.Now + bench.Limits.Period);
        if (transfer is null)
            blocker!.End();
        else
            blocker!.Begin(transfer);
        bus.AdvanceTo(bus.Now + bench.Limits.Period);
    }

    Run Finished(ValueList<Call> made, ImmutableArray<Sample> samples) =>
        new(
            new Trace(
                rival is not null ? WithRival
                    : blocker is not null ? WithBystander
                    : Devices,
                samples,
                bus.Now + bench.Limits.Period
            )
            {
                Calls = made,
            },
            supervisor.Effort
        )
        {
            WasForced = made[^1].Ending == StackOverflow,
        };

    void Invoke(Handover? handover, Func<Status> call)
    {
        pending = (bus.Now, handover?.Wire.Messages ?? []);
        supervisor.BeginCall(pending.Messages.Sum(message => message.Data.Count + 1));
        var ending = Attempt(() => Reported(call()));
        calls.Add(
            new(pending.Began, bus.Now, handover?.Requests ?? [], supervisor.Ending ?? ending)
            {
                MaySplit = driver.RegistersOnly && !bench.Supports.RepeatedStart,
                PortChange = pins.PortChange,
            }
        );
    }

    // Any value outside the contract, such as a negative errno, says "failed".
    Ending.Returned Reported(Status status) =>
        new(
            !bench.Supports.Status ? null
            : Enum.IsDefined(status) ? status
            : Status.Error
        );
}
