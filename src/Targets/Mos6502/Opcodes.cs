using static I2cConformance.Targets.Addressing;
using static I2cConformance.Targets.Mnemonic;

namespace I2cConformance.Targets;

/// <summary>
/// The documented instructions, listed as in the data sheets: by mnemonic, and then by addressing mode.
/// </summary>
internal static class Opcodes
{
    /// <summary>The instructions of the original, NMOS 6502.</summary>
    static readonly Opcode[] Original =
    [
        new(0x69, Adc, Immediate, Cycles: 2),
        new(0x65, Adc, ZeroPage, Cycles: 3),
        new(0x75, Adc, ZeroPageX, Cycles: 4),
        new(0x6D, Adc, Absolute, Cycles: 4),
        new(0x7D, Adc, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0x79, Adc, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0x61, Adc, IndirectX, Cycles: 6),
        new(0x71, Adc, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0x29, And, Immediate, Cycles: 2),
        new(0x25, And, ZeroPage, Cycles: 3),
        new(0x35, And, ZeroPageX, Cycles: 4),
        new(0x2D, And, Absolute, Cycles: 4),
        new(0x3D, And, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0x39, And, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0x21, And, IndirectX, Cycles: 6),
        new(0x31, And, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0x0A, Asl, Accumulator, Cycles: 2),
        new(0x06, Asl, ZeroPage, Cycles: 5),
        new(0x16, Asl, ZeroPageX, Cycles: 6),
        new(0x0E, Asl, Absolute, Cycles: 6),
        new(0x1E, Asl, AbsoluteX, Cycles: 7),
        new(0x90, Bcc, Relative, Cycles: 2),
        new(0xB0, Bcs, Relative, Cycles: 2),
        new(0xF0, Beq, Relative, Cycles: 2),
        new(0x24, Bit, ZeroPage, Cycles: 3),
        new(0x2C, Bit, Absolute, Cycles: 4),
        new(0x30, Bmi, Relative, Cycles: 2),
        new(0xD0, Bne, Relative, Cycles: 2),
        new(0x10, Bpl, Relative, Cycles: 2),
        new(0x00, Brk, Implied, Cycles: 7),
        new(0x50, Bvc, Relative, Cycles: 2),
        new(0x70, Bvs, Relative, Cycles: 2),
        new(0x18, Clc, Implied, Cycles: 2),
        new(0xD8, Cld, Implied, Cycles: 2),
        new(0x58, Cli, Implied, Cycles: 2),
        new(0xB8, Clv, Implied, Cycles: 2),
        new(0xC9, Cmp, Immediate, Cycles: 2),
        new(0xC5, Cmp, ZeroPage, Cycles: 3),
        new(0xD5, Cmp, ZeroPageX, Cycles: 4),
        new(0xCD, Cmp, Absolute, Cycles: 4),
        new(0xDD, Cmp, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0xD9, Cmp, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0xC1, Cmp, IndirectX, Cycles: 6),
        new(0xD1, Cmp, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0xE0, Cpx, Immediate, Cycles: 2),
        new(0xE4, Cpx, ZeroPage, Cycles: 3),
        new(0xEC, Cpx, Absolute, Cycles: 4),
        new(0xC0, Cpy, Immediate, Cycles: 2),
        new(0xC4, Cpy, ZeroPage, Cycles: 3),
        new(0xCC, Cpy, Absolute, Cycles: 4),
        new(0xC6, Dec, ZeroPage, Cycles: 5),
        new(0xD6, Dec, ZeroPageX, Cycles: 6),
        new(0xCE, Dec, Absolute, Cycles: 6),
        new(0xDE, Dec, AbsoluteX, Cycles: 7),
        new(0xCA, Dex, Implied, Cycles: 2),
        new(0x88, Dey, Implied, Cycles: 2),
        new(0x49, Eor, Immediate, Cycles: 2),
        new(0x45, Eor, ZeroPage, Cycles: 3),
        new(0x55, Eor, ZeroPageX, Cycles: 4),
        new(0x4D, Eor, Absolute, Cycles: 4),
        new(0x5D, Eor, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0x59, Eor, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0x41, Eor, IndirectX, Cycles: 6),
        new(0x51, Eor, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0xE6, Inc, ZeroPage, Cycles: 5),
        new(0xF6, Inc, ZeroPageX, Cycles: 6),
        new(0xEE, Inc, Absolute, Cycles: 6),
        new(0xFE, Inc, AbsoluteX, Cycles: 7),
        new(0xE8, Inx, Implied, Cycles: 2),
        new(0xC8, Iny, Implied, Cycles: 2),
        new(0x4C, Jmp, Absolute, Cycles: 3),
        new(0x6C, Jmp, Indirect, Cycles: 5),
        new(0x20, Jsr, Absolute, Cycles: 6),
        new(0xA9, Lda, Immediate, Cycles: 2),
        new(0xA5, Lda, ZeroPage, Cycles: 3),
        new(0xB5, Lda, ZeroPageX, Cycles: 4),
        new(0xAD, Lda, Absolute, Cycles: 4),
        new(0xBD, Lda, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0xB9, Lda, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0xA1, Lda, IndirectX, Cycles: 6),
        new(0xB1, Lda, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0xA2, Ldx, Immediate, Cycles: 2),
        new(0xA6, Ldx, ZeroPage, Cycles: 3),
        new(0xB6, Ldx, ZeroPageY, Cycles: 4),
        new(0xAE, Ldx, Absolute, Cycles: 4),
        new(0xBE, Ldx, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0xA0, Ldy, Immediate, Cycles: 2),
        new(0xA4, Ldy, ZeroPage, Cycles: 3),
        new(0xB4, Ldy, ZeroPageX, Cycles: 4),
        new(0xAC, Ldy, Absolute, Cycles: 4),
        new(0xBC, Ldy, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0x4A, Lsr, Accumulator, Cycles: 2),
        new(0x46, Lsr, ZeroPage, Cycles: 5),
        new(0x56, Lsr, ZeroPageX, Cycles: 6),
        new(0x4E, Lsr, Absolute, Cycles: 6),
        new(0x5E, Lsr, AbsoluteX, Cycles: 7),
        new(0xEA, Nop, Implied, Cycles: 2),
        new(0x09, Ora, Immediate, Cycles: 2),
        new(0x05, Ora, ZeroPage, Cycles: 3),
        new(0x15, Ora, ZeroPageX, Cycles: 4),
        new(0x0D, Ora, Absolute, Cycles: 4),
        new(0x1D, Ora, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0x19, Ora, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0x01, Ora, IndirectX, Cycles: 6),
        new(0x11, Ora, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0x48, Pha, Implied, Cycles: 3),
        new(0x08, Php, Implied, Cycles: 3),
        new(0x68, Pla, Implied, Cycles: 4),
        new(0x28, Plp, Implied, Cycles: 4),
        new(0x2A, Rol, Accumulator, Cycles: 2),
        new(0x26, Rol, ZeroPage, Cycles: 5),
        new(0x36, Rol, ZeroPageX, Cycles: 6),
        new(0x2E, Rol, Absolute, Cycles: 6),
        new(0x3E, Rol, AbsoluteX, Cycles: 7),
        new(0x6A, Ror, Accumulator, Cycles: 2),
        new(0x66, Ror, ZeroPage, Cycles: 5),
        new(0x76, Ror, ZeroPageX, Cycles: 6),
        new(0x6E, Ror, Absolute, Cycles: 6),
        new(0x7E, Ror, AbsoluteX, Cycles: 7),
        new(0x40, Rti, Implied, Cycles: 6),
        new(0x60, Rts, Implied, Cycles: 6),
        new(0xE9, Sbc, Immediate, Cycles: 2),
        new(0xE5, Sbc, ZeroPage, Cycles: 3),
        new(0xF5, Sbc, ZeroPageX, Cycles: 4),
        new(0xED, Sbc, Absolute, Cycles: 4),
        new(0xFD, Sbc, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0xF9, Sbc, AbsoluteY, Cycles: 4, PaysForPageCrossing: true),
        new(0xE1, Sbc, IndirectX, Cycles: 6),
        new(0xF1, Sbc, IndirectY, Cycles: 5, PaysForPageCrossing: true),
        new(0x38, Sec, Implied, Cycles: 2),
        new(0xF8, Sed, Implied, Cycles: 2),
        new(0x78, Sei, Implied, Cycles: 2),
        new(0x85, Sta, ZeroPage, Cycles: 3),
        new(0x95, Sta, ZeroPageX, Cycles: 4),
        new(0x8D, Sta, Absolute, Cycles: 4),
        new(0x9D, Sta, AbsoluteX, Cycles: 5),
        new(0x99, Sta, AbsoluteY, Cycles: 5),
        new(0x81, Sta, IndirectX, Cycles: 6),
        new(0x91, Sta, IndirectY, Cycles: 6),
        new(0x86, Stx, ZeroPage, Cycles: 3),
        new(0x96, Stx, ZeroPageY, Cycles: 4),
        new(0x8E, Stx, Absolute, Cycles: 4),
        new(0x84, Sty, ZeroPage, Cycles: 3),
        new(0x94, Sty, ZeroPageX, Cycles: 4),
        new(0x8C, Sty, Absolute, Cycles: 4),
        new(0xAA, Tax, Implied, Cycles: 2),
        new(0xA8, Tay, Implied, Cycles: 2),
        new(0xBA, Tsx, Implied, Cycles: 2),
        new(0x8A, Txa, Implied, Cycles: 2),
        new(0x9A, Txs, Implied, Cycles: 2),
        new(0x98, Tya, Implied, Cycles: 2),
    ];

