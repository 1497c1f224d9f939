namespace I2cConformance.Models;

/// <summary>What passes between two accesses of an interrupt handler to the hardware.</summary>
/// <param name="Cycles">How many CPU cycles. Null for a loop that polls the pins until one of them changes.</param>
internal readonly record struct CpuWait(int? Cycles)
{
    public static CpuWait UntilPinsChange => new(Cycles: null);
}
