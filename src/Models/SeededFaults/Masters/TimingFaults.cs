namespace I2cConformance.Models;

/// <summary>Delays that are worked out from the period alone, where they should come from the mode's limits.</summary>
internal static class TimingFaults
{
    public static MasterTiming ShortLow(MasterTiming sound)
    {
        var period = sound.Low + sound.High;
        return sound with { Low = period * 2 / 5, High = period * 3 / 5 };
    }

    public static MasterTiming ShortRestartSetup(MasterTiming sound)
    {
        var period = sound.Low + sound.High;
        return sound with { StartSetup = period / 4 - Time.Ns(100) };
    }
}
