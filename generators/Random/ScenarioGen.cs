using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Which kinds of trouble a scenario may have. Leaving most off in each case lets the rest go deep.</summary>
public sealed record Features
{
    public bool Nacks { get; init; }

    public bool Stretches { get; init; }

    /// <summary>One stretch near or beyond the master's time-out, or one line stuck low.</summary>
    public bool Outage { get; init; }

    /// <summary>The slave's bits come at the earliest or the latest legal moment, or anywhere between.</summary>
    public bool SlaveTiming { get; init; }

    public bool Pauses { get; init; }

    public bool CombinedMessages { get; init; }

    public bool LongMessages { get; init; }

    public bool SeveralAddresses { get; init; }
}

/// <summary>FsCheck generators of scenarios and their parts. Each gives only what its space supports.</summary>
public static class ScenarioGen
{
    /// <summary>Whole scenarios, with features switched on and off from case to case.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space) =>
        FeatureGen.Enriched(space, Dice.For(dice => dice.Scenario(space, dice.Features())));

    /// <summary>Whole scenarios with these features.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space, Features features) =>
        FeatureGen.Enriched(space, Dice.For(dice => dice.Scenario(space, features)));

    /// <summary>Transfers to one address, with the slave's part filled in.</summary>
    public static Gen<Transfer> Transfers(ScenarioSpace space, Features features, int address) =>
        Dice.For(dice => dice.Transfer(space, features, () => address));

    public static Gen<int> Addresses(ScenarioSpace space) => Gen.Elements([.. space.Addresses]);

    /// <summary>Lengths in a range, favouring its ends and the neighbours of powers of two.</summary>
    public static Gen<int> Lengths(int least, int most) => Dice.For(dice => dice.Length(least, most));

    /// <summary>Data that is random, or made of bytes with telling bit patterns, or one byte over and over.</summary>
    public static Gen<ValueList<byte>> Data(int length) => Dice.For(dice => dice.Data(length));

    /// <summary>Any low phase of a message, favouring those at the edges of its bytes.</summary>
    public static Gen<Slot> Slots(Message message) => Dice.For(dice => dice.Slot(message));

    /// <summary>Stretches that end at any phase of the master's clock, from a nanosecond to twenty periods.</summary>
    public static Gen<Time> StretchLengths(ScenarioSpace space) => Dice.For(dice => dice.StretchLength(space));

    /// <summary>The message with the slave's NACK, timing and stretches drawn as the features allow.</summary>
    public static Gen<Message> Disturbed(ScenarioSpace space, Features features, Message message) =>
        Dice.For(dice => dice.Disturbed(space, features, message));

    internal static Gen<Time> Between(Time least, Time most) => Dice.For(dice => dice.Between(least, most));
}
