namespace I2cConformance.Models;

/// <summary>A master that comes with the suite.</summary>
/// <param name="Name">What follows <c>model:</c> in a command.</param>
/// <param name="Description">What <c>i2c-conform models</c> says of it.</param>
/// <param name="DriverFor">Builds it for a bench.</param>
/// <param name="Claim">An optional feature that it always claims, because its fault is in that feature.</param>
internal sealed record BuiltInMaster(
    string Name,
    string Description,
    Func<Bench, MasterDriver> DriverFor,
    string? Claim = null
);
