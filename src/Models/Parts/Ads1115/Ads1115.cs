using static I2cConformance.Models.Ads1115Config;

namespace I2cConformance.Models;

/// <summary>
/// The ADS1115 ADC. Its four registers have 16 bits, the high byte first, and its pointer stays put.
/// </summary>
public sealed class Ads1115 : DeviceModel
{
    const int GeneralCallAddress = 0x00;
    const int AlertResponseAddress = 0x0C;
    const byte GeneralCallReset = 0x06;

    /// <summary>Its address when the ADDR pin is tied to SDA, which it must then see low after SCL falls.</summary>
    const int AddressWithAddrOnSda = 0x4A;

    // The registers, by the value of the address pointer.
    const int Conversion = 0b00;
    const int Config = 0b01;
    const int LoThresh = 0b10;
    const int HiThresh = 0b11;
    const int PointerBits = 0b11;

    /// <summary>The registers' bytes, each register's high one first.</summary>
    static readonly Register[] Map =
    [
        // Conversion is read-only.
        new(0x00),
        new(0x00),
        // Config. Its OS bit does not keep what is written.
        new(0x85, Writable: 0xFF & ~OsBit),
        new(0x83, Writable: 0xFF),
        // Lo_thresh.
        new(0x80, Writable: 0xFF),
        new(0x00, Writable: 0xFF),
        // Hi_thresh.
        new(0x7F, Writable: 0xFF),
        new(0xFF, Writable: 0xFF),
    ];

    /// <summary>A conversion at 8 samples a second, with room to spare.</summary>
    static readonly Time SlowestConversion = Time.Ms(150);

    static readonly Time PowerUpTime = Time.Us(100);

    readonly Memory registers;

    // The present message.
    int messageAddress;
    Time addressedAt;
    byte writtenMsb;

    int pointer = Conversion;
    bool isPointerKnown = true;

    /// <summary>When a device finishes its conversion. Forever while none is under way.</summary>
    Time conversionEndsAt = Time.Forever;

    Certainty certainty = new(IdleFrom: Time.Zero, MayHaveResult: false);

    /// <summary>What was certain when a write to Config began. It counts again once that write is whole.</summary>
    BeforeWrite beforeConfigWrite;

    /// <summary>A part in its power-up state.</summary>
    /// <param name="address">0x48 to 0x4B, as its ADDR pin is tied to GND, VDD, SDA or SCL.</param>
    public Ads1115(int address = 0x48)
        : base(address)
    {
        registers = new Memory(this, at => Map[at]);
    }

    /// <summary>The voltages on AIN0 to AIN3.</summary>
    public IList<double> Volts { get; } = new double[4];

    /// <inheritdoc/>
    public override Habits Habits =>
        new()
        {
            Landmarks = [Conversion, Config, LoThresh, HiThresh],
            Commands =
            [
                // One conversion of AIN0 at the fastest rate, and then conversions without end.
                Operation.Write(Address, Config, 0xC3, 0xE3),
                Operation.Write(Address, Config, 0x42, 0xE3),
                Operation.Write(GeneralCallAddress, GeneralCallReset),
            ],
            LeastHold = Address == AddressWithAddrOnSda ? Time.Ns(100) : Time.Zero,
            Timeout = Time.Ms(25),
        };

    /// <summary>Besides its own address, it hears the general call and SMBus's alert response address.</summary>
    public override bool Hears(int address, Direction direction) =>
        (address, direction) switch
        {
            (GeneralCallAddress, Direction.Write) or (AlertResponseAddress, Direction.Read) => true,
            _ => address == Address,
        };

    /// <inheritdoc/>
    protected internal override bool OnAddress(int address, Direction direction)
    {
        messageAddress = address;
        addressedAt = Now;
        if (Now >= conversionEndsAt)
            FinishConversion();

        if (address == AlertResponseAddress)
            return Either(usual: false);
        return true;
    }

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        if (messageAddress == GeneralCallAddress)
            return OnGeneralCall(index, value);
        if (index == 0)
            return OnPointer(value);

        if (index == 1)
            BeginWrite(msb: value);
        else if (index == 2)
            FinishWrite(lsb: value);

