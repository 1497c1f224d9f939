namespace I2cConformance.Models;

/// <summary>One slave's open-drain outputs. Any number of ports can share the slave's row of a trace.</summary>
internal sealed class Port
{
    readonly int[] pulls;
    readonly bool[] own = new bool[2];

    public Port(Bus bus)
        : this(bus, new int[2]) { }

    Port(Bus bus, int[] pulls) => (Bus, this.pulls) = (bus, pulls);

    public Bus Bus { get; }

    public Port Another() => new(Bus, pulls);

    public bool IsPulling(Line line) => own[(int)line];

    public void Pull(Line line, bool low)
    {
        if (own[(int)line] == low)
            return;
        own[(int)line] = low;
        pulls[(int)line] += low ? 1 : -1;
        Bus.Drive(Simulation.SlaveIndex, line, pulls[(int)line] > 0 ? Level.Low : Level.Released);
    }
}
