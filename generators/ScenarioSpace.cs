namespace I2cConformance.Generators;

/// <summary>What generators need to know of a master: what it supports, and the time scales that matter to it.</summary>
public sealed record ScenarioSpace(Limits Limits, Capabilities Supports)
{
    const int FirstAddress = 0x08, LastAddress = 0x77;

    /// <summary>How long the master keeps SCL high. Stretches are laid out over multiples of it.</summary>
    public Time HighPhase { get; init; } = Limits.Period / 2;

    /// <summary>How long the master waits on a stretch, if it has been seen to give up.</summary>
    public Time? Timeout { get; init; }

    /// <summary>Every ordinary address, or those that the master is limited to.</summary>
    public ValueList<int> Addresses =>
        Supports.Addresses.Count > 0 ? [.. Supports.Addresses.Order()] : [.. Enumerable.Range(FirstAddress, LastAddress - FirstAddress + 1)];

    public static ScenarioSpace Of(Bench bench) => new(bench.Limits, bench.Supports);

    /// <summary>The plainest transfer that writes this data. A register master gets register 0 before it.</summary>
    public Transfer Writing(int address, params ValueList<byte> data) =>
        Transfer.Of(Message.Write(address, Supports.RegistersOnly ? [0, .. data] : data));

    /// <summary>The plainest transfer that reads this data. A register master reads from register 0.</summary>
    public Transfer Reading(int address, params ValueList<byte> data) =>
        Supports.RegistersOnly ? Transfer.Of(Message.Write(address, 0), Message.Read(address, data)) : Transfer.Of(Message.Read(address, data));

    /// <summary>Stretches that outlast the master's time-out, ending at different points of what it does next.</summary>
    internal ValueList<Time> PastTimeout => Timeout is { } timeout
        ? [.. new[] { timeout * 21 / 20, timeout * 3 / 2, timeout * 5 / 2 }.Select(time => Time.Min(Durations.OnGrid(time), CaseFile.MaxDuration))]
        : [Time.Seconds(2)];
}
