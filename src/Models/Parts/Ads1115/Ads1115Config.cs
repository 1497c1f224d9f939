namespace I2cConformance.Models;

/// <summary>The two bytes of the ADS1115's Config register. Its fields have the data sheet's names.</summary>
internal readonly record struct Ads1115Config(byte Msb, byte Lsb)
{
    /// <summary>OS, in the high byte. Writing 1 starts a conversion, and it reads 1 while none is under way.</summary>
    public const byte OsBit = 0x80;

    /// <summary>MODE, in the high byte. It is 1 for single conversions.</summary>
    const byte ModeBit = 0x01;

    const int FullScaleCode = 32_768;

    static readonly double[] FullScaleVoltsByPga = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];
    static readonly int[] SamplesPerSecondByDr = [8, 16, 32, 64, 128, 250, 475, 860];

    public bool IsContinuous => (Msb & ModeBit) == 0;

    /// <summary>Whether writing this value starts a conversion.</summary>
    public bool StartsConversion => IsContinuous || (Msb & OsBit) != 0;

    public Time ConversionTime => Time.Seconds(1) / SamplesPerSecondByDr[Dr];

    /// <summary>Bits 14 to 12 choose the inputs.</summary>
    int Mux => (Msb >> 4) & 0b111;

    /// <summary>Bits 11 to 9 choose the gain.</summary>
    int Pga => (Msb >> 1) & 0b111;

    /// <summary>Bits 7 to 5 choose the data rate.</summary>
    int Dr => Lsb >> 5;

    /// <summary>The result of a conversion, given the voltages on AIN0 to AIN3.</summary>
    public int Convert(IList<double> ain)
    {
        var volts = Mux switch
        {
            0b000 => ain[0] - ain[1],
            0b001 => ain[0] - ain[3],
            0b010 => ain[1] - ain[3],
            0b011 => ain[2] - ain[3],
            _ => ain[Mux - 0b100],
        };
        var code = Math.Round(volts / FullScaleVoltsByPga[Pga] * FullScaleCode);
        return (int)Math.Clamp(code, short.MinValue, short.MaxValue);
    }
}
