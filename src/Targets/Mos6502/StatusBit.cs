namespace I2cConformance.Targets;

/// <summary>The bits of the 6502's status register, P.</summary>
internal static class StatusBit
{
    public const int Carry = 0x01;
    public const int Zero = 0x02;
    public const int InterruptDisable = 0x04;
    public const int DecimalMode = 0x08;

    /// <summary>These two are not stored. They are set in the copy that PHP and BRK push.</summary>
    public const int BreakAndUnused = 0x30;

    public const int Overflow = 0x40;
    public const int Negative = 0x80;
}
