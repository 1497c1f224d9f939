namespace I2cConformance.Models;

/// <summary>Unwinds a call into a target that has crashed or is being stopped.</summary>
internal sealed class TargetEndedException(Ending ending) : Exception("The test case is over.")
{
    public Ending Ending => ending;
}
