namespace I2cConformance.Tests;

/// <summary>The 6502 core, against its data sheets and against cc65's simulator.</summary>
internal static class CpuTests
{
    const int Origin = 0x0800;

    /// <summary>From the data sheets. Any instruction before the last takes 2 cycles.</summary>
    static readonly CycleCount[] CycleCounts =
    [
        new("a branch back over a page", "10 FB", Steps: 1, IsCmos: false, Cycles: 4),
        new("a branch not taken", "30 FB", Steps: 1, IsCmos: false, Cycles: 2),
        new("an indexed load over a page", "A2 01 BD FF 20", Steps: 2, IsCmos: false, Cycles: 7),
        new("an indexed store within one", "A2 01 9D 00 20", Steps: 2, IsCmos: false, Cycles: 7),
        new("an indexed shift", "1E 00 20", Steps: 1, IsCmos: false, Cycles: 7),
        new("one on the 65C02", "1E 00 20", Steps: 1, IsCmos: true, Cycles: 6),
        new("an indirect jump on the 65C02", "6C 00 20", Steps: 1, IsCmos: true, Cycles: 6),
        new("a decimal sum on the 65C02", "F8 69 01", Steps: 2, IsCmos: true, Cycles: 5),
    ];

    public static IEnumerable<Test> All() =>
        [
            Case("there are 151 documented opcodes, and the 65C02 has 27 more and Rockwell's 32", OpcodesAreCounted),
            Case("random programs end as they do in sim65, on the 6502", () => AgreesWithSim65(isCmos: false)),
            Case("random programs end as they do in sim65, on the 65C02", () => AgreesWithSim65(isCmos: true)),
            Case("decimal sums and differences are right, on the 6502", () => DecimalIsRight(isCmos: false)),
            Case("decimal sums and differences are right, on the 65C02", () => DecimalIsRight(isCmos: true)),
            Case("99 + 1 in decimal sets N and not Z on the 6502 alone", DecimalFlagsDiffer),
            Case("an indirect jump does not carry on the 6502 alone", IndirectJumpsDiffer),
            Case("BRK and RTI come back past the signature byte", BreakSkipsItsSignature),
            Case("ROL with an index, and BIT with a constant, which leaves N and V alone", IndexedRolAndImmediateBit),
            Case("Rockwell's bit instructions", RockwellBitInstructions),
            .. CycleCounts.Select(TakesItsCycles),
        ];

    static void OpcodesAreCounted()
    {
        Equal(Opcodes.Nmos.Count(opcode => opcode is not null), 151);
        Equal(Opcodes.Cmos.Count(opcode => opcode is not null), 210);
    }

    static void AgreesWithSim65(bool isCmos)
    {
        using var scratch = new Scratch();
        foreach (var seed in Enumerable.Range(1, 40))
        {
            var memory = Random6502Program.Generate(seed, isCmos);
            var theirs = Sim65.Run(scratch, memory, isCmos);
            var ours = Sim65.RunOnOurCpu(memory, isCmos);
            Equal(ours.MemoryInHex, theirs.MemoryInHex, $"the memory for seed {seed}");
            Equal(ours.Cycles, theirs.Cycles, $"the cycles for seed {seed}");
        }
    }

    static void DecimalIsRight(bool isCmos)
    {
        const byte adcImmediate = 0x69;
        const byte sbcImmediate = 0xE9;
        var cpu = new Cpu(new byte[Cpu.MemorySize], isCmos);
        var inputs =
            from left in Enumerable.Range(0, 100)
            from right in Enumerable.Range(0, 100)
            from carry in Enumerable.Range(0, 2)
            select (left, right, carry);
        foreach (var (left, right, carry) in inputs)
        {
            var sum = left + right + carry;
            StepInDecimal(cpu, adcImmediate, left, right, carry);
            Holds(HasResult(sum % 100, carryOut: sum > 99), $"{left} + {right}, with carry {carry}");

            var difference = left - right - 1 + carry;
            StepInDecimal(cpu, sbcImmediate, left, right, carry);
            Holds(HasResult((difference + 100) % 100, carryOut: difference >= 0), $"{left} - {right}, carry {carry}");
        }

        bool HasResult(int number, bool carryOut)
        {
            var isZeroRight = !isCmos || cpu.Zero == (cpu.A == 0);
            return cpu.A == Bcd(number) && cpu.Carry == carryOut && isZeroRight;
        }
    }

