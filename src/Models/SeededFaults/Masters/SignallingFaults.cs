namespace I2cConformance.Models;

// Each class changes one step of Signalling, the reference master's second layer.

/// <summary>
/// Looks at SCL only once in each high time, and ends the high phase as soon as it sees it high. It should start
/// counting when SCL rises.
/// </summary>
internal sealed class FreeRunningDivider(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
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

        return OnStretchTimeout();
    }
}

/// <summary>Counts its high time and then waits for SCL, where it should wait first.</summary>
internal sealed class DelayThenWait(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
{
    public override bool HighPhase(Time length)
    {
        Pins.Set(Line.Scl, high: true);
        Pins.Wait(length);
        var sclRose = Pins.AwaitHigh(Line.Scl);
        if (!sclRose)
            return OnStretchTimeout();
        return true;
    }
}

/// <summary>Waits out a stretch only when it reads a bit, where it should in every high phase.</summary>
internal sealed class WaitsOnlyWhenReading(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
{
    bool isReading;

    public override bool? ReadBit()
    {
        isReading = true;
        var bit = base.ReadBit();
        isReading = false;
        return bit;
    }

    public override bool HighPhase(Time length)
    {
        if (isReading)
            return base.HighPhase(length);

        Pins.Set(Line.Scl, high: true);
        Pins.Wait(length);
        return true;
    }
}

/// <summary>Says that a high phase worked when it timed out.</summary>
internal sealed class SwallowsTimeout(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
{
    protected override bool OnStretchTimeout() => true;
}

/// <summary>Reports a time-out without letting go of SDA.</summary>
internal sealed class KeepsSdaAfterTimeout(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
{
    protected override bool OnStretchTimeout() => false;
}

/// <summary>Calls itself while SDA is low, where it should wait with a time-out.</summary>
internal sealed class RetriesByRecursion(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
{
    /// <summary>Counting down after the call keeps the compiler from turning the recursion into a loop.</summary>
    public int Depth { get; private set; }

    public override bool Start()
    {
        if (Pins.IsHigh(Line.Sda))
            return base.Start();

        Depth++;
        var worked = Start();
        Depth--;
        return worked;
    }
}
