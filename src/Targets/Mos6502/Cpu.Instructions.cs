using static I2cConformance.Targets.Mnemonic;

namespace I2cConformance.Targets;

// What each instruction does. The program counter has already moved on to the next one.
internal partial class Cpu
{
    /// <summary>A read-modify-write instruction reads its operand this many cycles before it writes it.</summary>
    const int CyclesFromReadToWrite = 2;

    /// <summary>This is one long switch so that it compiles to a jump table, and reads like the data sheet.</summary>
    void Execute(Opcode opcode, int address)
    {
        switch (opcode.Mnemonic)
        {
            // Loads and stores.
            case Lda:
                SetA(Load(address));
                break;
            case Ldx:
                SetX(Load(address));
                break;
            case Ldy:
                SetY(Load(address));
                break;
            case Sta:
                Store(address, A);
                break;
            case Stx:
                Store(address, X);
                break;
            case Sty:
                Store(address, Y);
                break;
            case Stz:
                Store(address, 0);
                break;

            // Transfers between registers. TXS alone leaves the flags as they are.
            case Tax:
                SetX(A);
                break;
            case Tay:
                SetY(A);
                break;
            case Txa:
                SetA(X);
                break;
            case Tya:
                SetA(Y);
                break;
            case Tsx:
                SetX(S);
                break;
            case Txs:
                S = X;
                break;

            // The stack.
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
                Push(P | StatusBit.BreakAndUnused);
                break;
            case Pla:
                SetA(Pull());
                break;
            case Plx:
                SetX(Pull());
                break;
            case Ply:
                SetY(Pull());
                break;
            case Plp:
                P = Pull();
                break;

            // Logic and arithmetic.
            case And:
                SetA(A & Load(address));
                break;
            case Ora:
                SetA(A | Load(address));
                break;
            case Eor:
                SetA(A ^ Load(address));
                break;
            case Bit:
                TestBits(Load(address), opcode.Mode);
                break;
            case Adc:
                AddWithCarry(Load(address));
                break;
            case Sbc:
                SubtractWithBorrow(Load(address));
                break;
            case Cmp:
                Compare(A, Load(address));
                break;
            case Cpx:
                Compare(X, Load(address));
                break;
            case Cpy:
                Compare(Y, Load(address));
                break;
            case Inx:
                SetX(X + 1);
                break;
            case Iny:
                SetY(Y + 1);
                break;
            case Dex:
                SetX(X - 1);
                break;
            case Dey:
                SetY(Y - 1);
                break;

            // Instructions that change their operand in place.
            case Asl
            or Rol
            or Lsr
            or Ror
            or Inc
            or Dec
            or Trb
            or Tsb
            or Rmb
            or Smb:
                ReadModifyWrite(opcode, address);
                break;

            // Flags.
            case Clc:
                Carry = false;
                break;
            case Sec:
                Carry = true;
                break;
            case Cli:
                InterruptDisable = false;
                break;
            case Sei:
                InterruptDisable = true;
                break;
            case Cld:
                DecimalMode = false;
                break;
            case Sed:
                DecimalMode = true;
                break;
            case Clv:
                Overflow = false;
                break;

            // Branches.
            case Bcc
            or Bcs
            or Bne
            or Beq
            or Bpl
            or Bmi
            or Bvc
            or Bvs
            or Bra
            or Bbr
            or Bbs:
                if (IsBranchTaken(opcode, address))
                    TakeBranch();
                break;

            // Jumps, calls and returns.
            case Jmp:
                Pc = (ushort)address;
                break;
            case Jsr:
                Call(address, returnTo: Pc);
                break;
            case Rts:
                Pc = (ushort)(PullWord() + 1);
                break;
            case Rti:
                P = Pull();
                Pc = (ushort)PullWord();
                break;
            case Brk:
                Break();
                break;
            case Nop:
                break;
        }
    }

    void SetA(int result) => A = SetNegativeAndZero(result);

    void SetX(int result) => X = SetNegativeAndZero(result);

    void SetY(int result) => Y = SetNegativeAndZero(result);

    void ReadModifyWrite(Opcode opcode, int address)
    {
        if (opcode.Mode == Addressing.Accumulator)
        {
            A = Modify(opcode, A);
            return;
        }
        Cycles -= CyclesFromReadToWrite;
        var value = Load(address);
        Cycles += CyclesFromReadToWrite;
        var result = Modify(opcode, value);
        Store(address, result);
    }

    /// <summary>Gives the new value of the operand, and sets the flags that the instruction affects.</summary>
    byte Modify(Opcode opcode, byte value) =>
        opcode.Mnemonic switch
        {
            Asl => ShiftLeft(value, bitIn: false),
            Rol => ShiftLeft(value, bitIn: Carry),
            Lsr => ShiftRight(value, bitIn: false),
            Ror => ShiftRight(value, bitIn: Carry),
            Inc => SetNegativeAndZero(value + 1),
            Dec => SetNegativeAndZero(value - 1),
            Trb => TestAndResetBits(value),
            Tsb => TestAndSetBits(value),
            Rmb => (byte)(value & ~opcode.BitMask),
            Smb => (byte)(value | opcode.BitMask),
            _ => throw new ArgumentOutOfRangeException(nameof(opcode)),
        };

    bool IsBranchTaken(Opcode opcode, int address) =>
        opcode.Mnemonic switch
        {
            Bcc => !Carry,
            Bcs => Carry,
            Bne => !Zero,
            Beq => Zero,
            Bpl => !Negative,
            Bmi => Negative,
            Bvc => !Overflow,
            Bvs => Overflow,
            Bra => true,
            Bbr => (Load(address) & opcode.BitMask) == 0,
            Bbs => (Load(address) & opcode.BitMask) != 0,
            _ => throw new ArgumentOutOfRangeException(nameof(opcode)),
        };

    /// <summary>The offset is the instruction's last byte. It costs a cycle, or two if it leaves the page.</summary>
    void TakeBranch()
    {
        var offset = (sbyte)memory[(ushort)(Pc - 1)];
        var target = (ushort)(Pc + offset);
        Cycles += AreOnSamePage(target, Pc) ? 1 : 2;
        Pc = target;
    }

    void Break()
    {
        // The return address skips the signature byte that follows a BRK.
        PushWord(Pc + 1);
        Push(P | StatusBit.BreakAndUnused);
        Pc = (ushort)WordAt(BreakVector);
        InterruptDisable = true;
        if (isCmos)
            DecimalMode = false;
    }
}
