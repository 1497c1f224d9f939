namespace I2cConformance.Tests;

/// <summary>
/// Writes a trace edge by edge, with no use of the simulator. The usual times are slow and legal in every mode. Each
/// step changes the wave and returns it, so that steps chain: <c>new Wave().Start().Write(0xA0).Stop().Trace</c>.
/// </summary>
internal sealed class Wave
{
    // The indexes of the two devices in the trace.
    public const int Master = 0;
    public const int Slave = 1;

    /// <summary>A second master. A trace that uses it must be given a third device.</summary>
    public const int Rival = 2;

    readonly List<Sample> samples = [default];

    public Time Low { get; set; } = Time.Us(10);

    public Time High { get; set; } = Time.Us(10);

    /// <summary>How long after SCL's fall SDA moves. The slave never takes more than 400 ns.</summary>
    public Time Hold { get; set; } = Time.Ns(100);

    public Time StartHold { get; set; } = Time.Us(10);

    public Time StartSetup { get; set; } = Time.Us(10);

    public Time StopSetup { get; set; } = Time.Us(10);

    public Time BusFree { get; set; } = Time.Us(10);

    /// <summary>When the next edge comes.</summary>
    public Time Now { get; private set; } = Time.Us(20);

    /// <summary>What each device drove, with no calls.</summary>
    public Trace Trace => new([new("master", Role.Master), new("slave", Role.Slave)], [.. samples], Now + Time.Us(20));

    /// <summary>Only what an analyser would see: the levels of the lines, and not who drove them.</summary>
    public Trace BareLines => new([new("bus", Role.Unknown)], [.. samples.Select(AsOneDevice)], Trace.End);

    /// <summary>The trace as one call, in which the master was asked for these requests and ended so.</summary>
    public Trace AsCall(Ending ending, params ValueList<Request> requests) =>
        Trace with
        {
            Calls = [new(Time.Us(1), Now, requests, ending)],
        };

    public Trace AsCall(Status status, params ValueList<Request> requests) =>
        AsCall(new Ending.Returned(status), requests);

    public Wave Wait(Time time)
    {
        Now += time;
        return this;
    }

    public Wave Set(int device, Line line, Level level)
    {
        var sample = new Sample(Now, samples[^1].Drives.With(device, line, level));
        if (samples[^1].At == Now)
            samples[^1] = sample;
        else if (sample.Drives != samples[^1].Drives)
            samples.Add(sample);
        return this;
    }

    /// <summary>A device lets go of SCL if <paramref name="high"/>, and otherwise pulls it low.</summary>
    public Wave Scl(bool high, int device = Master) => Set(device, Line.Scl, high ? Level.Released : Level.Low);

    /// <summary>A device lets go of SDA if <paramref name="high"/>, and otherwise pulls it low.</summary>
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

    /// <summary>A whole clock. A side that is given false pulls SDA low in it.</summary>
    public Wave Clock(bool master = true, bool slave = true) => Rise(master, slave).Wait(High).Scl(false);

    /// <summary>Clocks out the lowest bits of a value, the most significant first, with no acknowledge.</summary>
    public Wave Bits(int value, int count = 8, int sender = Master)
    {
        for (var bit = count - 1; bit >= 0; bit--)
        {
            var isOne = ((value >> bit) & 1) == 1;
            Clock(master: sender != Master || isOne, slave: sender != Slave || isOne);
        }
        return this;
    }

    /// <summary>A byte from the master, and the slave's acknowledge.</summary>
    public Wave Write(int value, bool acked = true) => Bits(value).Clock(slave: !acked);

    /// <summary>A byte from the slave, and the master's acknowledge.</summary>
    public Wave Read(int value, bool acked) => Bits(value, sender: Slave).Clock(master: !acked);

    static Sample AsOneDevice(Sample sample)
    {
        var sclLow = (byte)(sample.Drives.Scl ? 0 : 1);
        var sdaLow = (byte)(sample.Drives.Sda ? 0 : 1);
        return sample with { Drives = new(sclLow, sdaLow, 0, 0) };
    }
}
