namespace I2cConformance.Targets;

/// <summary>The worker has died, or had to be killed.</summary>
internal sealed class WorkerLostException(Ending ending) : Exception("The worker process ended.")
{
    /// <summary>The crash or the hang that is put down to the target.</summary>
    public Ending Ending => ending;
}
