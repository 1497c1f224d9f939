namespace I2cConformance.Engine;

/// <summary>Tells apart the two faults that cut a case off, which the search has to treat specially.</summary>
internal static class FaultKinds
{
    public static bool IsHang(this Fault fault) => fault.Rule == Terminates.Rule.Id;

    public static bool IsCrash(this Fault fault) => fault.Rule == NoCrash.Rule.Id;
}
