namespace I2cConformance.Models;

/// <summary>The ADS1115 ADC. Its four registers have 16 bits, the high byte first, and its pointer stays put.</summary>
public sealed class Ads1115 : DeviceModel
{
    const int GeneralCall = 0x00,
        AlertResponse = 0x0C,
        ResetCommand = 0x06;

    /// <summary>The addresses of bytes, at twice the pointer.</summary>
    const int Conversion = 0,
        Config = 2;

    const byte Idle = 0x80,
        SingleShot = 0x01;

    static readonly byte[] ResetValues = [0x00, 0x00, 0x85, 0x83, 0x80, 0x00, 0x7F, 0xFF];
    static readonly int[] SamplesPerSecond = [8, 16, 32, 64, 128, 250, 475, 860];
    static readonly double[] FullScales = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];

    readonly Memory registers;
    int called,
        pointer;
    byte high;
    bool isPointerKnown = true,
        mayHaveConverted,
        wasResting,
        hadConverted;
    Time calledAt,
        doneAt = Time.Forever,
        surelyDoneAt;

    public Ads1115(int address = 0x48)
        : base(address) => registers = new(this, at => new(
                ResetValues[at],
                at switch
                {
                    < Config => 0,
                    Config => 0x7F,
                    _ => 0xFF,
                }
            ));

    /// <summary>The voltages on AIN0 to AIN3.</summary>
    public IList<double> Volts { get; } = new double[4];

    public override Habits Habits =>
        new()
        {
            Landmarks = [0, 1, 2, 3],
            Commands =
            [
                Operation.Write(Address, 0x01, 0xC3, 0xE3),
                Operation.Write(Address, 0x01, 0x42, 0xE3),
                Operation.Write(GeneralCall, ResetCommand),
            ],

            // At this address the ADDR pin is tied to SDA.
            LeastHold = Address == 0x4A ? Time.Ns(100) : Time.Zero,
            Timeout = Time.Ms(25),
        };

    bool IsContinuous => (registers[Config] & SingleShot) == 0;

    public override bool Hears(int address, Direction direction) =>
        address == Address || (address, direction) is (GeneralCall, Direction.Write) or (AlertResponse, Direction.Read);

    protected internal override bool OnAddress(int address, Direction direction)
    {
        (called, calledAt) = (address, Now);
        if (Now >= doneAt)
            Convert();
        return address != AlertResponse || Either(false);
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        if (called == GeneralCall)
            return index == 0 && value == ResetCommand ? Reset() : Either(false);
        if (index == 0)
        {
            (pointer, isPointerKnown) = (2 * (value & 3), value <= 3);
            return isPointerKnown || Either(true);
        }
        if (index == 2)
            Store(value);
        else
            high = value;

        // What half a register or a third byte does is not confirmed.
        if (index == 1 && isPointerKnown && pointer != Config)
        {
            registers.Forget(pointer);
            registers.Forget(pointer + 1);
        }
        else if (index == 1 && isPointerKnown)
            ForgetConfig();
        else if (index > 2 || !isPointerKnown)
            Forget();
        return isPointerKnown && pointer != Conversion || Either(true);
    }

    protected internal override byte OnRead(int index)
    {
        var at = pointer + index % 2;
        var usual = (byte)(at == Config ? registers[at] & ~Idle | (doneAt == Time.Forever ? Idle : 0) : registers[at]);
        if (called != Address || index > 1 || !isPointerKnown || at < Config && mayHaveConverted)
            return Any(usual);
        return at == Config
            ? Any((byte)(registers.Read(at) & ~Idle | usual & Idle), calledAt < surelyDoneAt ? Idle : (byte)0)
            : registers.Read(at);
    }

    protected internal override void Forget()
    {
        registers.Forget();
        (isPointerKnown, mayHaveConverted, surelyDoneAt, wasResting) = (false, true, Time.Forever, false);
    }

    void ForgetConfig()
    {
        registers.Forget(Config);
        registers.Forget(Config + 1);
        (wasResting, hadConverted) = (Now >= surelyDoneAt, mayHaveConverted);
        (mayHaveConverted, surelyDoneAt) = (true, Time.Forever);
    }

    void Store(byte low)
    {
        registers.Write(pointer, high);
        registers.Write(pointer + 1, low);
        if (pointer != Config)
            return;
        var (starts, period) = (IsContinuous || high >= Idle, Time.Seconds(1) / SamplesPerSecond[low >> 5]);
        doneAt = starts ? Time.Min(doneAt, Now + period) : doneAt;

        // The rate may be 10 % slow, and a conversion that was under way may be of the slowest kind.
        surelyDoneAt = IsContinuous
            ? Time.Forever
            : Now + (wasResting ? Time.Zero : Time.Ms(150)) + (starts ? period * 9 / 8 + Time.Us(100) : Time.Zero);
        mayHaveConverted = starts || hadConverted;
    }

    void Convert()
    {
        var config = registers[Config];
        var volts = (config >> 4 & 7) switch
        {
            0 => Volts[0] - Volts[1],
            < 4 and var pair => Volts[pair - 1] - Volts[3],
            var single => Volts[single - 4],
        };
        var code = (int)
            Math.Clamp(Math.Round(volts / FullScales[config >> 1 & 7] * 32_768), short.MinValue, short.MaxValue);
        (registers[Conversion], registers[Conversion + 1], doneAt) = (
            (byte)(code >> 8),
            (byte)code,
            IsContinuous ? Now : Time.Forever
        );
    }

    bool Reset()
    {
        registers.Reset();
        (pointer, isPointerKnown, mayHaveConverted, doneAt, surelyDoneAt) = (0, true, false, Time.Forever, Now);
        return true;
    }
}
