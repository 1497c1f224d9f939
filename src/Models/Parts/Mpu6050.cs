using System.Numerics;

namespace I2cConformance.Models;

/// <summary>The MPU6050 motion sensor. Its FIFO, motion processor and auxiliary bus are left open.</summary>
public sealed class Mpu6050(int address = 0x68) : RegisterDevice(address)
{
    const int GyroConfig = 0x1B,
        AccelConfig = 0x1C,
        FirstSample = 0x3B,
        LastSample = 0x48,
        Power = 0x6B,
        Fifo = 0x74,
        WhoAmI = 0x75;

    const byte ResetBit = 0x80,
        SleepBit = 0x40;

    /// <summary>In g.</summary>
    public Vector3 Acceleration { get; set; } = Vector3.UnitZ;

    /// <summary>In degrees a second.</summary>
    public Vector3 Rotation { get; set; }

    public double Celsius { get; set; } = 25;

    public override Habits Habits =>
        new()
        {
            Landmarks = [0x19, GyroConfig, FirstSample, Power, WhoAmI],
            Commands = [Operation.Write(Address, Power, 0x00), Operation.Write(Address, Power, ResetBit)],
        };

    protected override Time ResetTime => Time.Ms(100);

    protected override Register Map(int at) =>
        at switch
        {
            0x19 or 0x23 or 0x24 or (>= 0x63 and <= 0x66) or 0x6C => Setting(0xFF),
            0x1A => Setting(0x3F),
            GyroConfig or AccelConfig => Setting(0xF8),
            0x37 => Setting(0xFE),
            0x38 => Setting(0x19),
            Power => new(SleepBit, Writable: 0x7F, Live: 0x10),

            // That it is the same at the other address is not confirmed.
            WhoAmI => new(0x68, Undefined: Address == 0x68 ? (byte)0 : (byte)0xFF),
            _ => new(Writable: 0xFF, Live: 0xFF),
        };

    protected override void Advance()
    {
        IsCursorKnown &= Cursor < Fifo;
        Cursor = Cursor == Fifo ? Fifo : (Cursor + 1) & 0xFF;
    }

    protected override void Store(int at, byte value)
    {
        if (at == Power && (value & ResetBit) != 0)
        {
            Reset();
            return;
        }
        Registers.Write(at, value);

        // The register map does not promise that a sleeping part takes other writes.
        if (at != Power && (!Registers.Knows(Power, SleepBit) || (Registers[Power] & SleepBit) != 0))
            Registers.Forget(at);
    }

    protected override byte Load(int at) =>
        at is < FirstSample or > LastSample
            ? Registers.Read(at)
            : Any(
                (Registers[Power] & SleepBit) != 0
                    ? (byte)0
                    : (byte)(Sample((at - FirstSample) / 2) >> ((at - FirstSample) % 2 == 0 ? 8 : 0))
            );

    /// <summary>The bits that the map does not name are left open.</summary>
    static Register Setting(byte named) => new(Writable: 0xFF, Live: (byte)~named);

    int Sample(int index) =>
        (int)
            Math.Clamp(
                Math.Round(
                    index switch
                    {
                        < 3 => Acceleration[index] * 16_384.0 / Range(AccelConfig),
                        3 => (Celsius - 36.53) * 340,
                        _ => Rotation[index - 4] * 131.0 / Range(GyroConfig),
                    }
                ),
                short.MinValue,
                short.MaxValue
            );

    int Range(int config) => 1 << (Registers[config] >> 3 & 3);
}
