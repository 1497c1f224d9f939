namespace I2cConformance.Models;

/// <summary>
/// The MAX17043 fuel gauge. Its registers have 16 bits, at even addresses with the high byte first, and its pointer
/// does not wrap.
/// </summary>
/// <param name="address">A real part is always at 0x36.</param>
public sealed class Max17043(int address = 0x36) : RegisterDevice(address)
{
    // The registers, by the data sheet's names.
    const int Vcell = 0x02;
    const int Soc = 0x04;
    const int Mode = 0x06;
    const int Version = 0x08;
    const int Config = 0x0C;
    const int Command = 0xFE;

    /// <summary>The pointer stays here once it has passed 0xFF.</summary>
    const int PastEnd = 0x100;

    // The data sheet's revisions give the power-on reset command either way round.
    const int PowerOnReset = 0x5400;
    const int PowerOnResetSwapped = 0x0054;

    // In the low byte of CONFIG. The part sets ALRT itself, and the bit above it means nothing.
    const byte AlrtBit = 0x20;
    const byte DontCareBit = 0x40;

    const double VoltsPerStep = 0.00125;
    const int StepsPerPercent = 256;

    /// <summary>The first half of a register that is being written.</summary>
    byte? writtenMsb;

    /// <summary>The cell's voltage. It is read in steps of 1.25 mV.</summary>
    public double Volts { get; set; } = 3.7;

    /// <summary>The state of charge. It is read in steps of 1/256.</summary>
    public double Percent { get; set; } = 50;

    /// <inheritdoc/>
    public override Habits Habits =>
        new()
        {
            Landmarks = [Vcell, Version, Config, Command],
            Commands =
            [
                // A quick-start, and the two forms of reset.
                Operation.Write(Address, Mode, 0x40, 0x00),
                Operation.Write(Address, Command, 0x54, 0x00),
                Operation.Write(Address, Command, 0x00, 0x54),
            ],
        };

    /// <summary>VCELL has its 12 bits at the top.</summary>
    int VcellWord => (int)Math.Clamp(Math.Round(Volts / VoltsPerStep), 0, 0xFFF) << 4;

    int SocWord => (int)Math.Clamp(Math.Round(Percent * StepsPerPercent), 0, 0xFFFF);

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        if (index == 0 || !CompletesReset(value))
            return base.OnWrite(index, value);

        // Only one of the two forms resets a given part, and a part that resets gives no acknowledge.
        Reset();
        Forget();
        return Either(usual: false);
    }

    /// <inheritdoc/>
    protected override Register Map(int at) =>
        at switch
        {
            Version => new(0x00, Undefined: 0xFF),
            Version + 1 => new(0x03, Undefined: 0xFF),
            Config => new(0x97, Writable: 0xFF),
            Config + 1 => new(0x1C, Writable: 0xFF, Live: DontCareBit | AlrtBit),
            PastEnd => new(0xFF),
            _ => Register.Reserved,
        };

    /// <inheritdoc/>
    protected override void Point(int at)
    {
        base.Point(at);
        writtenMsb = null;
    }

    /// <inheritdoc/>
    protected override void Advance() => Cursor = Math.Min(Cursor + 1, PastEnd);

    /// <inheritdoc/>
    protected override void Store(int at, byte value)
    {
        if (!IsMsb(at) && writtenMsb is { } msb)
        {
            Registers.Write(at - 1, msb);
            Registers.Write(at, value);
        }
        else
        {
            // That half a register is dropped is not confirmed.
            Registers.Forget(at);
        }

        writtenMsb = IsMsb(at) ? value : null;
    }

    /// <inheritdoc/>
    protected override byte Load(int at) =>
        at switch
        {
            Vcell or Vcell + 1 => Any(HalfOf(VcellWord, at)),
            Soc or Soc + 1 => Any(HalfOf(SocWord, at)),
            _ => Registers.Read(at),
        };

    static bool IsMsb(int at) => at % 2 == 0;

    static byte HalfOf(int word, int at) => (byte)(IsMsb(at) ? word >> 8 : word);

    bool CompletesReset(byte lsb)
    {
        if (Cursor != Command + 1 || writtenMsb is not { } msb)
            return false;
        var command = (msb << 8) | lsb;
        return command is PowerOnReset or PowerOnResetSwapped;
    }
}
