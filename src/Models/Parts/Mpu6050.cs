using System.Numerics;

namespace I2cConformance.Models;

/// <summary>The MPU6050 motion sensor. Its FIFO, motion processor and auxiliary bus are left open.</summary>
/// <param name="address">0x68 with its AD0 pin low, or 0x69 with it high.</param>
public sealed class Mpu6050(int address = 0x68) : RegisterDevice(address)
{
    // The registers, by the register map's names.
    const int SmplrtDiv = 0x19;
    const int Config = 0x1A;
    const int GyroConfig = 0x1B;
    const int AccelConfig = 0x1C;
    const int FifoEn = 0x23;
    const int I2cMstCtrl = 0x24;
    const int IntPinCfg = 0x37;
    const int IntEnable = 0x38;
    const int AccelXoutH = 0x3B;
    const int TempOutH = 0x41;
    const int GyroXoutH = 0x43;
    const int GyroZoutL = 0x48;
    const int I2cSlv0Do = 0x63;
    const int I2cSlv3Do = 0x66;
    const int PwrMgmt1 = 0x6B;
    const int PwrMgmt2 = 0x6C;
    const int FifoRW = 0x74;
    const int WhoAmI = 0x75;

    // In PWR_MGMT_1.
    const byte DeviceResetBit = 0x80;
    const byte SleepBit = 0x40;
    const byte ReservedBit = 0x10;

    /// <summary>What WHO_AM_I holds, which is the part's address with AD0 low.</summary>
    const byte Identity = 0x68;

    // The scales of the samples. Those of motion are for the narrowest range.
    const double LsbPerG = 16_384;
    const double LsbPerDegreePerSecond = 131;
    const double LsbPerCelsius = 340;
    const double CelsiusAtZero = 36.53;

    /// <summary>The acceleration that it measures, in g.</summary>
    public Vector3 Acceleration { get; set; } = Vector3.UnitZ;

    /// <summary>The rate of turn that it measures, in degrees a second.</summary>
    public Vector3 Rotation { get; set; }

    /// <summary>The temperature that it measures.</summary>
    public double Celsius { get; set; } = 25;

    /// <inheritdoc/>
    public override Habits Habits =>
        new()
        {
            Landmarks = [SmplrtDiv, GyroConfig, AccelXoutH, PwrMgmt1, WhoAmI],
            Commands =
            [
                // A wake-up, and a reset.
                Operation.Write(Address, PwrMgmt1, 0x00),
                Operation.Write(Address, PwrMgmt1, DeviceResetBit),
            ],
        };

    /// <inheritdoc/>
    protected override Time ResetTime => Time.Ms(100);

    bool IsAsleep => (Registers[PwrMgmt1] & SleepBit) != 0;

    bool IsSurelyAwake => Registers.Knows(PwrMgmt1, SleepBit) && !IsAsleep;

    /// <inheritdoc/>
    protected override Register Map(int at) =>
        at switch
        {
            SmplrtDiv or FifoEn or I2cMstCtrl or PwrMgmt2 => Setting(namedBits: 0xFF),
            >= I2cSlv0Do and <= I2cSlv3Do => Setting(namedBits: 0xFF),
            Config => Setting(namedBits: 0x3F),
            GyroConfig or AccelConfig => Setting(namedBits: 0xF8),
            IntPinCfg => Setting(namedBits: 0xFE),
            IntEnable => Setting(namedBits: 0x19),
            PwrMgmt1 => new(SleepBit, Writable: 0xFF & ~DeviceResetBit, Live: ReservedBit),
            WhoAmI when Address == Identity => new(Identity),

            // That it is the same at the other address is not confirmed.
            WhoAmI => new(Identity, Undefined: 0xFF),
            _ => Setting(namedBits: 0x00),
        };

    /// <summary>That the pointer stays at the FIFO is not confirmed, and nothing says where it wraps.</summary>
    protected override void Advance()
    {
        if (Cursor >= FifoRW)
            IsCursorKnown = false;
        if (Cursor != FifoRW)
            Cursor = (Cursor + 1) & 0xFF;
    }

    /// <inheritdoc/>
    protected override void Store(int at, byte value)
    {
        if (at == PwrMgmt1 && (value & DeviceResetBit) != 0)
        {
            Reset();
            return;
        }

        Registers.Write(at, value);

        // The register map does not promise that a sleeping part takes other writes.
        if (at != PwrMgmt1 && !IsSurelyAwake)
            Registers.Forget(at);
    }

    /// <inheritdoc/>
    protected override byte Load(int at)
    {
        if (at is < AccelXoutH or > GyroZoutL)
            return Registers.Read(at);
        if (IsAsleep)
            return Any(usual: 0);

        var isHighByte = (at - AccelXoutH) % 2 == 0;
        var sample = SampleAt(at);
        return Any(usual: (byte)(isHighByte ? sample >> 8 : sample));
    }

    /// <summary>A register that resets to 0. The bits that the register map does not name are left open.</summary>
    static Register Setting(byte namedBits) => new(0x00, Writable: 0xFF, Live: (byte)~namedBits);

    /// <summary>The 16-bit sample that a register holds half of. Each sensor has X, Y and Z in a row.</summary>
    int SampleAt(int at)
    {
        var exact = at switch
        {
            < TempOutH => Acceleration[(at - AccelXoutH) / 2] * LsbPerG / RangeFactor(AccelConfig),
            < GyroXoutH => (Celsius - CelsiusAtZero) * LsbPerCelsius,
            _ => Rotation[(at - GyroXoutH) / 2] * LsbPerDegreePerSecond / RangeFactor(GyroConfig),
        };
        return (int)Math.Clamp(Math.Round(exact), short.MinValue, short.MaxValue);
    }

    /// <summary>Each step of FS_SEL or AFS_SEL, which is bits 4 and 3, doubles the range.</summary>
    int RangeFactor(int configRegister)
    {
        var fsSel = (Registers[configRegister] >> 3) & 0b11;
        return 1 << fsSel;
    }
}
