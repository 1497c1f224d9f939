namespace I2cConformance.Models;

/// <summary>
/// The BMP280's calibration and the data sheet's floating-point compensation formulas. A driver runs them from a raw
/// reading to a value. The model has to go the other way, and so searches for the reading.
/// </summary>
internal static class Bmp280Compensation
{
    // The trimming parameters of the data sheet's worked example.
    const int DigT1 = 27_504;
    const int DigT2 = 26_435;
    const int DigT3 = -1_000;
    const int DigP1 = 36_477;
    const int DigP2 = -10_685;
    const int DigP3 = 3_024;
    const int DigP4 = 2_855;
    const int DigP5 = 140;
    const int DigP6 = -7;
    const int DigP7 = 15_500;
    const int DigP8 = -14_600;
    const int DigP9 = 6_000;

    const int ReadingBits = 20;
    const int TFinePerDegree = 5_120;

    /// <summary>The calibration registers as 16-bit words. The last one is reserved.</summary>
    static readonly int[] CalibrationWords =
    [
        DigT1,
        DigT2,
        DigT3,
        DigP1,
        DigP2,
        DigP3,
        DigP4,
        DigP5,
        DigP6,
        DigP7,
        DigP8,
        DigP9,
        0,
    ];

    /// <summary>One of calib00 to calib25. Each word has its low byte first.</summary>
    public static byte CalibrationByte(int index)
    {
        var word = CalibrationWords[index / 2];
        return (byte)(index % 2 == 0 ? word : word >> 8);
    }

    /// <summary>The reading adc_T that stands for a temperature.</summary>
    public static int RawTemperature(double celsius) => LeastReading(adcT => TFine(adcT) / TFinePerDegree >= celsius);

    /// <summary>The reading adc_P that stands for a pressure. It falls as the pressure rises.</summary>
    public static int RawPressure(double pascals, int adcT)
    {
        var tFine = TFine(adcT);
        return LeastReading(adcP => Pascals(adcP, tFine) <= pascals);
    }

    /// <summary>Finds the least reading that is high enough, a bit at a time from the top.</summary>
    static int LeastReading(Func<int, bool> isHighEnough)
    {
        var reading = 0;
        for (var bit = 1 << (ReadingBits - 1); bit > 0; bit >>= 1)
        {
            var highestWithoutBit = (reading | bit) - 1;
            if (!isHighEnough(highestWithoutBit))
                reading |= bit;
        }

        return reading;
    }

    /// <summary>The data sheet's t_fine. The constants here and below are its own.</summary>
    static double TFine(int adcT)
    {
        var linear = adcT / 16_384.0 - DigT1 / 1_024.0;
        return linear * DigT2 + linear * linear / 64 * DigT3;
    }

    static double Pascals(int adcP, double tFine)
    {
        var warmth = tFine / 2 - 64_000;
        var offset = (warmth * warmth * DigP6 / 32_768 + 2 * warmth * DigP5) / 4 + DigP4 * 65_536.0;
        var drift = (warmth * warmth * DigP3 / 524_288 + warmth * DigP2) / 524_288;
        var sensitivity = DigP1 * (1 + drift / 32_768);
        var linear = (1_048_576 - adcP - offset / 4_096) * 6_250 / sensitivity;
        var correction = linear * linear * DigP9 / 2_147_483_648 + linear * DigP8 / 32_768 + DigP7;
        return linear + correction / 16;
    }
}
