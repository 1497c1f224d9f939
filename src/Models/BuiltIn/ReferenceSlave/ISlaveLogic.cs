namespace I2cConformance.Models;

/// <summary>What a <see cref="SlaveEngine"/> gets its answers from: a byte-level slave whose calls take time.</summary>
internal interface ISlaveLogic : IByteSlave
{
    /// <summary>When the answer to the last call is ready. The engine stretches the clock until then.</summary>
    Time ReadyAt { get; }

    /// <summary>The engine lets go of a bus whose clock has stood still this long.</summary>
    Time Timeout { get; }
}
