namespace I2cConformance.Models;

/// <summary>The delays that one of the suite's masters uses.</summary>
/// <param name="Low">tLOW.</param>
/// <param name="High">tHIGH.</param>
/// <param name="DataHold">tHD;DAT, which is the first part of the low phase.</param>
/// <param name="StartHold">tHD;STA.</param>
/// <param name="StartSetup">tSU;STA.</param>
/// <param name="StopSetup">tSU;STO.</param>
/// <param name="BusFree">tBUF.</param>
internal sealed record MasterTiming(
    Time Low,
    Time High,
    Time DataHold,
    Time StartHold,
    Time StartSetup,
    Time StopSetup,
    Time BusFree
)
{
    /// <summary>As fast as the limits allow. What the period has to spare is shared between its two phases.</summary>
    public static MasterTiming For(Limits limits)
    {
        var spare = Time.Max(Time.Zero, limits.Period - limits.Low - limits.High);
        var halfOfSpare = Time.Ns((spare.Nanoseconds + 1) / 2);
        return new MasterTiming(
            Low: limits.Low + halfOfSpare,
            High: limits.High + halfOfSpare,
            DataHold: Time.Max(limits.DataHold, limits.DataSetup),
            StartHold: limits.StartHold,
            StartSetup: limits.StartSetup,
            StopSetup: limits.StopSetup,
            BusFree: limits.BusFree
        );
    }
}
