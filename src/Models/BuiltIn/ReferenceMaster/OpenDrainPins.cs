namespace I2cConformance.Models;

/// <summary>
/// The reference master's first layer: two open-drain pins and a timer. Every call takes simulated time, a read too, so
/// the number and order of the calls that the upper layers make decide the waveform.
/// </summary>
internal class OpenDrainPins(Pins pins)
{
    public Time Now => pins.Now();

    /// <summary>How long to wait for a line to rise. This is SMBus's figure, since I2C itself sets none.</summary>
    protected virtual Time Timeout => Time.Ms(25);

    public virtual void Set(Line line, bool high) => pins.Drive(line, high ? Level.Released : Level.Low);

    public bool IsHigh(Line line) => pins.Read(line);

    public void Wait(Time time) => pins.Delay(time);

    /// <summary>Waits for a line to be high. False if it is still low at the time-out.</summary>
    public virtual bool AwaitHigh(Line line)
    {
        if (IsHigh(line))
            return true;

        var deadline = pins.Now() + Timeout;
        while (!IsHigh(line))
        {
            if (pins.Now() > deadline)
                return false;
        }

        return true;
    }

    /// <summary>Waits for SCL to be high, and then for SDA. False if either is still low at its time-out.</summary>
    public bool AwaitBothHigh()
    {
        var sclRose = AwaitHigh(Line.Scl);
        if (!sclRose)
            return false;
        return AwaitHigh(Line.Sda);
    }
}
