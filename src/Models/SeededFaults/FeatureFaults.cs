namespace I2cConformance.Models;

// Each is the reference master with one thing changed in one of its optional features.

internal sealed class StartsOnHighLines(OpenDrainPins pins, Timing timing) : SharedSignalling(pins, timing)
{
    protected override bool AwaitFreeBus()
    {
        Pins.Wait(Timing.BusFree);
        return Pins.AwaitHigh(Line.Scl) && Pins.AwaitHigh(Line.Sda);
    }
}

internal sealed class KeepsItsOwnHighPhase(OpenDrainPins pins, Timing timing)
    : SharedSignalling(pins, timing with { High = timing.High * 4 })
{
    protected override void EndHighPhase(Time length)
    {
        Pins.Wait(length);
        Pins.Set(Line.Scl, high: false);
    }
}

internal sealed class NeverLoses(OpenDrainPins pins, Timing timing) : SharedSignalling(pins, timing)
{
    protected override bool Loses(bool sent, bool seen) => false;
}

internal sealed class TakesStopForLoss(OpenDrainPins pins, Timing timing) : SharedSignalling(pins, timing)
{
    protected override bool AwaitFreeBus()
    {
        var began = Pins.Now;
        var isFree = base.AwaitFreeBus();
        HasLost = isFree && Pins.Now - began > Timing.BusFree * 3;
        return isFree && !HasLost;
    }
}

internal sealed class TakesItsTime(Signalling signals, Bench bench) : FullMaster(signals, bench)
{
    public override Status Write(byte value)
    {
        Signals.Pins.Wait(Time.Ms(11));
        return base.Write(value);
    }
}

internal sealed class ShortTimeoutPins(Pins pins) : OpenDrainPins(pins)
{
    protected override Time Timeout => Time.Ms(10);
}

internal sealed class NeverClears(Signalling signals, Bench bench) : FullMaster(signals, bench)
{
    protected override void ClearBus() { }
}

internal sealed class TrustsItsStop(Signalling signals, Bench bench) : FullMaster(signals, bench)
{
    public override Status Stop() => base.Stop() is var status && status == Status.Error ? Status.Ok : status;
}

/// <summary>Reads from a 10-bit address as it would from a 7-bit one, with no write to select the slave.</summary>
internal sealed class ReadsWithoutSelecting(IMessageMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages) =>
        master.Transfer([
            .. messages.Select(message =>
                message is { IsTenBit: true, Direction: Direction.Read }
                    ? new(FirstByte.PrefixOf(message.Address), Direction.Read, message.Data)
                    : message
            ),
        ]);
}

/// <summary>Follows the general call's address with the byte that is not allowed.</summary>
internal sealed class PadsGeneralCall(IMessageMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages) =>
        master.Transfer([
            .. messages.Select(message =>
                message is { Address: 0, IsTenBit: false, Data: [_, .. var rest] }
                    ? message with
                    {
                        Data = [0, .. rest],
                    }
                    : message
            ),
        ]);
}
