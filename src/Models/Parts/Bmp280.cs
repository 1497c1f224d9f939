namespace I2cConformance.Models;

/// <summary>The BMP280 pressure sensor. A write is pairs of a register and a value, and only reads advance the pointer.</summary>
public sealed class Bmp280(int address = 0x76) : RegisterDevice(address)
{
    const int Calibration = 0x88,
        Id = 0xD0,
        ResetRegister = 0xE0,
        Status = 0xF3,
        Control = 0xF4,
        Config = 0xF5,
        Pressure = 0xF7,
        Temperature = 0xFA;

    const byte ResetCommand = 0xB6,
        ModeBits = 0x03,
        Normal = 0x03;

    /// <summary>T1 to T3 and P1 to P9: those of the worked example in Bosch's data sheet.</summary>
    static readonly int[] Trim =
    [
        27_504,
        26_435,
        -1_000,
        36_477,
        -10_685,
        3_024,
        2_855,
        140,
        -7,
        15_500,
        -14_600,
        6_000,
        0,
    ];

    bool mayHaveMeasured;
    Time doneAt = Time.Forever;

    public double Celsius { get; set; } = 25;

    public double Pascals { get; set; } = 101_325;

    public override Habits Habits =>
        new()
        {
            Landmarks = [Calibration, Id, ResetRegister, Status, Control, Config, Pressure],
            Commands =
            [
                Operation.Write(Address, Config, 0x90, Control, 0x24),
                Operation.Write(Address, Control, 0x25),
                Operation.Write(Address, ResetRegister, ResetCommand),
            ],
        };

    protected override Time ResetTime => Time.Ms(2);

    protected internal override void OnStart()
    {
        if (Now < doneAt)
            return;
        var rawTemperature = Solve(raw => FineTemperature(raw) / 5_120 >= Celsius);
        Put(Temperature, rawTemperature, isOn: Registers[Control] >> 5 != 0);
        Put(
            Pressure,
            Solve(raw => PressureOf(raw, FineTemperature(rawTemperature)) <= Pascals),
            isOn: (Registers[Control] >> 2 & 7) != 0
        );
        if ((Registers[Control] & ModeBits) == Normal)
            return;
        Registers.Set(Control, 0, ModeBits);
        Registers.Forget(Control, ModeBits);
        doneAt = Time.Forever;
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        var isTaken = base.OnWrite(index % 2, value);
        IsCursorKnown &= index % 2 == 0;
        return isTaken;
    }

    protected internal override void Forget()
    {
        base.Forget();
        mayHaveMeasured = true;
    }

    protected override Register Map(int at) =>
        at switch
        {
            >= Calibration and <= 0xA1 => new((byte)(Trim[(at - Calibration) / 2] >> 8 * (at % 2)), Undefined: 0xFF),
            Id => new(0x58),
            ResetRegister => default,
            Control => new(Writable: 0xFF),
            Config => new(Writable: 0xFD, Live: 0x02),
            >= Pressure and <= 0xFC => new(at is Pressure or Temperature ? (byte)0x80 : (byte)0),
            _ => Register.Reserved,
        };

    protected override void Store(int at, byte value)
    {
        var isAsleep = Registers.Knows(Control, ModeBits) && (Registers[Control] & ModeBits) == 0;
        Registers.Write(at, value);
        if (at == ResetRegister && value == ResetCommand)
        {
            Reset();
            (mayHaveMeasured, doneAt) = (false, Time.Forever);
        }
        else if (at == Control)
            (mayHaveMeasured, doneAt) =
                (value & ModeBits) == 0 ? (mayHaveMeasured, Time.Forever) : (true, Now + MeasuringTime(value));

        // Out of sleep mode, a write may be ignored or put off until the measurement ends.
        if (at is Control or Config && !isAsleep)
            Registers.Forget(at);
    }

    protected override byte Load(int at) =>
        at switch
        {
            Status => Any(Now < doneAt && doneAt != Time.Forever ? (byte)0x08 : (byte)0),
            Control when mayHaveMeasured => Any(Registers[at], Registers.Knows(at, 0xFC) ? ModeBits : (byte)0xFF),
            >= Pressure and <= 0xFC when mayHaveMeasured => Any(Registers[at]),
            _ => Registers.Read(at),
        };

    /// <summary>The data sheet's typical time: 1.5 ms, and 2 ms a sample.</summary>
    static Time MeasuringTime(byte control) =>
        Time.Us(1_500) + Time.Ms(2) * (Samples(control >> 5) + Samples(control >> 2 & 7));

    static int Samples(int setting) => 1 << Math.Min(setting, 5) >> 1;

    /// <summary>The least 20-bit reading that is far enough.</summary>
    static int Solve(Func<int, bool> isEnough)
    {
        var raw = 0;
        for (var bit = 1 << 19; bit > 0; bit >>= 1)
            raw |= isEnough((raw | bit) - 1) ? 0 : bit;
        return raw;
    }

    static double FineTemperature(int raw)
    {
        var linear = raw / 16_384.0 - Trim[0] / 1_024.0;
        return linear * Trim[1] + linear * linear / 64 * Trim[2];
    }

    static double PressureOf(int raw, double fine)
    {
        var t = fine / 2 - 64_000;
        var offset = (t * t * Trim[8] / 32_768 + 2 * t * Trim[7]) / 4 + Trim[6] * 65_536.0;
        var sensitivity = Trim[3] * (1 + (t * t * Trim[5] / 524_288 + t * Trim[4]) / 524_288 / 32_768);
        var linear = (1_048_576 - raw - offset / 4_096) * 6_250 / sensitivity;
        return linear + (linear * linear * Trim[11] / 2_147_483_648 + linear * Trim[10] / 32_768 + Trim[9]) / 16;
    }

    void Put(int at, int raw, bool isOn)
    {
        var reading = isOn ? raw : 0x80000;
        (Registers[at], Registers[at + 1], Registers[at + 2]) = (
            (byte)(reading >> 12),
            (byte)(reading >> 4),
            (byte)(reading << 4)
        );
    }
}
