namespace I2cConformance.Models;

// Each class overrides one step of RegisterFile, which gives the reference slave's answers.

/// <summary>Acknowledges the bytes of a write that do not fit its buffer, where it should refuse them.</summary>
internal sealed class DropsPastBuffer(int address) : RegisterFile(address)
{
    const int BufferLength = 16;

    protected internal override bool OnWrite(int index, byte value)
    {
        if (index >= BufferLength)
            return true;
        return base.OnWrite(index, value);
    }
}

/// <summary>Compares only six bits of its address.</summary>
internal sealed class IgnoresAnAddressBit(int address) : RegisterFile(address)
{
    const int IgnoredBit = 0x08;

    public override bool Hears(int address, Direction direction) => (address | IgnoredBit) == (Address | IgnoredBit);
}

/// <summary>Answers at a second address besides its own.</summary>
internal sealed class AlsoAnswers(int address, int otherAddress) : RegisterFile(address)
{
    public override bool Hears(int address, Direction direction) => address == Address || address == otherAddress;
}
