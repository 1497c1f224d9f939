namespace I2cConformance.Generators;

/// <summary>The second bytes of a general call that the standard defines (UM10204 3.1.13).</summary>
internal static class GeneralCallCommands
{
    /// <summary>The slave resets, and takes in the programmable part of its address.</summary>
    public const byte Reset = 0x06;

    /// <summary>The slave takes in the programmable part of its address, and does not reset.</summary>
    public const byte TakeAddress = 0x04;
}
