namespace I2cConformance.Tests;

/// <summary>The beginnings of traffic, and the requests, that many tests of the specification share.</summary>
internal static class CommonWaves
{
    /// <summary>How long a low or a high phase of a <see cref="Wave"/> usually lasts.</summary>
    public static Time PhaseTime => Time.Us(10);

    /// <summary>Long enough for a master to time out.</summary>
    public static Time LongWait => Time.Ms(30);

    /// <summary>A write of no bytes to 0x50.</summary>
    public static Request Probe => new(0x50, Direction.Write, []);

    public static Request WriteOneByte => Probe with { Data = [1] };

    public static Wave Idle => new Wave().Wait(PhaseTime);

    /// <summary>The slave at 0x50 has acknowledged a write.</summary>
    public static Wave Addressed => new Wave().Start().Write(0xA0);

    /// <summary>The slave at 0x50 has not acknowledged a write.</summary>
    public static Wave Refused => new Wave().Start().Write(0xA0, acked: false);

    /// <summary>The slave at 0x50 has acknowledged a read.</summary>
    public static Wave AddressedToRead => new Wave().Start().Write(0xA1);

    /// <summary>The slave holds SCL in the first clock after the address, and the master has just let go.</summary>
    public static Wave Held => Addressed.Scl(false, Wave.Slave).Rise();

    /// <summary>The slave ends its stretch, and the master finishes that clock.</summary>
    public static Wave EndStretch(this Wave wave) => wave.Scl(true, Wave.Slave).Wait(PhaseTime).Scl(false);
}
