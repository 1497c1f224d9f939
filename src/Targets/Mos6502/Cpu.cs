using static I2cConformance.Targets.Mnemonic;

namespace I2cConformance.Targets;

/// <summary>A 6502 or 65C02, an instruction at a time. When it reads or writes an operand, <see cref="Cycles"/> is the cycle that does so.</summary>
internal class Cpu(byte[] memory, bool isCmos)
{
    public const int Carry = 0x01,
        Zero = 0x02,
        NoInterrupt = 0x04,
        DecimalMode = 0x08,
        Overflow = 0x40,
        Negative = 0x80;

    /// <summary>The two bits that exist only in a pushed copy of the flags.</summary>
    const int Pushed = 0x30;

    /// <summary>The flag that each pair of branch opcodes tests.</summary>
    static readonly int[] BranchFlags = [Negative, Overflow, Carry, Zero];

    readonly Opcode?[] opcodes = [.. isCmos ? Opcodes.Cmos : Opcodes.Nmos];

    public byte A { get; set; }

    public byte X { get; set; }

    public byte Y { get; set; }

    public byte S { get; set; } = 0xFF;

    public int P { get; set; }

    public ushort Pc { get; set; }

    public long Cycles { get; private set; }

    public byte[] Memory => memory;

    public bool this[int flag]
    {
        get => (P & flag) != 0;
        set => P = value ? P | flag : P & ~flag;
    }

    /// <summary>As JSR does, so that the routine's RTS goes to the return address.</summary>
    public void Call(int routine, int returnTo)
    {
        PushWord(returnTo - 1);
        Pc = (ushort)routine;
    }

    /// <summary>False, with nothing done, if the opcode is not a documented one.</summary>
    public bool Step()
    {
        var code = memory[Pc];
        if (opcodes[code] is not { } opcode)
            return false;
        var operand = (ushort)(Pc + 1);
        (Pc, Cycles) = ((ushort)(Pc + opcode.Length), Cycles + opcode.Cycles);
        Execute(code, opcode, AddressOf(opcode, operand));
        return true;
    }

    protected virtual byte Load(int address) => memory[address];

    protected virtual void Store(int address, byte value) => memory[address] = value;

    int Word(int low, int high) => memory[low & 0xFFFF] | memory[high & 0xFFFF] << 8;

    int AddressOf(Opcode opcode, ushort operand)
    {
        var (near, far) = (memory[operand], Word(operand, operand + 1));
        int Indexed(int start, int index)
        {
            Cycles += opcode.PaysForPage && (start & 0xFF) + index > 0xFF ? 1 : 0;
            return (start + index) & 0xFFFF;
        }
        return opcode.Mode switch
        {
            Addressing.Zp or Addressing.Zpr => near,
            Addressing.Zpx => (byte)(near + X),
            Addressing.Zpy => (byte)(near + Y),
            Addressing.Abs => far,
            Addressing.Abx => Indexed(far, X),
            Addressing.Aby => Indexed(far, Y),
            Addressing.Izx => Word((byte)(near + X), (byte)(near + X + 1)),
            Addressing.Izy => Indexed(Word(near, (byte)(near + 1)), Y),
            Addressing.Izp => Word(near, (byte)(near + 1)),

            // The first 6502 does not carry into the pointer's high byte.
            Addressing.Ind => Word(far, isCmos ? far + 1 : far & 0xFF00 | (byte)(far + 1)),
            Addressing.Iax => Word(far + X, far + X + 1),
            _ => operand,
        };
    }

    void Execute(byte code, Opcode opcode, int at)
    {
        switch (opcode.Mnemonic)
        {
            case Lda:
                A = Tested(Load(at));
                break;
            case Ldx:
                X = Tested(Load(at));
                break;
            case Ldy:
                Y = Tested(Load(at));
                break;
            case Sta:
                Store(at, A);
                break;
            case Stx:
                Store(at, X);
                break;
            case Sty:
                Store(at, Y);
                break;
            case Stz:
                Store(at, 0);
                break;
            case Tax:
                X = Tested(A);
                break;
            case Tay:
                Y = Tested(A);
                break;
            case Txa:
                A = Tested(X);
                break;
            case Tya:
                A = Tested(Y);
                break;
            case Tsx:
                X = Tested(S);
                break;
            case Txs:
                S = X;
                break;
            case Inx:
                X = Tested(X + 1);
                break;
            case Iny:
                Y = Tested(Y + 1);
                break;
            case Dex:
                X = Tested(X - 1);
                break;
            case Dey:
                Y = Tested(Y - 1);
                break;
            case Ora:
                A = Tested(A | Load(at));
                break;
            case And:
                A = Tested(A & Load(at));
                break;
            case Eor:
                A = Tested(A ^ Load(at));
                break;
            case Adc:
                Add(Load(at));
                break;
            case Sbc:
                Subtract(Load(at));
                break;
            case Cmp:
                Compare(A, Load(at));
                break;
            case Cpx:
                Compare(X, Load(at));
                break;
            case Cpy:
                Compare(Y, Load(at));
                break;
            case Bit:
                TestBits(Load(at), copiesTop: opcode.Mode != Addressing.Imm);
                break;
            case Asl or Rol or Lsr or Ror or Inc or Dec when opcode.Mode == Addressing.Acc:
                A = Modified(code, opcode.Mnemonic, A);
                break;
            case Asl or Rol or Lsr or Ror or Inc or Dec or Trb or Tsb or ChangeBit:
                Cycles -= 2;
                var value = Modified(code, opcode.Mnemonic, Load(at));
                Cycles += 2;
                Store(at, value);
                break;
            case Pha:
                Push(A);
                break;
            case Phx:
                Push(X);
                break;
            case Phy:
                Push(Y);
                break;
            case Php:
                Push(P | Pushed);
                break;
            case Pla:
                A = Tested(Pull());
                break;
            case Plx:
                X = Tested(Pull());
                break;
            case Ply:
                Y = Tested(Pull());
                break;
            case Plp:
                P = Pull() & ~Pushed;
                break;
            case Clc or Sec:
                this[Carry] = opcode.Mnemonic == Sec;
                break;
            case Cli or Sei:
                this[NoInterrupt] = opcode.Mnemonic == Sei;
                break;
            case Cld or Sed:
                this[DecimalMode] = opcode.Mnemonic == Sed;
                break;
            case Clv:
                this[Overflow] = false;
                break;
            case Branch:
                BranchIf(this[BranchFlags[code >> 6]] == ((code & 0x20) != 0));
                break;
            case Bra:
                BranchIf(true);
                break;
            case BranchOnBit:
                BranchIf((Load(at) >> (code >> 4 & 7) & 1) == code >> 7);
                break;
            case Jmp:
                Pc = (ushort)at;
                break;
            case Jsr:
                Call(at, Pc);
                break;
            case Rts:
                Pc = (ushort)((Pull() | Pull() << 8) + 1);
                break;
            case Rti:
                (P, Pc) = (Pull() & ~Pushed, (ushort)(Pull() | Pull() << 8));
                break;
            case Brk:
                PushWord(Pc + 1);
                Push(P | Pushed);
                (Pc, this[NoInterrupt], this[DecimalMode]) = (
                    (ushort)Word(0xFFFE, 0xFFFF),
                    true,
                    this[DecimalMode] && !isCmos
                );
                break;
        }
    }

