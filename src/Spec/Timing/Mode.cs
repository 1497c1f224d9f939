namespace I2cConformance.Spec;

/// <summary>A speed mode of the bus.</summary>
public enum Mode
{
    /// <summary>Up to 100 kHz.</summary>
    Standard,

    /// <summary>Up to 400 kHz.</summary>
    Fast,

    /// <summary>Up to 1 MHz.</summary>
    FastPlus,

    /// <summary>Up to 3.4 MHz, on a bus of up to 100 pF.</summary>
    HighSpeed,

    /// <summary>Up to 1.7 MHz, on a bus of 400 pF.</summary>
    HighSpeedLoaded,
}

/// <summary>Duties that a bus may add to the standard's own.</summary>
[Flags]
public enum Profile
{
    /// <summary>Plain I²C.</summary>
    None = 0,

    /// <summary>SMBus's time limits.</summary>
    Smbus = 1,

    /// <summary>SMBus's packet error code ends every transaction that has data.</summary>
    Pec = 2,

    /// <summary>Every transaction begins with a master code.</summary>
    HighSpeed = 4,

    /// <summary>A master notices a line that is stuck.</summary>
    Recovery = 8,
}