        // What a third byte does is not confirmed.
        if (index > 2 || !isPointerKnown)
            Forget();
        if (isPointerKnown && pointer != Conversion)
            return true;
        return Either(usual: true);
    }

    /// <inheritdoc/>
    protected internal override byte OnRead(int index)
    {
        var at = MsbOf(pointer) + index % 2;
        var hasOsBit = at == MsbOf(Config);
        var mayBeResult = pointer == Conversion && certainty.MayHaveResult;
        if (messageAddress != Address || index > 1 || !isPointerKnown || mayBeResult)
            return Any(hasOsBit ? WithOsBit(registers[at]) : registers[at]);

        var stored = registers.Read(at);
        if (!hasOsBit)
            return stored;
        var mayBeConverting = addressedAt < certainty.IdleFrom;
        return Any(WithOsBit(stored), open: mayBeConverting ? OsBit : (byte)0);
    }

    /// <inheritdoc/>
    protected internal override void Forget()
    {
        registers.Forget();
        isPointerKnown = false;
        certainty = Certainty.None;
    }

    static int MsbOf(int register) => 2 * register;

    static int LsbOf(int register) => 2 * register + 1;

    byte WithOsBit(byte configMsb)
    {
        var isIdle = conversionEndsAt == Time.Forever;
        return (byte)(isIdle ? configMsb | OsBit : configMsb & ~OsBit);
    }

    bool OnGeneralCall(int index, byte value)
    {
        if (index > 0 || value != GeneralCallReset)
            return Either(usual: false);

        registers.Reset();
        pointer = Conversion;
        isPointerKnown = true;
        conversionEndsAt = Time.Forever;
        certainty = new Certainty(IdleFrom: Now, MayHaveResult: false);
        return true;
    }

    /// <summary>The upper six bits of the pointer must be written as 0.</summary>
    bool OnPointer(byte value)
    {
        pointer = value & PointerBits;
        isPointerKnown = (value & ~PointerBits) == 0;
        if (isPointerKnown)
            return true;
        return Either(usual: true);
    }

    /// <summary>What half a register does is not confirmed, so all is left open until the other half comes.</summary>
    void BeginWrite(byte msb)
    {
        writtenMsb = msb;
        registers.Forget(MsbOf(pointer));
        registers.Forget(LsbOf(pointer));
        if (pointer != Config)
            return;

        beforeConfigWrite = new BeforeWrite(WasIdle: Now >= certainty.IdleFrom, certainty.MayHaveResult);
        certainty = Certainty.None;
    }

    void FinishWrite(byte lsb)
    {
        registers.Write(MsbOf(pointer), writtenMsb);
        registers.Write(LsbOf(pointer), lsb);
        if (pointer != Config)
            return;

        var config = new Ads1115Config(writtenMsb, lsb);
        if (config.StartsConversion)
            conversionEndsAt = Time.Min(conversionEndsAt, Now + config.ConversionTime);
        var mayHaveResult = config.StartsConversion || beforeConfigWrite.MayHaveResult;
        certainty = new Certainty(SurelyIdleAfter(config), mayHaveResult);
    }

    /// <summary>When even a slow part has finished all that was under way, and all that this write starts.</summary>
    Time SurelyIdleAfter(Ads1115Config config)
    {
        if (config.IsContinuous)
            return Time.Forever;

        var earlierEndsAt = beforeConfigWrite.WasIdle ? Now : Now + SlowestConversion;
        if (!config.StartsConversion)
            return earlierEndsAt;

        // The data rate may be 10 % slow.
        return earlierEndsAt + PowerUpTime + config.ConversionTime * 9 / 8;
    }

    void FinishConversion()
    {
        var config = new Ads1115Config(registers[MsbOf(Config)], registers[LsbOf(Config)]);
        var code = config.Convert(Volts);
        registers[MsbOf(Conversion)] = (byte)(code >> 8);
        registers[LsbOf(Conversion)] = (byte)code;
        conversionEndsAt = config.IsContinuous ? Now : Time.Forever;
    }

    /// <summary>What an oracle can be sure of about the converter.</summary>
    /// <param name="IdleFrom">From this time on, no conversion is under way.</param>
    /// <param name="MayHaveResult">The Conversion register need no longer have its reset value.</param>
    readonly record struct Certainty(Time IdleFrom, bool MayHaveResult)
    {
        public static Certainty None => new(IdleFrom: Time.Forever, MayHaveResult: true);
    }

    /// <summary>A <see cref="Certainty"/> as it stood at one moment.</summary>
    readonly record struct BeforeWrite(bool WasIdle, bool MayHaveResult);
}