    byte Modified(byte code, Mnemonic mnemonic, byte value)
    {
        var carry = P & Carry;
        if (mnemonic is Asl or Rol or Lsr or Ror)
            this[Carry] = (value & (mnemonic is Asl or Rol ? 0x80 : 0x01)) != 0;
        else if (mnemonic is Trb or Tsb)
            TestBits(value, copiesTop: false);
        return mnemonic switch
        {
            Asl => Tested(value << 1),
            Rol => Tested(value << 1 | carry),
            Lsr => Tested(value >> 1),
            Ror => Tested(value >> 1 | carry << 7),
            Inc => Tested(value + 1),
            Dec => Tested(value - 1),
            Trb => (byte)(value & ~A),
            Tsb => (byte)(value | A),
            _ => (byte)(value & ~(1 << (code >> 4 & 7)) | code >> 7 << (code >> 4 & 7)),
        };
    }

    // In decimal mode the first 6502 takes Z from the binary sum, and N and V from before the high digit is adjusted.
    void Add(byte value)
    {
        var (carry, before) = (P & Carry, A);
        var sum = Tested(before + value + carry) | (before + value + carry) & 0x100;
        if (this[DecimalMode])
        {
            var low = (before & 0x0F) + (value & 0x0F) + carry;
            sum = (before & 0xF0) + (value & 0xF0) + (low > 9 ? (low + 6) & 0x0F | 0x10 : low);
            this[Negative] = (sum & 0x80) != 0;
        }
        this[Overflow] = (~(before ^ value) & (before ^ sum) & 0x80) != 0;
        sum += this[DecimalMode] && sum >= 0xA0 ? 0x60 : 0;
        this[Carry] = sum > 0xFF;
        Finish(sum);
    }

    // In decimal mode its flags are all those of the binary difference.
    void Subtract(byte value)
    {
        var (borrow, before) = (1 - (P & Carry), A);
        var (difference, low) = (before - value - borrow, (before & 0x0F) - (value & 0x0F) - borrow);
        (this[Carry], this[Overflow]) = (
            difference >= 0,
            ((before ^ value) & (before ^ Tested(difference)) & 0x80) != 0
        );
        if (this[DecimalMode] && isCmos)
            difference -= (difference < 0 ? 0x60 : 0) + (low < 0 ? 6 : 0);
        else if (this[DecimalMode])
            difference =
                (before & 0xF0)
                - (value & 0xF0)
                + (low < 0 ? ((low - 6) & 0x0F) - 0x10 : low)
                - (difference < 0 ? 0x60 : 0);
        Finish(difference);
    }

    // The 65C02 spends a cycle on making N and Z true of a decimal result.
    void Finish(int result)
    {
        A = isCmos ? Tested(result) : (byte)result;
        Cycles += isCmos && this[DecimalMode] ? 1 : 0;
    }

    void Compare(byte register, byte value)
    {
        this[Carry] = register >= value;
        Tested(register - value);
    }

    void TestBits(byte value, bool copiesTop)
    {
        P = copiesTop ? P & 0x3F | value & 0xC0 : P;
        this[Zero] = (A & value) == 0;
    }

    void BranchIf(bool isTaken)
    {
        if (!isTaken)
            return;
        var target = (ushort)(Pc + (sbyte)memory[(ushort)(Pc - 1)]);
        (Cycles, Pc) = (Cycles + (target >> 8 == Pc >> 8 ? 1 : 2), target);
    }

    byte Tested(int result)
    {
        P = P & ~(Negative | Zero) | result & Negative | ((byte)result == 0 ? Zero : 0);
        return (byte)result;
    }

    void Push(int value) => memory[0x100 + S--] = (byte)value;

    void PushWord(int value)
    {
        Push(value >> 8);
        Push(value);
    }

    byte Pull() => memory[0x100 + ++S];
}
