namespace I2cConformance.Targets;

/// <summary>A 6502 or 65C02, run an instruction at a time.</summary>
/// <remarks>
/// This file has the registers, the addressing modes and the stack. The instructions are in Cpu.Instructions.cs and
/// Cpu.Arithmetic.cs. <see cref="Step"/> is the hot loop of a 6502 target, so all state is changed in place.
/// </remarks>
internal partial class Cpu(byte[] memory, bool isCmos)
{
    public const int MemorySize = 0x10000;
    public const byte TopOfStack = 0xFF;

    const int StackPage = 0x0100;
    const int BreakVector = 0xFFFE;

    readonly Opcode?[] opcodes = [.. isCmos ? Opcodes.Cmos : Opcodes.Nmos];

    public byte A { get; set; }

    public byte X { get; set; }

    public byte Y { get; set; }

    /// <summary>The stack pointer.</summary>
    public byte S { get; set; } = TopOfStack;

    /// <summary>The program counter.</summary>
    public ushort Pc { get; set; }

    public bool Carry { get; set; }

    public bool Zero { get; set; }

    public bool InterruptDisable { get; set; }

    public bool DecimalMode { get; set; }

    public bool Overflow { get; set; }

    public bool Negative { get; set; }

    /// <summary>The status register, which is the six flags above as one byte.</summary>
    public int P
    {
        get =>
            (Carry ? StatusBit.Carry : 0)
            | (Zero ? StatusBit.Zero : 0)
            | (InterruptDisable ? StatusBit.InterruptDisable : 0)
            | (DecimalMode ? StatusBit.DecimalMode : 0)
            | (Overflow ? StatusBit.Overflow : 0)
            | (Negative ? StatusBit.Negative : 0);
        set
        {
            Carry = (value & StatusBit.Carry) != 0;
            Zero = (value & StatusBit.Zero) != 0;
            InterruptDisable = (value & StatusBit.InterruptDisable) != 0;
            DecimalMode = (value & StatusBit.DecimalMode) != 0;
            Overflow = (value & StatusBit.Overflow) != 0;
            Negative = (value & StatusBit.Negative) != 0;
        }
    }

    /// <summary>
    /// The cycles run so far. During a <see cref="Load"/> or a <see cref="Store"/> it counts up to the cycle that makes
    /// the access, so that a port sees it at the right time.
    /// </summary>
    public long Cycles { get; private set; }

    public byte[] Memory => memory;

    /// <summary>Enters a subroutine as JSR does, so that its RTS goes on at the return address.</summary>
    public void Call(int subroutine, int returnTo)
    {
        PushWord(returnTo - 1);
        Pc = (ushort)subroutine;
    }

    /// <summary>
    /// Runs one instruction. It gives false, and does nothing, if the opcode is not a documented one.
    /// </summary>
    public bool Step()
    {
        if (opcodes[memory[Pc]] is not { } opcode)
            return false;
        var operandAt = (ushort)(Pc + 1);
        Pc = (ushort)(Pc + opcode.Length);
        Cycles += opcode.Cycles;
        var address = EffectiveAddress(opcode, operandAt);
        Execute(opcode, address);
        return true;
    }

    /// <summary>Reads an operand. Code, pointers and the stack are always taken straight from memory.</summary>
    protected virtual byte Load(int address) => memory[address];

    /// <summary>Writes an operand.</summary>
    protected virtual void Store(int address, byte value) => memory[address] = value;

    int EffectiveAddress(Opcode opcode, ushort operandAt)
    {
        var zeroPage = memory[operandAt];
        var absolute = WordAt(operandAt);
        return opcode.Mode switch
        {
            Addressing.ZeroPage or Addressing.ZeroPageRelative => zeroPage,
            Addressing.ZeroPageX => (byte)(zeroPage + X),
            Addressing.ZeroPageY => (byte)(zeroPage + Y),
            Addressing.Absolute => absolute,
            Addressing.AbsoluteX => AddIndex(opcode, absolute, X),
            Addressing.AbsoluteY => AddIndex(opcode, absolute, Y),
            Addressing.IndirectX => WordWithinPage((byte)(zeroPage + X)),
            Addressing.IndirectY => AddIndex(opcode, WordWithinPage(zeroPage), Y),
            Addressing.ZeroPageIndirect => WordWithinPage(zeroPage),

            // The NMOS 6502 does not carry into the high byte of the pointer of a JMP.
            Addressing.Indirect => isCmos ? WordAt(absolute) : WordWithinPage(absolute),
            Addressing.AbsoluteXIndirect => WordAt(absolute + X),

            // An immediate operand is part of the instruction, and the other modes use no address.
            _ => operandAt,
        };
    }

    /// <summary>Adds an index register to an address, and counts the cycle that a page crossing may cost.</summary>
    int AddIndex(Opcode opcode, int start, byte index)
    {
        var address = (ushort)(start + index);
        if (opcode.PaysForPageCrossing && !AreOnSamePage(start, address))
            Cycles++;
        return address;
    }

    int WordAt(int address) => Word(low: memory[(ushort)address], high: memory[(ushort)(address + 1)]);

    /// <summary>A word at the last byte of a page takes its high byte from the first byte of the same page.</summary>
    int WordWithinPage(int address)
    {
        var next = (address & 0xFF00) | (byte)(address + 1);
        return Word(low: memory[address], high: memory[next]);
    }

    static int Word(byte low, byte high) => low | (high << 8);

    static bool AreOnSamePage(int first, int second) => (first >> 8) == (second >> 8);

    void Push(int value)
    {
        memory[StackPage + S] = (byte)value;
        S--;
    }

    byte Pull()
    {
        S++;
        return memory[StackPage + S];
    }

    void PushWord(int value)
    {
        Push(value >> 8);
        Push(value);
    }

    int PullWord()
    {
        var low = Pull();
        var high = Pull();
        return Word(low, high);
    }
}
