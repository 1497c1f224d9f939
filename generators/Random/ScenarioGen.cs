using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>FsCheck generators of scenarios and their parts. Each gives only what its space supports.</summary>
public static class ScenarioGen
{
    // One array is drawn for all the features, since a step of the query for each would slow a search measurably.
    static readonly Gen<Features> RandomFeatures =
        from percentiles in Gen.Choose(1, 100).ArrayOf(8)
        select new Features
        {
            Nacks = percentiles[0] <= 35,
            Stretches = percentiles[1] <= 50,
            Outage = percentiles[2] <= 2,
            SlaveTiming = percentiles[3] <= 40,
            Pauses = percentiles[4] <= 15,
            CombinedMessages = percentiles[5] <= 60,
            LongMessages = percentiles[6] <= 4,
            SeveralAddresses = percentiles[7] <= 50,
        };

    /// <summary>Whole scenarios, with features switched on and off from case to case.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space) => Scenarios(space, RandomFeatures);

    /// <summary>Whole scenarios with these features.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space, Features features) =>
        Scenarios(space, Gen.Constant(features));

    /// <summary>Transfers to one address, with the slave's part filled in.</summary>
    public static Gen<Transfer> Transfers(ScenarioSpace space, Features features, int address) =>
        new TransferGen(space).Transfers(features, [address]);

    /// <summary>Any address that the master can reach, each as likely as the others.</summary>
    public static Gen<int> Addresses(ScenarioSpace space) => Gen.Elements([.. space.Addresses]);

    /// <summary>Lengths in a range, favouring its ends and the neighbours of powers of two.</summary>
    public static Gen<int> Lengths(int least, int most) => DataGen.Lengths(least, most);

    /// <summary>Data that is random, or made of bytes with telling bit patterns, or one byte over and over.</summary>
    public static Gen<ValueList<byte>> Data(int length) =>
        DataGen.Data(Gen.Constant(length)).Select(bytes => new ValueList<byte>(bytes));

    /// <summary>Any low phase of a message, favouring those at the edges of its bytes.</summary>
    public static Gen<Slot> Slots(Message message) => MessageSampler.AsGen(sampler => sampler.SlotIn(message));

    /// <summary>Stretches that end at any phase of the master's clock, from a nanosecond to twenty periods.</summary>
    public static Gen<Time> StretchLengths(ScenarioSpace space) =>
        MessageSampler.AsGen(sampler => sampler.StretchLength(space.HighPhase));

    /// <summary>The message with the slave's NACK, timing and stretches drawn as the features allow.</summary>
    public static Gen<Message> Disturbed(ScenarioSpace space, Features features, Message message) =>
        MessageSampler.AsGen(sampler => sampler.Disturbed(space, features, message));

    static Gen<Scenario> Scenarios(ScenarioSpace space, Gen<Features> features)
    {
        var scenariosWith = GenCache.Of<Features, Scenario>(new ScenarioTrafficGen(space).Scenarios);
        return new ClaimsGen(space).WorkedInto(features.SelectMany(scenariosWith));
    }
}
