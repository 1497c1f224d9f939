using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random scenarios that ask nothing optional of a master.</summary>
internal sealed class ScenarioTrafficGen(ScenarioSpace space)
{
    /// <summary>
    /// To keep every case quick, long messages go only into scenarios of so few transfers, with no outage.
    /// </summary>
    const int MostTransfersWithLongMessages = 2;

    /// <summary>Stands for the address that most of a scenario's messages share, until that has been drawn.</summary>
    const int SharedAddress = -1;

    static readonly Gen<int> TransferCounts = Gen.Frequency(
        (8, Gen.Constant(1)),
        (7, Gen.Constant(2)),
        (4, Gen.Choose(3, 4)),
        (1, Gen.Choose(5, 8))
    );

    readonly Gen<int> anyAddresses = ScenarioGen.Addresses(space);

    /// <summary>Even with several addresses, half of the messages go to the shared one.</summary>
    readonly ValueList<int> sharedOrOwnAddresses =
    [
        .. space.Addresses,
        .. Enumerable.Repeat(SharedAddress, space.Addresses.Count),
    ];

    readonly TransferGen transferGen = new(space);
    readonly OutageGen outageGen = new(space);

    public Gen<Scenario> Scenarios(Features features)
    {
        var healthy = TransferArrays(features).Zip(anyAddresses, WithSharedAddress);
        return features.Outage ? healthy.SelectMany(outageGen.WithOutage) : healthy;
    }

    Gen<Transfer[]> TransferArrays(Features features)
    {
        var shortTransfers = Transfers(features with { LongMessages = false });
        if (!features.LongMessages || features.Outage)
            return shortTransfers.ArraysOf(TransferCounts);

        var anyTransfers = Transfers(features);
        return TransferCounts.SelectMany(count =>
            count <= MostTransfersWithLongMessages ? anyTransfers.ArrayOf(count) : shortTransfers.ArrayOf(count)
        );
    }

    Gen<Transfer> Transfers(Features features) =>
        transferGen.Transfers(features, features.SeveralAddresses ? sharedOrOwnAddresses : [SharedAddress]);

    static Scenario WithSharedAddress(Transfer[] transfers, int address)
    {
        var scenario = new Scenario(new(transfers));
        return scenario.Select(message =>
            message.Address == SharedAddress ? message with { Address = address } : message
        );
    }
}
