using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>FsCheck generators of scenarios and their parts. Each gives only what its space supports.</summary>
public static class ScenarioGen
{
    static readonly Gen<Features> RandomFeatures = Gen.Constant(new Features())
        .Sometimes(percent: 35, features => features with { Nacks = true })
        .Sometimes(percent: 50, features => features with { Stretches = true })
        .Sometimes(percent: 2, features => features with { Outage = true })
        .Sometimes(percent: 40, features => features with { SlaveTiming = true })
        .Sometimes(percent: 15, features => features with { Pauses = true })
        .Sometimes(percent: 60, features => features with { CombinedMessages = true })
        .Sometimes(percent: 4, features => features with { LongMessages = true })
        .Sometimes(percent: 50, features => features with { SeveralAddresses = true });

    /// <summary>Whole scenarios, with features switched on and off from case to case.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space) => Scenarios(space, RandomFeatures);

    /// <summary>Whole scenarios with these features.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space, Features features) =>
        Scenarios(space, Gen.Constant(features));

    /// <summary>Transfers to one address, with the slave's part filled in.</summary>
    public static Gen<Transfer> Transfers(ScenarioSpace space, Features features, int address) =>
        new TransferGen(space).Transfers(features, Gen.Constant(address));

    /// <summary>Any address that the master can reach, each as likely as the others.</summary>
    public static Gen<int> Addresses(ScenarioSpace space) => Gen.Elements([.. space.Addresses]);

    /// <summary>Lengths in a range, favouring its ends and the neighbours of powers of two.</summary>
    public static Gen<int> Lengths(int least, int most) => DataGen.Lengths(least, most);

    /// <summary>Data that is random, or made of bytes with telling bit patterns, or one byte over and over.</summary>
    public static Gen<ValueList<byte>> Data(int length) =>
        DataGen.Data(Gen.Constant(length)).Select(bytes => new ValueList<byte>(bytes));

    /// <summary>Any low phase of a message, favouring those at the edges of its bytes.</summary>
    public static Gen<Slot> Slots(Message message) => StretchGen.Slots(message.Clocks);

    /// <summary>Stretches that end at any phase of the master's clock, from a nanosecond to twenty periods.</summary>
    public static Gen<Time> StretchLengths(ScenarioSpace space) => StretchGen.Lengths(space);

    /// <summary>The message with the slave's NACK, timing and stretches drawn as the features allow.</summary>
    public static Gen<Message> Disturbed(ScenarioSpace space, Features features, Message message)
    {
        var drawsAnswers = features.Nacks || features.SlaveTiming;
        var unanswered = drawsAnswers ? message with { NackAt = null, DataValid = null } : message;
        return new ScenarioDisturbanceGen(space).Disturbed(Gen.Constant(unanswered), features);
    }

    static Gen<Scenario> Scenarios(ScenarioSpace space, Gen<Features> features)
    {
        var scenariosWith = GenCache.Of<Features, Scenario>(new ScenarioTrafficGen(space).Scenarios);
        return new ClaimsGen(space).WorkedInto(features.SelectMany(scenariosWith));
    }
}
