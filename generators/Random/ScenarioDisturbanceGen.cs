using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random NACKs, timings and stretches that the slave puts into a master's messages.</summary>
internal sealed class ScenarioDisturbanceGen(ScenarioSpace space)
{
    static readonly Gen<int?> NoNack = Gen.Constant<int?>(null);
    static readonly Gen<int?> AddressNack = Gen.Constant<int?>(0);
    static readonly Gen<int?> NacksOfRead = Gen.Frequency((3, NoNack), (1, AddressNack));
    static readonly Func<int, Gen<int?>> NacksOfWrite = GenCache.Of<int, int?>(BuildNacksOfWrite);

    readonly Gen<Time> dataDelays = DataDelays(space.Limits);
    readonly Func<int, Gen<Stretch[]>> stretchesIn = StretchGen.ByClocks(space);

    /// <summary>Stretches come last, because a NACK decides how many clocks there are to stretch.</summary>
    public Gen<Message> Disturbed(Gen<Message> messages, Features features)
    {
        if (features.Nacks)
            messages = Nacked(messages);
        if (features.SlaveTiming)
            messages = messages.Zip(dataDelays, (message, delay) => message with { DataValid = delay });
        if (features.Stretches && space.Supports.Stretching)
            messages = Stretched(messages);
        return messages;
    }

    static Gen<Message> Nacked(Gen<Message> messages) =>
        from message in messages
        from refused in message.Direction == Direction.Read ? NacksOfRead : NacksOfWrite(message.Data.Count)
        select message with
        {
            NackAt = refused,
        };

    Gen<Message> Stretched(Gen<Message> messages) =>
        from message in messages
        from stretches in stretchesIn(message.Clocks)
        select WithStretches(message, stretches);

    /// <summary>Most messages get one stretch or none, and those need no sorting.</summary>
    static Message WithStretches(Message message, Stretch[] stretches) =>
        stretches switch
        {
            [] => message,
            [var only] => message with { Stretches = [only] },
            _ => message.WithStretches(stretches),
        };

    static Gen<int?> BuildNacksOfWrite(int length)
    {
        var anyByte = Gen.Choose(0, length).Select(int? (index) => index);
        var lastByte = Gen.Constant<int?>(length);
        return Gen.Frequency((3, NoNack), (1, AddressNack), (1, anyByte), (1, lastByte));
    }

    /// <summary>How long after SCL falls the slave's bits come: at either limit, or anywhere between.</summary>
    static Gen<Time> DataDelays(Limits limits)
    {
        var range = (limits.DataValid - limits.DataHold).Nanoseconds;
        var between = Gen.Choose(0, 100).Select(percent => limits.DataHold + Time.Ns(range * percent / 100));
        return Gen.Frequency((1, Gen.Constant(limits.DataHold)), (1, Gen.Constant(limits.DataValid)), (2, between));
    }
}
