namespace I2cConformance.Models;

/// <summary>One of the master's times, set for a whole script. Other times grow where the limits demand it.</summary>
/// <param name="Phase">Which time.</param>
/// <param name="Length">How long the master makes it.</param>
public readonly record struct Pacing(Phase Phase, Time Length);

/// <summary>A time that a master is free to choose, within the limits of its mode.</summary>
public enum Phase
{
    /// <summary>tLOW: how long SCL is low in each clock.</summary>
    Low,

    /// <summary>tHIGH: how long SCL is high in each clock.</summary>
    High,

    /// <summary>tHD;STA: from a START or a repeated START to the fall of SCL.</summary>
    StartHold,

    /// <summary>tSU;STA: from the rise of SCL to a repeated START.</summary>
    StartSetup,

    /// <summary>tHD;DAT: from the fall of SCL to the change of SDA.</summary>
    DataHold,

    /// <summary>tSU;DAT: from the change of SDA to the rise of SCL.</summary>
    DataSetup,

    /// <summary>tSU;STO: from the rise of SCL to a STOP.</summary>
    StopSetup,

    /// <summary>
    /// How long before the slave sees SCL fall the master already moves SDA. This happens on a real bus, where a fall
    /// may take 300 ns and devices see it at different levels.
    /// </summary>
    SlowFall,
}
