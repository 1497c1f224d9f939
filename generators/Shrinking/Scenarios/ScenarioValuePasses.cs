namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a scenario smaller addresses and bytes.</summary>
internal static class ScenarioValuePasses
{
    /// <summary>Most faults depend on no value. With plain data, many later candidates are one and the same.</summary>
    public static void ZeroEverything(ScenarioShrinker shrinker)
    {
        var lowestAddress = shrinker.Space.Addresses[0];
        shrinker.TryAllMessages(message => message with { Address = lowestAddress });
        shrinker.TryAllMessages(WithLowestTenBitPrefix);
        shrinker.TryAllMessages(message => message with { Data = [.. new byte[message.Data.Count]] });
    }

    /// <summary>
    /// A fault may need addresses to be equal, so equal ones are lowered together before each on its own.
    /// </summary>
    public static void LowerAddresses(ScenarioShrinker shrinker)
    {
        var indexes = shrinker.Indexes();
        foreach (var sameAddress in indexes.ToLookup(index => shrinker[index].Address))
            LowerAddressesTogether(shrinker, [.. sameAddress]);
        foreach (var index in indexes)
            LowerAddressesTogether(shrinker, [index]);
    }

    /// <summary>
    /// A fault may need bytes to be equal, so equal ones are lowered together before each on its own.
    /// </summary>
    public static void LowerBytes(ScenarioShrinker shrinker)
    {
        var indexes = shrinker.Indexes();
        foreach (var index in indexes)
            ListPasses.ZeroBytes(() => shrinker[index].Data, data => TryData(index, data));
        foreach (var value in RepeatedBytes(shrinker.Best))
            LowerBytesTogether(shrinker, value);
        foreach (var index in indexes)
            ListPasses.LowerBytes(() => shrinker[index].Data, data => TryData(index, data));

        bool TryData(MessageIndex index, ValueList<byte> data) =>
            shrinker.TryMessage(index, message => message with { Data = data });
    }

    static Message WithLowestTenBitPrefix(Message message) =>
        FirstByte.IsTenBitPrefix(message.Address) ? message with { Address = FirstByte.PrefixOf(0) } : message;

    static void LowerAddressesTogether(ScenarioShrinker shrinker, MessageIndex[] indexes)
    {
        var reachable = shrinker.Space.Addresses;
        NumberPasses.Lower(shrinker[indexes[0]].Address, least: reachable[0], TryAddress);

        bool TryAddress(int address)
        {
            if (!reachable.Contains(address))
                return false;

            var candidate = shrinker.Best;
            foreach (var index in indexes)
                candidate = index.Change(candidate, message => message with { Address = address });
            return shrinker.Try(candidate);
        }
    }

    /// <summary>The values other than zero that the data has more than once.</summary>
    static IEnumerable<byte> RepeatedBytes(Scenario scenario) =>
        scenario
            .Messages.SelectMany(message => message.Data)
            .CountBy(value => value)
            .Where(count => count is { Key: > 0, Value: > 1 })
            .Select(count => count.Key);

    static void LowerBytesTogether(ScenarioShrinker shrinker, byte repeated)
    {
        var before = shrinker.Best;
        NumberPasses.Lower(repeated, least: 0, lower =>
            shrinker.Try(before.Select(message => Replaced(message, (byte)lower)))
        );

        Message Replaced(Message message, byte lower) =>
            message with
            {
                Data = [.. message.Data.Select(value => value == repeated ? lower : value)],
            };
    }
}
