using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random transfers for a master, with the slave's part filled in.</summary>
internal sealed class TransferGen(ScenarioSpace space)
{
    static readonly Gen<int> OneMessage = Gen.Constant(1);

    static readonly Gen<Time> PausesOrNone = Gen.OneOf(
        Gen.Constant(Time.Zero),
        DurationGen.Between(Time.Ns(100), Time.Seconds(5))
    );

    readonly Gen<int> combinedCounts = CombinedCounts(space.Supports);
    readonly MessageGen messageGen = new(space);
    readonly ScenarioDisturbanceGen disturbanceGen = new(space);

    public Gen<Transfer> Transfers(Features features, Gen<int> addresses)
    {
        var writes = messageGen.Writes(addresses, features.LongMessages);
        var reads = messageGen.Reads(addresses, features.LongMessages);
        var transfers = space.Supports.RegistersOnly
            ? WritesOrReads(RegisterWrites(writes, features), RegisterReads(reads, features))
            : Joined(WritesOrReads(writes, reads), features);
        return features.Pauses ? transfers.Zip(PausesOrNone, WithPause) : transfers;
    }

    /// <summary>As many of the one as of the other, if the master supports both.</summary>
    Gen<T> WritesOrReads<T>(Gen<T> writes, Gen<T> reads) =>
        space.Supports switch
        {
            { Read: false } => writes,
            { Write: false } => reads,
            _ => Gen.OneOf(writes, reads),
        };

    Gen<Transfer> Joined(Gen<Message> messages, Features features)
    {
        var disturbed = disturbanceGen.Disturbed(messages, features);
        return features.CombinedMessages
            ? disturbed.ArraysOf(combinedCounts).Select(joined => new Transfer(new(joined)))
            : disturbed.Select(message => Transfer.Of(message));
    }

    /// <summary>The first byte of a write is its register.</summary>
    Gen<Transfer> RegisterWrites(Gen<Message> writes, Features features) =>
        disturbanceGen.Disturbed(writes, features).Select(write => Transfer.Of(write));

    /// <summary>A read has a write of its register before it, to the same address.</summary>
    Gen<Transfer> RegisterReads(Gen<Message> reads, Features features)
    {
        var unaddressed = DataGen.Bytes.Select(register => Message.Write(address: 0, register));
        var registers = disturbanceGen.Disturbed(unaddressed, features);
        var disturbedReads = disturbanceGen.Disturbed(reads, features);
        return registers.Zip(disturbedReads, (write, read) => Transfer.Of(write with { Address = read.Address }, read));
    }

    static Transfer WithPause(Transfer transfer, Time pause) => transfer with { Pause = pause };

    static Gen<int> CombinedCounts(Capabilities supports)
    {
        if (!supports.RepeatedStart)
            return OneMessage;
        var counts = Gen.Frequency((2, OneMessage), (4, Gen.Constant(2)), (1, Gen.Choose(3, 5)));
        return counts.Select(count => Math.Min(count, supports.MaxMessages));
    }
}
