using System.Globalization;
using static I2cConformance.Targets.Mnemonic;

namespace I2cConformance.Tests;

internal static class CpuTests
{
    const int Origin = 0x0800,
        Compared = 0x0800;

    public static IEnumerable<Test> All() =>
        [
            Case("there are 151 documented opcodes, and the 65C02 has 27 more and Rockwell's 32", () =>
                Equal(
                    (
                        Opcodes.Nmos.Count(opcode => opcode is not null),
                        Opcodes.Cmos.Count(opcode => opcode is not null)
                    ),
                    (151, 210)
                )
            ),
            .. ((bool[])[false, true]).Select(isCmos =>
                Case($"random programs end as they do in sim65, on the {(isCmos ? "65C02" : "6502")}", () =>
                {
                    using var scratch = new Scratch();
                    foreach (var seed in Enumerable.Range(1, 40))
                        AgreesWithSim65(scratch, Program(new(seed), isCmos), isCmos, seed);
                })
            ),
            .. ((bool[])[false, true]).Select(isCmos =>
                Case($"decimal sums and differences are right, on the {(isCmos ? "65C02" : "6502")}", () =>
                {
                    var cpu = new Cpu(new byte[0x10000], isCmos);
                    foreach (
                        var (a, b, carry, isSum) in from a in Enumerable.Range(0, 100)
                        from b in Enumerable.Range(0, 100)
                        from carry in (int[])[0, 1]
                        from isSum in (bool[])[true, false]
                        select (a, b, carry, isSum)
                    )
                    {
                        (cpu.Pc, cpu.A, cpu.P, cpu.Memory[0], cpu.Memory[1]) = (
                            0,
                            Bcd(a),
                            Cpu.DecimalMode | carry,
                            isSum ? (byte)0x69 : (byte)0xE9,
                            Bcd(b)
                        );
                        cpu.Step();
                        var exact = isSum ? a + b + carry : a - b - 1 + carry;
                        Holds(
                            cpu.A == Bcd((exact + 100) % 100)
                                && cpu[Cpu.Carry] == (isSum ? exact > 99 : exact >= 0)
                                && (!isCmos || cpu[Cpu.Zero] == (cpu.A == 0)),
                            $"{a}, {b}, {carry}, {isSum}"
                        );
                    }
                })
            ),
            Case("99 + 1 in decimal sets N and not Z on the 6502 alone", () =>
                Same(
                    [Ran("F8 A9 99 69 01", 3, isCmos: false).P & 0x82, Ran("F8 A9 99 69 01", 3, isCmos: true).P & 0x82],
                    0x80,
                    0x02
                )
            ),
            Case("an indirect jump does not carry on the 6502 alone", () =>
                Same([Ran("6C FF 08", 1, isCmos: false).Pc >> 8, Ran("6C FF 08", 1, isCmos: true).Pc >> 8], 0x6C, 0x00)
            ),
            Case("BRK and RTI come back past the signature byte", () =>
            {
                var cpu = Ran("38 00 EA", 0, isCmos: false);
                (cpu.Memory[0xFFFF], cpu.Memory[0x3000]) = (0x30, 0x40);
                Holds(cpu.Step() && cpu.Step());
                Equal((cpu.Pc, cpu.Memory[0x1FD], cpu[Cpu.NoInterrupt]), ((ushort)0x3000, (byte)0x31, true));
                cpu.Step();
                Equal((cpu.Pc, cpu.P, cpu.Cycles), ((ushort)(Origin + 3), Cpu.Carry, 2 + 7 + 6L));
            }),
            Case("ROL with an index, and BIT with a constant, which leaves N and V alone", () =>
            {
                var cpu = Ran("38 A2 01 3E FF 20 89 C0", 4, isCmos: true);
                Equal((cpu.Memory[0x2100], cpu.P, cpu.Pc), ((byte)1, Cpu.Zero, (ushort)(Origin + 8)));
            }),
            Case("Rockwell's bit instructions", () =>
            {
                // SMB5 $10; SMB0 $10; RMB0 $10; BBR5 $10,+16; BBS5 $10,+2
                var cpu = Ran("D7 10 87 10 07 10 5F 10 10 DF 10 02", 5, isCmos: true);
                Equal((cpu.Memory[0x10], cpu.Pc, cpu.Cycles), ((byte)0x20, (ushort)(Origin + 14), 26L));
            }),
            .. Timings.Select(timing =>
                Case($"{timing.What} takes {timing.Cycles} cycles", () =>
                    Equal(Ran(timing.Code, timing.Steps, timing.IsCmos).Cycles, timing.Cycles)
                )
            ),
        ];

    /// <summary>From the data sheets. Any instruction before the last takes 2.</summary>
    static (string What, string Code, int Steps, bool IsCmos, long Cycles)[] Timings =>
        [
            ("a branch back over a page", "10 FB", 1, false, 4),
            ("a branch not taken", "30 FB", 1, false, 2),
            ("an indexed load over a page", "A2 01 BD FF 20", 2, false, 7),
            ("an indexed store within one", "A2 01 9D 00 20", 2, false, 7),
            ("an indexed shift", "1E 00 20", 1, false, 7),
            ("one on the 65C02", "1E 00 20", 1, true, 6),
            ("an indirect jump on the 65C02", "6C 00 20", 1, true, 6),
            ("a decimal sum on the 65C02", "F8 69 01", 2, true, 5),
        ];

    static byte Bcd(int number) => (byte)(number / 10 << 4 | number % 10);

    static Cpu Ran(string code, int steps, bool isCmos)
    {
        var cpu = new Cpu(new byte[0x10000], isCmos) { Pc = Origin };
        Convert.FromHexString(code.Replace(" ", "", StringComparison.Ordinal)).CopyTo(cpu.Memory, Origin);
        for (var step = 0; step < steps; step++)
            Holds(cpu.Step());
        return cpu;
    }

