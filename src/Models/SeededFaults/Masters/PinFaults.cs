namespace I2cConformance.Models;

// Each class overrides one member of OpenDrainPins, the reference master's first layer.

/// <summary>Waits for a line for ever, where it should give up at a time-out.</summary>
internal sealed class NoTimeoutPins(Pins pins) : OpenDrainPins(pins)
{
    public override bool AwaitHigh(Line line)
    {
        while (!IsHigh(line))
            Wait(Time.Us(10));
        return true;
    }
}

/// <summary>Gives up on a line after 10 ms, where SMBus has it wait for 25.</summary>
internal sealed class ShortTimeoutPins(Pins pins) : OpenDrainPins(pins)
{
    protected override Time Timeout => Time.Ms(10);
}

/// <summary>Drives SDA high, where it should only let go of it.</summary>
internal sealed class PushPullSdaPins(Pins pins) : OpenDrainPins(pins)
{
    readonly Pins rawPins = pins;

    public override void Set(Line line, bool high)
    {
        if (line == Line.Sda && high)
            rawPins.Drive(Line.Sda, Level.High);
        else
            base.Set(line, high);
    }
}
