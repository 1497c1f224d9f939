using static I2cConformance.Targets.Mnemonic;

namespace I2cConformance.Tests;

/// <summary>
/// A straight run of random instructions on random memory. After each one the flags are added into a checksum, so that
/// a wrong flag shows in the memory at the end.
/// </summary>
internal sealed class Random6502Program(Random random)
{
    const int Instructions = 600;
    const int EmptySubroutine = 0xD000;
    const int JumpPointers = 0xE000;

    // The opcodes of the instructions that go around the random ones.
    const byte PhaOpcode = 0x48;
    const byte PlaOpcode = 0x68;
    const byte LdaImmediate = 0xA9;
    const byte LdxImmediate = 0xA2;
    const byte StaZeroPage = 0x85;
    const byte InyOpcode = 0xC8;
    const byte NopOpcode = 0xEA;
    const byte RtsOpcode = 0x60;

    // LDX #$FF; TXS
    static readonly byte[] ResetStack = Bytes("A2 FF 9A");

    // CLD; PHP; STA $0200; PLA; PHA; ORA #$34; ADC $0201; STA $0201; LDA $0200; PLP
    static readonly byte[] AddFlagsToChecksum = Bytes("D8 08 8D 00 02 68 48 09 34 6D 01 02 8D 01 02 AD 00 02 28");

    // STA $0202; STX $0203; STY $0204; TSX; STX $0205
    static readonly byte[] StoreRegisters = Bytes("8D 02 02 8E 03 02 8C 04 02 BA 8E 05 02");

    readonly byte[] memory = new byte[Cpu.MemorySize];
    readonly List<byte> code = [.. ResetStack];

    int NextAddress => Sim65.Origin + code.Count;

    /// <summary>All of memory, with a program in it that <see cref="Sim65"/> can run.</summary>
    public static byte[] Generate(int seed, bool isCmos) => new Random6502Program(new Random(seed)).Build(isCmos);

    /// <summary>Machine code from hexadecimal text, in which spaces are ignored.</summary>
    public static byte[] Bytes(params string[] lines) =>
        Convert.FromHexString(string.Concat(lines).Replace(" ", "", StringComparison.Ordinal));

    byte[] Build(bool isCmos)
    {
        random.NextBytes(memory.AsSpan(0, Sim65.Origin));
        memory[EmptySubroutine] = RtsOpcode;
        var table = isCmos ? Opcodes.Cmos : Opcodes.Nmos;
        var opcodes = table.OfType<Opcode>().Where(opcode => !IsLeftOut(opcode, isCmos)).ToList();
        for (var index = 0; index < Instructions; index++)
        {
            var choice = random.Next(opcodes.Count);
            AddInstruction(opcodes[choice], index);
            code.AddRange(AddFlagsToChecksum);
        }
        code.AddRange(StoreRegisters);
        code.CopyTo(memory, Sim65.Origin);
        Sim65.AddEpilogue(memory, NextAddress);
        return memory;
    }

    void AddInstruction(Opcode opcode, int index)
    {
        var zeroPage = random.Next(0xFD);
        var absolute = random.Next(0x300, 0x700);
        switch (opcode)
        {
            case { Mode: Addressing.IndirectX }:
                AddPointerSetup(zeroPage, absolute, x: index);
                Add(opcode, operand: zeroPage - index);
                break;
            case { Mode: Addressing.IndirectY or Addressing.ZeroPageIndirect }:
                AddPointerSetup(zeroPage, absolute, x: index);
                Add(opcode, operand: zeroPage);
                break;
            case { Mode: Addressing.Indirect or Addressing.AbsoluteXIndirect }:
                AddIndirectJumpToNext(opcode, pointer: JumpPointers + 4 * index);
                break;
            case { Mode: Addressing.Relative }:
                AddBranchOverIny(opcode);
                break;
            case { Mnemonic: Jmp }:
                Add(opcode, operand: NextAddress + opcode.Length);
                break;
            case { Mnemonic: Jsr }:
                Add(opcode, operand: EmptySubroutine);
                break;
            default:
                Add(opcode, operand: opcode.Length == 2 ? zeroPage : absolute);
                break;
        }
    }

    void Add(Opcode opcode, int operand)
    {
        byte[] longest = [(byte)opcode.Code, (byte)operand, (byte)(operand >> 8)];
        code.AddRange(longest[..opcode.Length]);
    }

    /// <summary>Makes a pointer in the zero page point at the data, and loads X. It keeps A as it is.</summary>
    void AddPointerSetup(int pointer, int target, int x)
    {
        code.Add(PhaOpcode);
        code.AddRange([LdaImmediate, (byte)target, StaZeroPage, (byte)pointer]);
        code.AddRange([LdaImmediate, (byte)(target >> 8), StaZeroPage, (byte)(pointer + 1)]);
        code.Add(PlaOpcode);
        code.AddRange([LdxImmediate, (byte)x]);
    }

    void AddIndirectJumpToNext(Opcode opcode, int pointer)
    {
        var x = opcode.Mode == Addressing.AbsoluteXIndirect ? 2 : 0;
        code.AddRange([LdxImmediate, (byte)x]);
        Add(opcode, operand: pointer);
        memory[pointer + x] = (byte)NextAddress;
        memory[pointer + x + 1] = (byte)(NextAddress >> 8);
    }

    void AddBranchOverIny(Opcode opcode)
    {
        // sim65 counts a page crossing from the branch, and the data sheets from the instruction after it. So a branch
        // is kept away from the end of a page.
        while (code.Count % 256 > 252)
            code.Add(NopOpcode);
        Add(opcode, operand: 1);
        code.Add(InyOpcode);
    }

    /// <summary>The instructions that are left out here have tests of their own in <see cref="CpuTests"/>.</summary>
    static bool IsLeftOut(Opcode opcode, bool isCmos)
    {
        var leavesTheStraightRun = opcode.Mnemonic is Brk or Rti or Rts;
        var isMissingInSim65 = opcode.Mnemonic is Bbr or Bbs or Rmb or Smb;

        // Version 2.19 of sim65 departs from the data sheets in these.
        var isWrongInSim65 = opcode.Code is 0x3E or 0x89;
        var isWrongInSim65OnCmos = isCmos && opcode.Code is 0x1E or 0x5E or 0x7E or 0x6C;
        return leavesTheStraightRun || isMissingInSim65 || isWrongInSim65 || isWrongInSim65OnCmos;
    }
}
