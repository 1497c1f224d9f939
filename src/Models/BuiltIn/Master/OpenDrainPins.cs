namespace I2cConformance.Models;

/// <summary>The reference master's first layer: two open-drain pins and a timer.</summary>
internal class OpenDrainPins(Pins pins)
{
    /// <summary>SMBus's figure. I2C itself sets none.</summary>
    protected virtual Time Timeout => Time.Ms(25);

    public Time Now => pins.Now();

    public virtual void Set(Line line, bool high) => pins.Drive(line, high ? Level.Released : Level.Low);

    public bool IsHigh(Line line) => pins.Read(line);

    public void Wait(Time time) => pins.Delay(time);

    /// <summary>False if the line is still low at the time-out.</summary>
    public virtual bool AwaitHigh(Line line)
    {
        if (IsHigh(line))
            return true;
        var deadline = pins.Now() + Timeout;
        while (!IsHigh(line))
            if (pins.Now() > deadline)
                return false;
        return true;
    }
}
