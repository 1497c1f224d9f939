namespace I2cConformance.Tests;

/// <summary>
/// A short notation for talking to a part. Steps are parted by ';'. A step is a wait, or a transaction whose messages
/// are parted by ','. <c>50 07 42</c> is a write, <c>50 = 42</c> is a read with what it must give, and <c>!</c> ends a
/// transaction that must be refused.
/// </summary>
internal static class PartTalk
{
    /// <summary>Checks a talk with a device that is alone on a new bus.</summary>
    public static void Talk(DeviceModel device, string talk)
    {
        var bus = new SimulatedBus();
        bus.Attach(device);
        Talk(bus, talk);
    }

    /// <summary>Checks each answer, and that no rule was broken on the way.</summary>
    public static void Talk(SimulatedBus bus, string talk)
    {
        foreach (var step in talk.Split(';', StringSplitOptions.TrimEntries))
        {
            if (Time.Parse(step) is { } wait)
                bus.Wait(wait);
            else
                Transact(bus, step);
        }

        Same(bus.Check().Violations.Select(group => group.First.Message));
    }

    static void Transact(SimulatedBus bus, string step)
    {
        var expected = step.TrimEnd('!').Split(',').Select(ParseMessage).ToList();
        var messages = expected.ConvertAll(WithNothingRead);
        var status = bus.Transfer(messages);
        Equal(status, step.EndsWith('!') ? Status.Nack : Status.Ok, step);
        Equal(Words.Hex(messages[^1].Data), Words.Hex(expected[^1].Data), step);
    }

    static MessageBuffer ParseMessage(string text)
    {
        var bytes = Convert.FromHexString(string.Concat(text.Where(char.IsAsciiHexDigit)));
        var direction = text.Contains('=') ? Direction.Read : Direction.Write;
        return new MessageBuffer(bytes[0], direction, bytes[1..]);
    }

    static MessageBuffer WithNothingRead(MessageBuffer message) =>
        message with
        {
            Data = message.Direction == Direction.Read ? new byte[message.Data.Length] : [.. message.Data],
        };
}
