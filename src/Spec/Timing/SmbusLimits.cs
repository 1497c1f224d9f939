namespace I2cConformance.Spec;

/// <summary>The times that SMBus adds to those of I²C.</summary>
internal static class SmbusLimits
{
    /// <summary>The least tTIMEOUT: a device may give up once SCL has been low for this long.</summary>
    public static Time EarliestTimeout => Time.Ms(25);

    /// <summary>The greatest tTIMEOUT: by then it must have given up.</summary>
    public static Time LatestTimeout => Time.Ms(35);

    /// <summary>The greatest tHIGH.</summary>
    public static Time LongestHigh => Time.Us(50);

    /// <summary>The period of the slowest clock, 10 kHz.</summary>
    public static Time LongestPeriod => Time.Us(100);

    /// <summary>tLOW:SEXT: how much a slave may stretch one transaction, in all.</summary>
    public static Time SlaveExtension => Time.Ms(25);

    /// <summary>tLOW:MEXT: how much a master may lengthen the low phases of one byte, in all.</summary>
    public static Time MasterExtension => Time.Ms(10);

    /// <summary>The least tHD;DAT of SMBus 2.0.</summary>
    public static Time DataHold => Time.Ns(300);
}
