namespace I2cConformance.Models;

/// <summary>
/// The BMP280 pressure sensor. A write is pairs of a register and a value, and only reads advance the pointer.
/// </summary>
/// <param name="address">0x76 with its SDO pin low, or 0x77 with it high.</param>
public sealed class Bmp280(int address = 0x76) : RegisterDevice(address)
{
    // The registers, by the data sheet's names.
    const int Calib00 = 0x88;
    const int Calib25 = 0xA1;
    const int Id = 0xD0;
    const int ResetRegister = 0xE0;
    const int Status = 0xF3;
    const int CtrlMeas = 0xF4;
    const int Config = 0xF5;
    const int PressMsb = 0xF7;
    const int TempMsb = 0xFA;
    const int TempXlsb = 0xFC;

    const byte ChipId = 0x58;
    const byte ResetCommand = 0xB6;

    /// <summary>In status.</summary>
    const byte MeasuringBit = 0x08;

    /// <summary>In config.</summary>
    const byte ReservedBit = 0x02;

    // The fields of ctrl_meas. The two values of mode that are not named here are forced mode.
    const byte OversamplingBits = 0xFC;
    const byte ModeBits = 0x03;
    const byte SleepMode = 0b00;
    const byte NormalMode = 0b11;

    /// <summary>The 20-bit reading after a reset, and of a measurement that is skipped.</summary>
    const int NoReading = 0x80000;

    /// <summary>An oracle can no longer be sure that the readings have their reset values.</summary>
    bool mayHaveMeasured;

    /// <summary>When a device has its first result. Forever in sleep mode.</summary>
    Time measurementEndsAt = Time.Forever;

    /// <summary>The temperature that it measures.</summary>
    public double Celsius { get; set; } = 25;

    /// <summary>The pressure that it measures.</summary>
    public double Pascals { get; set; } = 101_325;

    /// <inheritdoc/>
    public override Habits Habits =>
        new()
        {
            Landmarks = [Calib00, Id, ResetRegister, Status, CtrlMeas, Config, PressMsb],
            Commands =
            [
                // Two registers in one write, a forced measurement, and a reset.
                Operation.Write(Address, Config, 0x90, CtrlMeas, 0x24),
                Operation.Write(Address, CtrlMeas, 0x25),
                Operation.Write(Address, ResetRegister, ResetCommand),
            ],
        };

    /// <inheritdoc/>
    protected override Time ResetTime => Time.Ms(2);

    int Mode => Registers[CtrlMeas] & ModeBits;

    /// <inheritdoc/>
    protected internal override void OnStart()
    {
        if (Now >= measurementEndsAt)
            FinishMeasurement();
    }

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        var indexInPair = index % 2;
        var isAcked = base.OnWrite(indexInPair, value);

        // The data sheet does not say where a value leaves the pointer.
        if (indexInPair == 1)
            IsCursorKnown = false;
        return isAcked;
    }

    /// <inheritdoc/>
    protected internal override void Forget()
    {
        base.Forget();
        mayHaveMeasured = true;
    }

    /// <inheritdoc/>
    protected override Register Map(int at) =>
        at switch
        {
            >= Calib00 and <= Calib25 => new(Bmp280Compensation.CalibrationByte(at - Calib00), Undefined: 0xFF),
            Id => new(ChipId),
            ResetRegister => new(0x00),
            CtrlMeas => new(0x00, Writable: 0xFF),
            Config => new(0x00, Writable: 0xFF & ~ReservedBit, Live: ReservedBit),
            PressMsb or TempMsb => new(0x80),
            > PressMsb and <= TempXlsb => new(0x00),
            _ => Register.Reserved,
        };

    /// <inheritdoc/>
    protected override void Store(int at, byte value)
    {
        var wasSurelyAsleep = Registers.Knows(CtrlMeas, ModeBits) && Mode == SleepMode;
        Registers.Write(at, value);
        if (at == ResetRegister && value == ResetCommand)
            SoftReset();
        else if (at == CtrlMeas)
            EnterMode();

        // Out of sleep mode, a write may be ignored or put off until the measurement ends.
        if (!wasSurelyAsleep && (at is CtrlMeas or Config))
            Registers.Forget(at);
    }

    /// <inheritdoc/>
    protected override byte Load(int at) =>
        at switch
        {
            Status => LoadStatus(),
            CtrlMeas when mayHaveMeasured => LoadCtrlMeas(),
            >= PressMsb and <= TempXlsb when mayHaveMeasured => Any(Registers[at]),
            _ => Registers.Read(at),
        };

    /// <summary>The number of samples for a value of osrs_t or osrs_p. With none, the measurement is skipped.</summary>
    static int Samples(int oversampling) =>
        oversampling switch
        {
            0b000 => 0,
            0b001 => 1,
            0b010 => 2,
            0b011 => 4,
            0b100 => 8,
            _ => 16,
        };

    /// <summary>From osrs_t, which is bits 7 to 5 of ctrl_meas.</summary>
    int TemperatureSamples() => Samples(Registers[CtrlMeas] >> 5);

    /// <summary>From osrs_p, which is bits 4 to 2 of ctrl_meas.</summary>
    int PressureSamples() => Samples((Registers[CtrlMeas] >> 2) & 0b111);

    byte LoadStatus()
    {
        var isMeasuring = measurementEndsAt != Time.Forever && Now < measurementEndsAt;
        return Any(usual: isMeasuring ? MeasuringBit : (byte)0);
    }

    /// <summary>The mode is left open, since a forced measurement goes back to sleep by itself.</summary>
    byte LoadCtrlMeas()
    {
        var open = Registers.Knows(CtrlMeas, OversamplingBits) ? ModeBits : (byte)0xFF;
        return Any(Registers[CtrlMeas], open);
    }

    void SoftReset()
    {
        Reset();
        mayHaveMeasured = false;
        measurementEndsAt = Time.Forever;
    }

    void EnterMode()
    {
        if (Mode == SleepMode)
        {
            measurementEndsAt = Time.Forever;
            return;
        }

        // This is the data sheet's typical time.
        var samples = TemperatureSamples() + PressureSamples();
        measurementEndsAt = Now + Time.Us(1_500) + Time.Ms(2) * samples;
        mayHaveMeasured = true;
    }

    void FinishMeasurement()
    {
        var rawTemperature = Bmp280Compensation.RawTemperature(Celsius);
        var rawPressure = Bmp280Compensation.RawPressure(Pascals, rawTemperature);
        SetReading(TempMsb, TemperatureSamples() > 0 ? rawTemperature : NoReading);
        SetReading(PressMsb, PressureSamples() > 0 ? rawPressure : NoReading);
        if (Mode == NormalMode)
            return;

        // Forced mode goes back to sleep, but an oracle cannot tell when another part does.
        Registers.Set(CtrlMeas, SleepMode, ModeBits);
        Registers.Forget(CtrlMeas, ModeBits);
        measurementEndsAt = Time.Forever;
    }

    /// <summary>Spreads 20 bits over msb, lsb and the top half of xlsb.</summary>
    void SetReading(int msb, int reading)
    {
        Registers[msb] = (byte)(reading >> 12);
        Registers[msb + 1] = (byte)(reading >> 4);
        Registers[msb + 2] = (byte)(reading << 4);
    }
}