    /// <summary>The instructions whose timing the 65C02 changed.</summary>
    static readonly Opcode[] RetimedOnCmos =
    [
        new(0x1E, Asl, AbsoluteX, Cycles: 6, PaysForPageCrossing: true),
        new(0x6C, Jmp, Indirect, Cycles: 6),
        new(0x5E, Lsr, AbsoluteX, Cycles: 6, PaysForPageCrossing: true),
        new(0x3E, Rol, AbsoluteX, Cycles: 6, PaysForPageCrossing: true),
        new(0x7E, Ror, AbsoluteX, Cycles: 6, PaysForPageCrossing: true),
    ];

    /// <summary>The instructions and addressing modes that every 65C02 adds.</summary>
    static readonly Opcode[] AddedOnCmos =
    [
        new(0x72, Adc, ZeroPageIndirect, Cycles: 5),
        new(0x32, And, ZeroPageIndirect, Cycles: 5),
        new(0x89, Bit, Immediate, Cycles: 2),
        new(0x34, Bit, ZeroPageX, Cycles: 4),
        new(0x3C, Bit, AbsoluteX, Cycles: 4, PaysForPageCrossing: true),
        new(0x80, Bra, Relative, Cycles: 2),
        new(0xD2, Cmp, ZeroPageIndirect, Cycles: 5),
        new(0x3A, Dec, Accumulator, Cycles: 2),
        new(0x52, Eor, ZeroPageIndirect, Cycles: 5),
        new(0x1A, Inc, Accumulator, Cycles: 2),
        new(0x7C, Jmp, AbsoluteXIndirect, Cycles: 6),
        new(0xB2, Lda, ZeroPageIndirect, Cycles: 5),
        new(0x12, Ora, ZeroPageIndirect, Cycles: 5),
        new(0xDA, Phx, Implied, Cycles: 3),
        new(0x5A, Phy, Implied, Cycles: 3),
        new(0xFA, Plx, Implied, Cycles: 4),
        new(0x7A, Ply, Implied, Cycles: 4),
        new(0xF2, Sbc, ZeroPageIndirect, Cycles: 5),
        new(0x92, Sta, ZeroPageIndirect, Cycles: 5),
        new(0x64, Stz, ZeroPage, Cycles: 3),
        new(0x74, Stz, ZeroPageX, Cycles: 4),
        new(0x9C, Stz, Absolute, Cycles: 4),
        new(0x9E, Stz, AbsoluteX, Cycles: 5),
        new(0x14, Trb, ZeroPage, Cycles: 5),
        new(0x1C, Trb, Absolute, Cycles: 6),
        new(0x04, Tsb, ZeroPage, Cycles: 5),
        new(0x0C, Tsb, Absolute, Cycles: 6),
    ];

