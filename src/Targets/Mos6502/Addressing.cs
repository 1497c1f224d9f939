namespace I2cConformance.Targets;

/// <summary>The addressing modes, each shown as an assembler writes it.</summary>
internal enum Addressing
{
    /// <summary><c>CLC</c></summary>
    Implied,

    /// <summary><c>ASL A</c></summary>
    Accumulator,

    /// <summary><c>LDA #$12</c></summary>
    Immediate,

    /// <summary><c>LDA $12</c></summary>
    ZeroPage,

    /// <summary><c>LDA $12,X</c></summary>
    ZeroPageX,

    /// <summary><c>LDX $12,Y</c></summary>
    ZeroPageY,

    /// <summary><c>LDA $1234</c></summary>
    Absolute,

    /// <summary><c>LDA $1234,X</c></summary>
    AbsoluteX,

    /// <summary><c>LDA $1234,Y</c></summary>
    AbsoluteY,

    /// <summary><c>LDA ($12,X)</c></summary>
    IndirectX,

    /// <summary><c>LDA ($12),Y</c></summary>
    IndirectY,

    /// <summary><c>BNE label</c></summary>
    Relative,

    /// <summary><c>JMP ($1234)</c></summary>
    Indirect,

    /// <summary><c>LDA ($12)</c>, on the 65C02.</summary>
    ZeroPageIndirect,

    /// <summary><c>JMP ($1234,X)</c>, on the 65C02.</summary>
    AbsoluteXIndirect,

    /// <summary><c>BBR0 $12,label</c>, on the 65C02.</summary>
    ZeroPageRelative,
}
