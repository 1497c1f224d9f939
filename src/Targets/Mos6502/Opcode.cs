namespace I2cConformance.Targets;

/// <summary>One row of a data sheet's instruction table.</summary>
/// <param name="Code">The instruction's first byte.</param>
/// <param name="Mnemonic">What it does.</param>
/// <param name="Mode">Where its operand is.</param>
/// <param name="Cycles">The least that it takes.</param>
/// <param name="PaysForPageCrossing">It takes one cycle more if indexing crosses a page.</param>
internal sealed record Opcode(
    int Code,
    Mnemonic Mnemonic,
    Addressing Mode,
    int Cycles,
    bool PaysForPageCrossing = false
)
{
    /// <summary>The bit that a BBR, BBS, RMB or SMB works on.</summary>
    public int BitMask { get; init; }

    /// <summary>The instruction's size in bytes.</summary>
    public int Length =>
        Mode switch
        {
            Addressing.Implied or Addressing.Accumulator => 1,
            Addressing.Absolute or Addressing.AbsoluteX or Addressing.AbsoluteY => 3,
            Addressing.Indirect or Addressing.AbsoluteXIndirect or Addressing.ZeroPageRelative => 3,
            _ => 2,
        };
}
