namespace I2cConformance.Tests;

/// <summary>Writes a trace edge by edge, with no use of the simulator. The usual times are slow and legal in every mode.</summary>
internal sealed class Wave
{
    public const int Master = 0,
        Slave = 1;

    readonly List<Sample> samples = [default];
    Time now = Time.Us(20);

    public Time Low { get; set; } = Time.Us(10);

    public Time High { get; set; } = Time.Us(10);

    public Time Hold { get; set; } = Time.Ns(100);

    public Time StartHold { get; set; } = Time.Us(10);

    public Time StartSetup { get; set; } = Time.Us(10);

    public Time StopSetup { get; set; } = Time.Us(10);

    public Time BusFree { get; set; } = Time.Us(10);

    public Time Now => now;

    public Trace Trace => new([new("master", Role.Master), new("slave", Role.Slave)], [.. samples], now + Time.Us(20));

    /// <summary>Only what an analyser would see.</summary>
    public Trace Lines =>
        new(
            [new("bus", Role.Unknown)],
            [
                .. samples.Select(sample =>
                    sample with
                    {
                        Drives = new(Bit(!sample.Drives.Scl), Bit(!sample.Drives.Sda), 0, 0),
                    }
                ),
            ],
            Trace.End
        );

    /// <summary>The trace as one call.</summary>
    public Trace Asked(Ending ending, params ValueList<Request> requests) =>
        Trace with
        {
            Calls = [new(Time.Us(1), now, requests, ending)],
        };

    public Trace Asked(Status status, params ValueList<Request> requests) =>
        Asked(new Ending.Returned(status), requests);

    public Wave Wait(Time time)
    {
        now += time;
        return this;
    }

    public Wave Set(int device, Line line, Level level)
    {
        var sample = new Sample(now, samples[^1].Drives.With(device, line, level));
        if (samples[^1].At == now)
            samples[^1] = sample;
        else if (sample.Drives != samples[^1].Drives)
            samples.Add(sample);
        return this;
    }

    public Wave Scl(bool high, int device = Master) => Set(device, Line.Scl, high ? Level.Released : Level.Low);

    public Wave Sda(bool high, int device = Master) => Set(device, Line.Sda, high ? Level.Released : Level.Low);

    public Wave Start() => Sda(false).Wait(StartHold).Scl(false);

    public Wave Restart() => Rise().Wait(StartSetup).Start();

    public Wave Stop() => Rise(master: false).Wait(StopSetup).Sda(true).Wait(BusFree);

    /// <summary>A low phase in which each side puts its level on SDA, up to the master letting go of SCL.</summary>
    public Wave Rise(bool master = true, bool slave = true)
    {
        var slaveHold = Time.Min(Hold, Time.Ns(400));
        return Wait(slaveHold).Sda(slave, Slave).Wait(Hold - slaveHold).Sda(master).Wait(Low - Hold).Scl(true);
    }

    public Wave Clock(bool master = true, bool slave = true) => Rise(master, slave).Wait(High).Scl(false);

    public Wave Bits(int value, int count = 8, int sender = Master)
    {
        for (var bit = count - 1; bit >= 0; bit--)
            Clock(sender != Master || (value >> bit & 1) == 1, sender != Slave || (value >> bit & 1) == 1);
        return this;
    }

    public Wave Write(int value, bool acked = true) => Bits(value).Clock(slave: !acked);

    public Wave Read(int value, bool acked) => Bits(value, sender: Slave).Clock(master: !acked);

    static byte Bit(bool set) => set ? (byte)1 : (byte)0;
}
