namespace I2cConformance.Targets;

/// <summary>All that a worker needs to know of a target.</summary>
internal sealed record WorkerSetup(TargetCode Code, Role Role, Bench Bench);
