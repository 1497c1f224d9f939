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

    /// <param name="features">What the transfers may have.</param>
    /// <param name="addresses">Each message goes to one of these.</param>
    public Gen<Transfer> Transfers(Features features, ValueList<int> addresses)
    {
        var writes = Messages(Direction.Write, features, addresses);
        var reads = Messages(Direction.Read, features, addresses);
        var transfers = space.Supports.RegistersOnly
            ? WritesOrReads(Alone(writes), RegisterReads(reads, features))
            : Joined(WritesOrReads(writes, reads), features);
        return features.Pauses ? transfers.Zip(PausesOrNone, WithPause) : transfers;
    }

    Gen<Message> Messages(Direction direction, Features features, ValueList<int> addresses) =>
        MessageSampler.AsGen(sampler =>
        {
            var plain = sampler.Plain(space, direction, addresses, features.LongMessages);
            return sampler.Disturbed(space, features, plain);
        });

    /// <summary>As many of the one as of the other, if the master supports both.</summary>
    Gen<T> WritesOrReads<T>(Gen<T> writes, Gen<T> reads) =>
        space.Supports switch
        {
            { Read: false } => writes,
            { Write: false } => reads,
            _ => Gen.OneOf(writes, reads),
        };

    Gen<Transfer> Joined(Gen<Message> messages, Features features) =>
        features.CombinedMessages
            ? messages.ArraysOf(combinedCounts).Select(joined => new Transfer(new(joined)))
            : Alone(messages);

    static Gen<Transfer> Alone(Gen<Message> messages) => messages.Select(message => Transfer.Of(message));

    /// <summary>A read has a write of its register before it, to the same address.</summary>
    Gen<Transfer> RegisterReads(Gen<Message> reads, Features features) =>
        from read in reads
        from register in DataGen.Bytes
        from write in ScenarioGen.Disturbed(space, features, Message.Write(read.Address, register))
        select Transfer.Of(write, read);

    static Transfer WithPause(Transfer transfer, Time pause) => transfer with { Pause = pause };

    static Gen<int> CombinedCounts(Capabilities supports)
    {
        if (!supports.RepeatedStart)
            return OneMessage;
        var counts = Gen.Frequency((2, OneMessage), (4, Gen.Constant(2)), (1, Gen.Choose(3, 5)));
        return counts.Select(count => Math.Min(count, supports.MaxMessages));
    }
}
