namespace I2cConformance.Models;

/// <summary>A slave that comes with the suite.</summary>
/// <param name="Name">What follows <c>model:</c> in a command.</param>
/// <param name="Description">What <c>i2c-conform models</c> says of it.</param>
/// <param name="SetUp">Builds it from the settings that follow its name.</param>
/// <param name="Claim">An optional feature that it always claims, because its fault is in that feature.</param>
internal sealed record BuiltInSlave(
    string Name,
    string Description,
    Func<ModelSettings, ConfiguredSlave> SetUp,
    string? Claim = null
);

/// <summary>A built-in slave with its settings applied.</summary>
/// <param name="Driver">Runs it.</param>
/// <param name="Behaviour">What it is held to.</param>
/// <param name="IsUnfiltered">Its hardware has no spike filter, so it does not claim one.</param>
internal sealed record ConfiguredSlave(SlaveDriver Driver, Behaviour Behaviour, bool IsUnfiltered = false);
