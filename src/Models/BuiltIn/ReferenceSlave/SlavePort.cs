namespace I2cConformance.Models;

/// <summary>
/// One slave's open-drain outputs. A trace has one row for all slaves, so several ports can share it: the row is low
/// while any of them pulls.
/// </summary>
internal sealed class SlavePort
{
    const int LineCount = 2;

    /// <summary>For each line, how many of the ports that share the row are pulling it.</summary>
    readonly int[] sharedPullCounts;

    readonly bool[] isPulling = new bool[LineCount];

    public SlavePort(Bus bus)
        : this(bus, new int[LineCount]) { }

    SlavePort(Bus bus, int[] sharedPullCounts)
    {
        Bus = bus;
        this.sharedPullCounts = sharedPullCounts;
    }

    public Bus Bus { get; }

    /// <summary>A port for one more slave on the same row.</summary>
    public SlavePort Another() => new(Bus, sharedPullCounts);

    public bool IsPulling(Line line) => isPulling[(int)line];

    public void Pull(Line line, bool low)
    {
        var index = (int)line;
        if (isPulling[index] == low)
            return;
        isPulling[index] = low;
        sharedPullCounts[index] += low ? 1 : -1;
        Bus.Drive(Simulation.SlaveIndex, line, sharedPullCounts[index] > 0 ? Level.Low : Level.Released);
    }
}
