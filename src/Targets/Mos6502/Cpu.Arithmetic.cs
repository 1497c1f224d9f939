namespace I2cConformance.Targets;

// The operations of the arithmetic unit, and the flags that each one sets.
internal partial class Cpu
{
    const int SignBit = 0x80;

    // In decimal mode a byte is two digits, and a digit that passes 9 is corrected by 6.
    const int LowDigit = 0x0F;
    const int HighDigit = 0xF0;
    const int LowDigitCorrection = 0x06;
    const int HighDigitCorrection = 0x60;

    /// <summary>Sets N and Z from the low byte of a result, and gives that byte.</summary>
    byte SetNegativeAndZero(int result)
    {
        Negative = (result & SignBit) != 0;
        Zero = (byte)result == 0;
        return (byte)result;
    }

    void Compare(byte register, byte value)
    {
        Carry = register >= value;
        SetNegativeAndZero(register - value);
    }

    /// <summary>BIT copies the operand's top two bits to N and V, unless the operand is immediate.</summary>
    void TestBits(byte value, Addressing mode)
    {
        Zero = (A & value) == 0;
        if (mode == Addressing.Immediate)
            return;
        Negative = (value & StatusBit.Negative) != 0;
        Overflow = (value & StatusBit.Overflow) != 0;
    }

    byte TestAndResetBits(byte value)
    {
        Zero = (A & value) == 0;
        return (byte)(value & ~A);
    }

    byte TestAndSetBits(byte value)
    {
        Zero = (A & value) == 0;
        return (byte)(value | A);
    }

    byte ShiftLeft(byte value, bool bitIn)
    {
        Carry = (value & 0x80) != 0;
        return SetNegativeAndZero((value << 1) | (bitIn ? 0x01 : 0));
    }

    byte ShiftRight(byte value, bool bitIn)
    {
        Carry = (value & 0x01) != 0;
        return SetNegativeAndZero((value >> 1) | (bitIn ? 0x80 : 0));
    }

    void AddWithCarry(byte value)
    {
        var carry = Carry ? 1 : 0;
        if (DecimalMode)
        {
            AddDecimal(value, carry);
            return;
        }
        var sum = A + value + carry;
        Overflow = SumOverflows(A, value, sum);
        Carry = sum > 0xFF;
        SetA(sum);
    }

    /// <summary>The NMOS 6502 takes Z from the binary sum, and N and V before the high digit is corrected.</summary>
    void AddDecimal(byte value, int carry)
    {
        Zero = (byte)(A + value + carry) == 0;

        var low = (A & LowDigit) + (value & LowDigit) + carry;
        if (low > 9)
            low = ((low + LowDigitCorrection) & LowDigit) + 0x10;
        var sum = (A & HighDigit) + (value & HighDigit) + low;
        Negative = (sum & SignBit) != 0;
        Overflow = SumOverflows(A, value, sum);

        if (sum >= 0xA0)
            sum += HighDigitCorrection;
        Carry = sum > 0xFF;
        SetDecimalResult(sum);
    }

    /// <summary>In decimal mode too, the flags are those of the binary difference.</summary>
    void SubtractWithBorrow(byte value)
    {
        var borrow = Carry ? 0 : 1;
        var difference = A - value - borrow;
        Carry = difference >= 0;
        Overflow = SumOverflows(A, (byte)~value, difference);
        SetNegativeAndZero(difference);
        if (DecimalMode)
            SetDecimalResult(DecimalDifference(value, borrow));
        else
            A = (byte)difference;
    }

    /// <summary>The two processors correct the low digit in ways that differ only if a digit is above 9.</summary>
    int DecimalDifference(byte value, int borrow)
    {
        var low = (A & LowDigit) - (value & LowDigit) - borrow;
        if (low < 0)
            low = isCmos ? low - LowDigitCorrection : ((low - LowDigitCorrection) & LowDigit) - 0x10;
        var difference = (A & HighDigit) - (value & HighDigit) + low;

        var borrowsFromHighDigit = A - value - borrow < 0;
        return borrowsFromHighDigit ? difference - HighDigitCorrection : difference;
    }

    /// <summary>The 65C02 spends one more cycle, in which it makes N and Z true of the decimal result.</summary>
    void SetDecimalResult(int result)
    {
        A = (byte)result;
        if (!isCmos)
            return;
        SetNegativeAndZero(result);
        Cycles++;
    }

    /// <summary>A signed sum overflows if its two terms have the same sign, and the sum has the other.</summary>
    static bool SumOverflows(byte first, byte second, int sum)
    {
        var termsAgree = ((first ^ second) & SignBit) == 0;
        var sumDiffers = ((first ^ sum) & SignBit) != 0;
        return termsAgree && sumDiffers;
    }
}
