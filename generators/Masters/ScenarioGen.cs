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
    static readonly Gen<byte> AnyByte = Gen.Choose(0, 255).Select(value => (byte)value);
    static readonly Gen<byte> EdgeByte = Gen.Elements<byte>(0x00, 0xFF, 0x80, 0x01, 0x7F, 0xFE, 0x55, 0xAA);

    /// <summary>Whole scenarios, with features switched on and off from case to case.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space)
    {
        var (addresses, byFeatures) = (Addresses(space), new System.Collections.Concurrent.ConcurrentDictionary<Features, Gen<Scenario>>());
        return FeatureSets().SelectMany(features => byFeatures.GetOrAdd(features, _ => Scenarios(space, features, addresses)));
    }

    /// <summary>Whole scenarios with these features.</summary>
    public static Gen<Scenario> Scenarios(ScenarioSpace space, Features features) => Scenarios(space, features, Addresses(space));

    public static Gen<Features> FeatureSets() =>
        from draws in Gen.Choose(0, 99).ArrayOf(8)
        select new Features
        {
            Nacks = draws[0] < 35,
            Stretches = draws[1] < 50,
            Outage = draws[2] < 2,
            SlaveTiming = draws[3] < 40,
            Pauses = draws[4] < 15,
            CombinedMessages = draws[5] < 60,
            LongMessages = draws[6] < 4,
            SeveralAddresses = draws[7] < 50,
        };

    /// <summary>Transfers to addresses from a generator, with the slave's part filled in.</summary>
    public static Gen<Transfer> Transfers(ScenarioSpace space, Features features, Gen<int> addresses) =>
        from shape in Shapes(space, features, addresses)
        from messages in Gen.CollectToArray(shape.Messages, message => Disturbed(space, features, message))
        from pause in features.Pauses ? Gen.OneOf(Gen.Constant(Time.Zero), Between(Time.Ns(100), Time.Seconds(5))) : Gen.Constant(Time.Zero)
        select new Transfer([.. messages]) { Pause = pause };

    public static Gen<int> Addresses(ScenarioSpace space) => Gen.Elements([.. space.Addresses]);

    /// <summary>Lengths in a range, favouring its ends and the neighbours of powers of two.</summary>
    public static Gen<int> Lengths(int least, int most) =>
        Gen.Frequency((2, Gen.Choose(least, most)), (1, Gen.Elements(Sweep.EdgeLengths.Where(length => length > least && length < most).Append(least).Append(most))));

    /// <summary>Data that is random, or made of bytes with telling bit patterns, or one byte over and over.</summary>
    public static Gen<ValueList<byte>> Data(int length) =>
        from bytes in Gen.Frequency(
            (5, AnyByte.ArrayOf(length)),
            (3, Gen.OneOf(AnyByte, EdgeByte, EdgeByte).ArrayOf(length)),
            (1, Gen.OneOf(AnyByte, EdgeByte).Select(value => Enumerable.Repeat(value, length).ToArray())))
        select ValueList.Create<byte>(bytes);

    /// <summary>Any low phase of a message, favouring those at the edges of its bytes.</summary>
    public static Gen<Slot> Slots(Message message) => Gen.Frequency(
        (3, Gen.Choose(0, message.Clocks - 1).Select(clock => new Slot(clock))),
        (3, from index in Gen.Choose(0, message.Clocks / 9 - 1) from offset in Gen.Elements(0, 8) select new Slot(9 * index + offset)),
        (1, Gen.Constant(Slot.End)));

    /// <summary>Stretches that end at any phase of the master's clock, from a nanosecond to twenty periods.</summary>
    public static Gen<Time> StretchLengths(ScenarioSpace space) => Gen.Frequency(
        (3, Gen.Choose(1, 4_000).Select(thousandths => Durations.OnGrid(space.HighPhase * thousandths / 1_000))),
        (2, from phases in Gen.Choose(1, 4) from offset in Gen.Choose(-60, 60) select Durations.OnGrid(space.HighPhase * phases + Time.Ns(offset))),
        (2, Between(Time.Ns(1), space.HighPhase * 40)));

    /// <summary>The message with the slave's NACK, timing and stretches drawn as the features allow.</summary>
    public static Gen<Message> Disturbed(ScenarioSpace space, Features features, Message message) =>
        from nack in features.Nacks ? Nacks(message) : Gen.Constant<int?>(null)
        from valid in features.SlaveTiming ? DataValidTimes(space.Limits) : Gen.Constant<Time?>(null)
        let answered = message with { NackAt = nack, DataValid = valid }
        from stretches in features.Stretches && space.Supports.Stretching ? Stretches(space, answered) : Gen.Constant<Stretch[]>([])
        select stretches.Length == 0 ? answered : answered.WithStretches(stretches);

    static Gen<Scenario> Scenarios(ScenarioSpace space, Features features, Gen<int> addresses) =>
        from home in addresses
        from count in Gen.Frequency((8, Gen.Constant(1)), (7, Gen.Constant(2)), (4, Gen.Choose(3, 4)), (1, Gen.Choose(5, 8)))
        let reached = features.SeveralAddresses ? Gen.OneOf(Gen.Constant(home), addresses) : Gen.Constant(home)
        from transfers in Transfers(space, features with { LongMessages = features.LongMessages && count <= 2 && !features.Outage }, reached).ArrayOf(count)
        from scenario in features.Outage ? WithOutage(space, new([.. transfers])) : Gen.Constant(new Scenario([.. transfers]))
        from enriched in FeatureGen.Enriched(space, scenario)
        select enriched;

    static Gen<Transfer> Shapes(ScenarioSpace space, Features features, Gen<int> addresses)
    {
        var supports = space.Supports;
        var directions = Gen.Elements(Enum.GetValues<Direction>().Where(direction => direction == Direction.Read ? supports.Read : supports.Write));
        var most = supports.RegistersOnly || !features.CombinedMessages || !supports.RepeatedStart ? 1 : Math.Min(supports.MaxMessages, 5);
        var messages =
            from address in addresses
            from direction in directions
            from length in LengthsFor(supports, direction, features.LongMessages)
            from data in Data(length)
            select new Message(address, direction, data);
        if (supports.RegistersOnly)
            return from message in messages
                   from register in Gen.OneOf(AnyByte, EdgeByte)
                   select message.Direction == Direction.Write
                       ? Transfer.Of(message with { Data = message.Data.With(0, register) })
                       : Transfer.Of(Message.Write(message.Address, register), message);
        return from count in Gen.Frequency((2, Gen.Constant(1)), (4, Gen.Constant(2)), (1, Gen.Choose(3, 5)))
               from list in messages.ArrayOf(Math.Min(count, most))
               select new Transfer([.. list]);
    }

    static Gen<int> LengthsFor(Capabilities supports, Direction direction, bool isLong)
    {
        var least = direction == Direction.Read ? supports is { EmptyRead: true, RegistersOnly: false } ? 0 : 1
            : supports.RegistersOnly ? 2
            : supports.EmptyWrite ? 0 : 1;
        var most = Math.Max(least, Math.Min(supports.MaxLength, Capabilities.LongestMessage));
        var brief = Gen.Frequency((8, Gen.Choose(least, Math.Min(most, 3))), (1, Gen.Choose(least, Math.Min(most, 10))));
        return isLong ? Gen.OneOf(brief, Lengths(least, most)) : brief;
    }

    static Gen<int?> Nacks(Message message) => Gen.Frequency(
        (3, Gen.Constant<int?>(null)),
        (1, Gen.Constant<int?>(0)),
        (message.Direction == Direction.Write ? 2 : 0, Gen.OneOf(Gen.Choose(0, message.Data.Count), Gen.Constant(message.Data.Count)).Select(index => (int?)index)));

    static Gen<Time?> DataValidTimes(Limits limits) => Gen.OneOf(
        Gen.Elements<Time?>(limits.DataHold, limits.DataValid),
        Gen.Choose(0, 100).Select(share => (Time?)(limits.DataHold + Time.Ns((limits.DataValid - limits.DataHold).Nanoseconds * share / 100))));

    /// <summary>A few anywhere, or the same one in every byte, as a slave run by firmware makes.</summary>
    static Gen<Stretch[]> Stretches(ScenarioSpace space, Message message)
    {
        var one = from slot in Slots(message) from length in StretchLengths(space) from late in Gen.Elements(false, true) select new Stretch(slot, length, late);
        return Gen.Frequency(
            (9, Gen.Elements(0, 1, 1, 1, 2, 3).SelectMany(count => one.ArrayOf(count))),
            (1, one.Select(stretch => Enumerable.Range(0, message.Clocks / 9).Select(index => stretch with { Slot = new(9 * index + stretch.Slot.Clock % 9) }).ToArray())));
    }

    static Gen<Scenario> WithOutage(ScenarioSpace space, Scenario scenario)
    {
        var lengths = Gen.OneOf(Between(space.HighPhase * 40, Time.Max(space.PastTimeout[^1], space.HighPhase * 40)), Gen.Elements([.. space.PastTimeout, Time.Forever]));
        return from index in Gen.Choose(0, scenario.Transfers.Count - 1)
               let transfer = scenario.Transfers[index]
               from struck in Gen.Frequency(
                   (1, Gen.Elements(Line.Scl, Line.Sda).Select(line => transfer with { Stuck = line })),
                   (5, from position in Gen.Choose(0, transfer.Messages.Count - 1)
                       from slot in Slots(transfer.Messages[position])
                       from length in lengths
                       select transfer with { Messages = transfer.Messages.With(position, transfer.Messages[position].Stretched(slot, length)) }))
               let result = new Scenario(scenario.Transfers.With(index, struck))
               select space.Supports.Allows(result) ? result : scenario;
    }

    /// <summary>Evenly spread over the orders of magnitude.</summary>
    internal static Gen<Time> Between(Time least, Time most) =>
        Gen.Choose(0, 10_000).Select(step =>
            Time.Min(CaseFile.MaxDuration, Durations.OnGrid(new((long)(least.Picoseconds * Math.Pow((double)most.Picoseconds / least.Picoseconds, step / 10_000.0))))));
}
