namespace I2cConformance.Tests;

/// <summary>Traffic that uses an optional feature, for the tests of its rule and of captures that have it.</summary>
internal static class FeatureWaves
{
    /// <summary>The slave at 0x50 has acknowledged a write, with the hold time that SMBus asks for.</summary>
    public static Wave SmbusAddressed => SmbusWave().Start().Write(0xA0);

    /// <summary>A read of one byte from the slave at 0x2A5.</summary>
    public static Wave TenBitRead =>
        new Wave().Start().Write(0xF4).Write(0xA5).Restart().Write(0xF5).Read(1, acked: false).Stop();

    /// <summary>An idle bus, whose devices keep the hold time that SMBus asks for.</summary>
    public static Wave SmbusWave() => new() { Hold = Time.Ns(300) };

    /// <summary>A read of a device ID that goes on to a fourth byte, which should repeat the first, 0x12.</summary>
    public static Trace DeviceIdRead(int fourth)
    {
        var wave = new Wave().Start().Write(0xF8).Write(0xA0).Restart().Write(0xF9);
        wave.Read(0x12, acked: true).Read(0x34, acked: true).Read(0x56, acked: true);
        return wave.Read(fourth, acked: false).Stop().BareLines;
    }

    /// <summary>A write of one byte, whose fourth clock comes after a pause and has this high phase.</summary>
    public static Trace OddClock(Time pause, Time high)
    {
        var wave = SmbusAddressed.Bits(0, 3).Wait(pause).Rise(master: false).Wait(high).Scl(false);
        return wave.Bits(0, 4).Clock(slave: false).Stop().Trace;
    }

    /// <summary>A write of one byte, in which the master pauses twice with SCL low.</summary>
    public static Wave TwoPauses(Time each) =>
        SmbusAddressed.Bits(0, 3).Wait(each).Bits(0, 2).Wait(each).Bits(0, 3).Clock(slave: false).Stop();

    /// <summary>The example in the MLX90614's data sheet, whose right packet error code is 0x30.</summary>
    public static Trace WordRead(int code, Wave? wave = null)
    {
        wave ??= new Wave();
        wave.Start().Write(0xB4).Write(0x07).Restart().Write(0xB5);
        return wave.Read(0xD2, acked: true).Read(0x3A, acked: true).Read(code, acked: false).Stop().Trace;
    }
}