    static void AgreesWithSim65(Scratch scratch, (byte[] Memory, int End) program, bool isCmos, int seed)
    {
        // sim65 takes write(1, 0, Compared) as A and X, and two words on a stack whose pointer is in the zero page.
        byte[] dump =
        [
            0xA2,
            0xFF,
            0x9A,
            0xA9,
            0x00,
            0x85,
            0xFE,
            0xA9,
            0xF0,
            0x85,
            0xFF,
            0xA9,
            0x00,
            0xA2,
            Compared >> 8,
            0x20,
            0xF7,
            0xFF,
            0xA9,
            0x00,
            0x4C,
            0xF9,
            0xFF,
        ];
        dump.CopyTo(program.Memory, program.End);
        program.Memory[0xF002] = 1;
        byte[] header = [.. "sim65"u8, 2, isCmos ? (byte)1 : (byte)0, 0xFE, 0, 0, 0, Origin >> 8];
        using var sim65 = scratch.Start(
            "sim65",
            "-c",
            scratch.WriteBytes("p.bin", [.. header, .. program.Memory[..0xF004]])
        );
        var theirs = new byte[Compared];
        sim65.StandardOutput.BaseStream.ReadExactly(theirs);
        var cycles = long.Parse(sim65.StandardOutput.ReadToEnd().Split(' ')[0], CultureInfo.InvariantCulture);

        var cpu = new Cpu(program.Memory, isCmos) { Pc = Origin };
        while (cpu.Pc != 0xFFF7)
            Holds(cpu.Step());
        cpu.Memory[0xFE] += 4;
        Equal(Convert.ToHexString(cpu.Memory[..Compared]), Convert.ToHexString(theirs), $"the memory for seed {seed}");

        // It does not count the jump that ends it.
        Equal(cpu.Cycles + 2, cycles, $"the cycles for seed {seed}");
    }

    /// <summary>Random instructions on random memory. After each, the flags are added into a checksum, so that none goes unseen.</summary>
    static (byte[] Memory, int End) Program(Random random, bool isCmos)
    {
        var memory = new byte[0x10000];
        random.NextBytes(memory.AsSpan(0, Compared));
        List<byte> code = [0xA2, 0xFF, 0x9A];
        var opcodes = (isCmos ? Opcodes.Cmos : Opcodes.Nmos)
            .Index()
            .Where(entry => entry.Item is { } opcode && !IsLeftOut(entry.Index, opcode, isCmos))
            .ToList();
        for (var count = 0; count < 600; count++)
        {
            var (number, opcode) = opcodes[random.Next(opcodes.Count)];
            var (near, far) = (random.Next(0xFD), random.Next(0x300, 0x700));
            if (opcode!.Mode is Addressing.Izx or Addressing.Izy or Addressing.Izp)
                code.AddRange([
                    0x48,
                    0xA9,
                    (byte)far,
                    0x85,
                    (byte)near,
                    0xA9,
                    (byte)(far >> 8),
                    0x85,
                    (byte)(near + 1),
                    0x68,
                    0xA2,
                    (byte)count,
                ]);
            if (opcode.Mode is Addressing.Ind or Addressing.Iax)
                code.AddRange([0xA2, opcode.Mode == Addressing.Iax ? (byte)2 : (byte)0]);

            // sim65 counts a page crossing from the branch, and the data sheets from the instruction after it.
            while (opcode.Mode == Addressing.Rel && code.Count % 256 > 252)
                code.Add(0xEA);
            var next = Origin + code.Count + opcode.Length;
            var (pointer, offset) = (0xE000 + 4 * count, opcode.Mode == Addressing.Iax ? 2 : 0);
            (memory[pointer + offset], memory[pointer + offset + 1], memory[0xD000]) = (
                (byte)next,
                (byte)(next >> 8),
                0x60
            );
            var operand = opcode switch
            {
                { Mode: Addressing.Ind or Addressing.Iax } => pointer,
                { Mnemonic: Jmp } => next,
                { Mnemonic: Jsr } => 0xD000,
                { Mode: Addressing.Rel } => 1,
                { Mode: Addressing.Izx } => near - count,
                { Length: 2 } => near,
                _ => far,
            };
            code.AddRange(new[] { (byte)number, (byte)operand, (byte)(operand >> 8) }[..opcode.Length]);
            code.AddRange(opcode.Mode == Addressing.Rel ? [0xC8] : []);

            // CLD; PHP; STA $0200; PLA; PHA; ORA #$34; ADC $0201; STA $0201; LDA $0200; PLP
            code.AddRange([
                0xD8,
                0x08,
                0x8D,
                0x00,
                0x02,
                0x68,
                0x48,
                0x09,
                0x34,
                0x6D,
                0x01,
                0x02,
                0x8D,
                0x01,
                0x02,
                0xAD,
                0x00,
                0x02,
                0x28,
            ]);
        }
        code.AddRange([0x8D, 0x02, 0x02, 0x8E, 0x03, 0x02, 0x8C, 0x04, 0x02, 0xBA, 0x8E, 0x05, 0x02]);
        code.CopyTo(memory, Origin);
        return (memory, Origin + code.Count);
    }

    /// <summary>What a straight program cannot hold, and what sim65 2.19 lacks or has other than the data sheets do. The other tests have them.</summary>
    static bool IsLeftOut(int number, Opcode opcode, bool isCmos) =>
        opcode.Mnemonic is Brk or Rti or Rts or BranchOnBit or ChangeBit
        || number is 0x3E or 0x89
        || isCmos && number is 0x1E or 0x5E or 0x7E or 0x6C;
}
