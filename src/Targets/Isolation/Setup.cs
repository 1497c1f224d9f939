namespace I2cConformance.Targets;

/// <summary>All that a worker needs to know of a target.</summary>
internal sealed record Setup(Payload Payload, Role Role, Bench Bench);