    /// <summary>The instructions that only Rockwell's and WDC's 65C02 add. Each has an opcode for every bit.</summary>
    static readonly Opcode[] AddedByRockwell =
    [
        .. ForEachBit(new(0x0F, Bbr, ZeroPageRelative, Cycles: 5)),
        .. ForEachBit(new(0x8F, Bbs, ZeroPageRelative, Cycles: 5)),
        .. ForEachBit(new(0x07, Rmb, ZeroPage, Cycles: 5)),
        .. ForEachBit(new(0x87, Smb, ZeroPage, Cycles: 5)),
    ];

    /// <summary>The 6502's instructions, indexed by opcode. An undocumented opcode has null.</summary>
    public static IReadOnlyList<Opcode?> Nmos { get; } = IndexByCode(Original);

    /// <summary>The 65C02's instructions, indexed in the same way.</summary>
    public static IReadOnlyList<Opcode?> Cmos { get; } =
        IndexByCode([.. Original, .. RetimedOnCmos, .. AddedOnCmos, .. AddedByRockwell]);

    static IEnumerable<Opcode> ForEachBit(Opcode forBitZero) =>
        Enumerable
            .Range(0, 8)
            .Select(bit => forBitZero with { Code = forBitZero.Code + 0x10 * bit, BitMask = 1 << bit });

    /// <summary>A later entry replaces an earlier one with the same code.</summary>
    static Opcode?[] IndexByCode(Opcode[] opcodes)
    {
        var table = new Opcode?[256];
        foreach (var opcode in opcodes)
            table[opcode.Code] = opcode;
        return table;
    }
}
