namespace I2cConformance.Models;

/// <summary>A simulated device that needs no thread, because the bus calls it when it has something to do.</summary>
internal abstract class BusDevice
{
    /// <summary>When it next wants <see cref="Wake"/> to be called, or <see cref="Time.Forever"/>.</summary>
    public abstract Time WakeAt { get; }

    /// <summary>Called when the time reaches <see cref="WakeAt"/>.</summary>
    public abstract void Wake();

    /// <summary>Called when any device's drive changes, including its own.</summary>
    public abstract void React(Drives before, Drives after);
}
