using System.Globalization;

namespace I2cConformance.Targets;

internal enum Mnemonic
{
    Adc,
    And,
    Asl,
    Bit,
    Branch,
    Brk,
    Clc,
    Cld,
    Cli,
    Clv,
    Cmp,
    Cpx,
    Cpy,
    Dec,
    Dex,
    Dey,
    Eor,
    Inc,
    Inx,
    Iny,
    Jmp,
    Jsr,
    Lda,
    Ldx,
    Ldy,
    Lsr,
    Nop,
    Ora,
    Pha,
    Php,
    Pla,
    Plp,
    Rol,
    Ror,
    Rti,
    Rts,
    Sbc,
    Sec,
    Sed,
    Sei,
    Sta,
    Stx,
    Sty,
    Tax,
    Tay,
    Tsx,
    Txa,
    Txs,
    Tya,

    // The 65C02's. The last two stand for BBR and BBS, and for RMB and SMB, which only Rockwell's and WDC's have.
    Bra,
    Phx,
    Phy,
    Plx,
    Ply,
    Stz,
    Trb,
    Tsb,
    BranchOnBit,
    ChangeBit,
}

internal enum Addressing
{
    Imp,
    Acc,
    Imm,
    Zp,
    Zpx,
    Zpy,
    Abs,
    Abx,
    Aby,
    Ind,
    Iax,
    Izx,
    Izy,
    Izp,
    Rel,
    Zpr,
}

/// <param name="Mnemonic">What it does.</param>
/// <param name="Mode">Where its operand is.</param>
/// <param name="Cycles">The least that it takes.</param>
/// <param name="PaysForPage">It takes one more if indexing crosses a page.</param>
internal sealed record Opcode(Mnemonic Mnemonic, Addressing Mode, int Cycles, bool PaysForPage)
{
    public int Length =>
        Mode switch
        {
            Addressing.Imp or Addressing.Acc => 1,
            Addressing.Abs or Addressing.Abx or Addressing.Aby or Addressing.Ind or Addressing.Iax or Addressing.Zpr =>
                3,
            _ => 2,
        };
}

/// <summary>The documented instructions. Each form is an opcode, a mode and its cycles, with + if a page crossing adds one.</summary>
internal static class Opcodes
{
    const string Reading = "01 izx 6, 05 zp 3, 09 imm 2, 0D abs 4, 11 izy 5+, 15 zpx 4, 19 aby 4+, 1D abx 4+";
    const string Modifying = "06 zp 5, 0E abs 6, 16 zpx 6, 1E abx 7";

    /// <summary>Families whose opcodes are 0x20 apart.</summary>
    static readonly string[] Arithmetic = ["Ora", "And", "Eor", "Adc", "Sta", "Lda", "Cmp", "Sbc"],
        Shifts = ["Asl", "Rol", "Lsr", "Ror"];

    public static IReadOnlyList<Opcode?> Nmos { get; } =
        Table(
            new Opcode?[256],
            [
                .. Family(Arithmetic, Reading).Where(row => row.Name != "Sta"),
                .. Family(Shifts, Modifying + ", 0A acc 2"),
                .. Family([.. Enumerable.Repeat("Branch", 8)], "10 rel 2"),
                ("Dec", 0xC0, Modifying),
                ("Inc", 0xE0, Modifying),
                ("Sta", 0, "81 izx 6, 85 zp 3, 8D abs 4, 91 izy 6, 95 zpx 4, 99 aby 5, 9D abx 5"),
                ("Ldx", 0, "A2 imm 2, A6 zp 3, AE abs 4, B6 zpy 4, BE aby 4+"),
                ("Stx", 0, "86 zp 3, 8E abs 4, 96 zpy 4"),
                ("Cpx", 0, "E0 imm 2, E4 zp 3, EC abs 4"),
                ("Ldy", 0, "A0 imm 2, A4 zp 3, AC abs 4, B4 zpx 4, BC abx 4+"),
                ("Sty", 0, "84 zp 3, 8C abs 4, 94 zpx 4"),
                ("Cpy", 0, "C0 imm 2, C4 zp 3, CC abs 4"),
                ("Bit", 0, "24 zp 3, 2C abs 4"),
                ("Jmp", 0, "4C abs 3, 6C ind 5"),
                ("Jsr", 0, "20 abs 6"),
                .. Implied(
                    "Brk 00 7, Rti 40 6, Rts 60 6, Php 08 3, Plp 28 4, Pha 48 3, Pla 68 4, Clc 18 2, Sec 38 2, Cli 58 2, Sei 78 2, Clv B8 2, Cld D8 2, Sed F8 2"
                ),
                .. Implied(
                    "Dey 88 2, Iny C8 2, Dex CA 2, Inx E8 2, Tya 98 2, Tay A8 2, Txa 8A 2, Tax AA 2, Txs 9A 2, Tsx BA 2, Nop EA 2"
                ),
            ]
        );

    public static IReadOnlyList<Opcode?> Cmos { get; } =
        Table(
            [.. Nmos],
            [
                .. Family(Arithmetic, "12 izp 5"),
                .. Family(Shifts, "1E abx 6+"),
                .. Family([.. Enumerable.Repeat("BranchOnBit", 8)], "0F zpr 5, 1F zpr 5"),
                .. Family([.. Enumerable.Repeat("ChangeBit", 8)], "07 zp 5, 17 zp 5"),
                ("Bit", 0, "34 zpx 4, 3C abx 4+, 89 imm 2"),
                ("Jmp", 0, "6C ind 6, 7C iax 6"),
                ("Bra", 0, "80 rel 2"),
                ("Inc", 0, "1A acc 2"),
                ("Dec", 0, "3A acc 2"),
                ("Stz", 0, "64 zp 3, 74 zpx 4, 9C abs 4, 9E abx 5"),
                ("Trb", 0, "14 zp 5, 1C abs 6"),
                ("Tsb", 0, "04 zp 5, 0C abs 6"),
                .. Implied("Phy 5A 3, Ply 7A 4, Phx DA 3, Plx FA 4"),
            ]
        );

    static IEnumerable<(string Name, int Offset, string Forms)> Family(string[] names, string forms) =>
        names.Select((name, index) => (name, 0x20 * index, forms));

    static IEnumerable<(string, int, string)> Implied(string list) =>
        list.Split(", ").Select(item => (item[..3], 0, $"{item[4..6]} imp {item[7..]}"));

    static Opcode?[] Table(Opcode?[] table, (string Name, int Offset, string Forms)[] rows)
    {
        foreach (var (name, offset, forms) in rows)
        foreach (var form in forms.Split(", ").Select(text => text.Split(' ')))
            table[offset + int.Parse(form[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture)] = new(
                Enum.Parse<Mnemonic>(name),
                Enum.Parse<Addressing>(form[1], ignoreCase: true),
                form[2][0] - '0',
                form[2].EndsWith('+')
            );
        return table;
    }
}