    static void StepInDecimal(Cpu cpu, byte opcode, int left, int right, int carry)
    {
        cpu.Pc = 0;
        cpu.A = Bcd(left);
        cpu.P = StatusBit.DecimalMode | carry;
        cpu.Memory[0] = opcode;
        cpu.Memory[1] = Bcd(right);
        cpu.Step();
    }

    static void DecimalFlagsDiffer()
    {
        // SED; LDA #$99; ADC #$01
        const string code = "F8 A9 99 69 01";
        const int negativeAndZero = StatusBit.Negative | StatusBit.Zero;
        Equal(After(code, steps: 3, isCmos: false).P & negativeAndZero, 0x80);
        Equal(After(code, steps: 3, isCmos: true).P & negativeAndZero, 0x02);
    }

    static void IndirectJumpsDiffer()
    {
        // JMP ($08FF). Without the carry, the high byte comes from $0800, which is the opcode itself.
        const string code = "6C FF 08";
        Equal(After(code, steps: 1, isCmos: false).Pc >> 8, 0x6C);
        Equal(After(code, steps: 1, isCmos: true).Pc >> 8, 0x00);
    }

    static void BreakSkipsItsSignature()
    {
        // SEC; BRK with its signature byte. The vector points to an RTI at $3000.
        var cpu = Loaded("38 00 EA", isCmos: false);
        cpu.Memory[0xFFFF] = 0x30;
        cpu.Memory[0x3000] = 0x40;

        Run(cpu, steps: 2);
        Equal(cpu.Pc, 0x3000);
        Equal(cpu.Memory[0x1FD], 0x31);
        Holds(cpu.InterruptDisable);

        Run(cpu, steps: 1);
        Equal(cpu.Pc, Origin + 3);
        Equal(cpu.P, StatusBit.Carry);
        Equal(cpu.Cycles, 2 + 7 + 6);
    }

    static void IndexedRolAndImmediateBit()
    {
        // SEC; LDX #1; ROL $20FF,X; BIT #$C0
        var cpu = After("38 A2 01 3E FF 20 89 C0", steps: 4, isCmos: true);
        Equal(cpu.Memory[0x2100], 1);
        Equal(cpu.P, StatusBit.Zero);
        Equal(cpu.Pc, Origin + 8);
    }

    static void RockwellBitInstructions()
    {
        // SMB5 $10; SMB0 $10; RMB0 $10; BBR5 $10,+16; BBS5 $10,+2
        var cpu = After("D7 10 87 10 07 10 5F 10 10 DF 10 02", steps: 5, isCmos: true);
        Equal(cpu.Memory[0x10], 0x20);
        Equal(cpu.Pc, Origin + 14);
        Equal(cpu.Cycles, 26);
    }

    static Test TakesItsCycles(CycleCount count) => Case($"{count.What} takes {count.Cycles} cycles", () =>
        {
            var cpu = After(count.Code, count.Steps, count.IsCmos);
            Equal(cpu.Cycles, count.Cycles);
        });

    static byte Bcd(int number) => (byte)(((number / 10) << 4) | (number % 10));

    static Cpu Loaded(string code, bool isCmos)
    {
        var cpu = new Cpu(new byte[Cpu.MemorySize], isCmos) { Pc = Origin };
        Random6502Program.Bytes(code).CopyTo(cpu.Memory, Origin);
        return cpu;
    }

    static Cpu After(string code, int steps, bool isCmos)
    {
        var cpu = Loaded(code, isCmos);
        Run(cpu, steps);
        return cpu;
    }

    static void Run(Cpu cpu, int steps)
    {
        for (var step = 0; step < steps; step++)
        {
            var isDocumented = cpu.Step();
            Holds(isDocumented);
        }
    }

    /// <summary>Some machine code, and the cycles that its first few instructions take.</summary>
    sealed record CycleCount(string What, string Code, int Steps, bool IsCmos, long Cycles);
}
