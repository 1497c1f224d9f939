namespace I2cConformance.Models;

// Each class changes one step of the reference master's two lower layers. BuiltInMasters says what each stands for.

internal sealed class FreeRunningDivider(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    const int TicksToTimeout = 5_000;

    public override bool HighPhase(Time length)
    {
        Pins.Set(Line.Scl, high: true);
        for (var tick = 0; tick < TicksToTimeout; tick++)
        {
            Pins.Wait(length);
            if (Pins.IsHigh(Line.Scl))
                return true;
        }
        return GiveUp();
    }
}

internal sealed class DelayThenWait(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    public override bool HighPhase(Time length)
    {
        Pins.Set(Line.Scl, high: true);
        Pins.Wait(length);
        return Pins.AwaitHigh(Line.Scl) || GiveUp();
    }
}

internal sealed class WaitsOnlyWhenReading(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    bool reading;

    public override bool? ReadBit()
    {
        reading = true;
        var bit = base.ReadBit();
        reading = false;
        return bit;
    }

    public override bool HighPhase(Time length)
    {
        if (reading)
            return base.HighPhase(length);
        Pins.Set(Line.Scl, high: true);
        Pins.Wait(length);
        return true;
    }
}

internal sealed class SwallowsTimeout(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    protected override bool GiveUp() => true;
}

internal sealed class KeepsSdaAfterTimeout(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    protected override bool GiveUp() => false;
}

internal sealed class RetriesByRecursion(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    int depth;

    public override bool Start()
    {
        if (Pins.IsHigh(Line.Sda))
            return base.Start();

        // The count keeps the compiler from turning the recursion into a loop.
        depth++;
        return Start() & depth-- > 0;
    }
}

internal sealed class NoTimeoutPins(Pins pins) : OpenDrainPins(pins)
{
    public override bool AwaitHigh(Line line)
    {
        while (!IsHigh(line))
            Wait(Time.Us(10));
        return true;
    }
}

internal sealed class PushPullSdaPins(Pins pins) : OpenDrainPins(pins)
{
    readonly Pins pins = pins;

    public override void Set(Line line, bool high) =>
        pins.Drive(
            line,
            !high ? Level.Low
                : line == Line.Sda ? Level.High
                : Level.Released
        );
}
