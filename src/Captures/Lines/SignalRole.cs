namespace I2cConformance.Captures;

/// <summary>What a signal is to its line, from the most to the least likely to show the whole of it.</summary>
internal enum SignalRole
{
    /// <summary>The line itself.</summary>
    Wire,

    /// <summary>What a device reads of the line.</summary>
    Input,

    /// <summary>The level that a device drives.</summary>
    Output,

    /// <summary>Whether a device drives the line.</summary>
    Enable,

    /// <summary>A registered, filtered or delayed copy inside a device.</summary>
    Internal,
}
