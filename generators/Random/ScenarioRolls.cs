namespace I2cConformance.Generators;

/// <summary>How each part of a random scenario is chosen.</summary>
internal static class ScenarioRolls
{
    static ReadOnlySpan<byte> EdgeBytes => [0x00, 0xFF, 0x80, 0x01, 0x7F, 0xFE, 0x55, 0xAA];

    public static Features Features(this Dice dice) =>
        new()
        {
            Nacks = dice.Chance(35, 100),
            Stretches = dice.Chance(50, 100),
            Outage = dice.Chance(2, 100),
            SlaveTiming = dice.Chance(40, 100),
            Pauses = dice.Chance(15, 100),
            CombinedMessages = dice.Chance(60, 100),
            LongMessages = dice.Chance(4, 100),
            SeveralAddresses = dice.Chance(50, 100),
        };

    public static Scenario Scenario(this Dice dice, ScenarioSpace space, Features features)
    {
        var addresses = space.Addresses;
        var (home, count) = (
            dice.OneOf(addresses.AsSpan()),
            dice.Weighted(8, 7, 4, 1) switch
            {
                0 => 1,
                1 => 2,
                2 => dice.Between(3, 4),
                _ => dice.Between(5, 8),
            }
        );
        var fitting =
            features.LongMessages && (count > 2 || features.Outage) ? features with { LongMessages = false } : features;
        var scenario = new Scenario(
            Dice.Several(count, () =>
                dice.Transfer(space, fitting, () =>
                    features.SeveralAddresses && dice.Chance(1, 2) ? dice.OneOf(addresses.AsSpan()) : home
                )
            )
        );
        return features.Outage && dice.WithOutage(space, scenario) is var struck && space.Supports.Allows(struck)
            ? struck
            : scenario;
    }

    public static Transfer Transfer(this Dice dice, ScenarioSpace space, Features features, Func<int> address)
    {
        var supports = space.Supports;
        var most =
            supports.RegistersOnly || !features.CombinedMessages || !supports.RepeatedStart
                ? 1
                : Math.Min(supports.MaxMessages, 5);
        var count = Math.Min(
            most,
            dice.Weighted(2, 4, 1) switch
            {
                0 => 1,
                1 => 2,
                _ => dice.Between(3, 5),
            }
        );
        ValueList<Message> messages =
            supports.RegistersOnly && Plain() is var access
                ? access.Direction == Direction.Write
                    ? [Disturbed(access)]
                    : [Disturbed(Message.Write(access.Address, dice.Byte())), Disturbed(access)]
                : Dice.Several(count, () => Disturbed(Plain()));
        return new(messages)
        {
            Pause = features.Pauses && dice.Chance(1, 2) ? dice.Between(Time.Ns(100), Time.Seconds(5)) : Time.Zero,
        };

        Message Disturbed(Message message) => dice.Disturbed(space, features, message);

        Message Plain()
        {
            var direction = supports.Read && (!supports.Write || dice.Chance(1, 2)) ? Direction.Read : Direction.Write;
            return new(address(), direction, dice.Data(dice.Length(supports, direction, features.LongMessages)));
        }
    }

    public static int Length(this Dice dice, int least, int most) =>
        dice.Chance(2, 3)
            ? dice.Between(least, most)
            : dice.OneOf<int>([.. BoundaryLengths.All.Where(length => length > least && length < most), least, most]);

    public static ValueList<byte> Data(this Dice dice, int length)
    {
        var (kind, same, bytes) = (dice.Weighted(5, 3, 1), dice.Byte(), new byte[length]);
        for (var i = 0; i < length; i++)
            bytes[i] =
                kind == 2 ? same
                : kind == 1 && dice.Chance(2, 3) ? dice.OneOf(EdgeBytes)
                : (byte)dice.Between(0, 255);
        return new(bytes);
    }

    public static Slot Slot(this Dice dice, Message message) =>
        dice.Weighted(3, 3, 1) switch
        {
            0 => new(dice.Between(0, message.Clocks - 1)),
            1 => new(9 * dice.Between(0, message.Clocks / 9 - 1) + dice.OneOf(0, 8)),
            _ => Models.Slot.End,
        };

    public static Time StretchLength(this Dice dice, ScenarioSpace space) =>
        dice.Weighted(3, 2, 2) switch
        {
            0 => Durations.OnGrid(space.HighPhase * dice.Between(1, 4_000) / 1_000),
            1 => Durations.OnGrid(space.HighPhase * dice.Between(1, 4) + Time.Ns(dice.Between(-60, 60))),
            _ => dice.Between(Time.Ns(1), space.HighPhase * 40),
        };

    public static Message Disturbed(this Dice dice, ScenarioSpace space, Features features, Message message)
    {
        var answered = features is { Nacks: false, SlaveTiming: false }
            ? message
            : message with
            {
                NackAt = features.Nacks ? dice.Nack(message) : null,
                DataValid = features.SlaveTiming ? dice.DataValid(space.Limits) : null,
            };
        return (features.Stretches && space.Supports.Stretching ? dice.Stretches(space, answered) : []) switch
        {
            [] => answered,
            [_] one => answered with { Stretches = one },
            var several => answered.WithStretches(several),
        };
    }

    static byte Byte(this Dice dice) => dice.Chance(1, 2) ? (byte)dice.Between(0, 255) : dice.OneOf(EdgeBytes);

    static int Length(this Dice dice, Capabilities supports, Direction direction, bool isLong)
    {
        var least =
            direction == Direction.Read
                ? supports is { EmptyRead: true, RegistersOnly: false }
                    ? 0
                    : 1
                : supports.RegistersOnly
                    ? 2
                    : supports.EmptyWrite
                        ? 0
                        : 1;
        var most = Math.Max(least, Math.Min(supports.MaxLength, Capabilities.LongestMessage));
        return isLong && dice.Chance(1, 2)
            ? dice.Length(least, most)
            : dice.Between(least, Math.Min(most, dice.Chance(8, 9) ? 3 : 10));
    }

    static int? Nack(this Dice dice, Message message) =>
        dice.Weighted(3, 1, message.Direction == Direction.Write ? 2 : 0) switch
        {
            0 => null,
            1 => 0,
            _ => dice.Chance(1, 2) ? dice.Between(0, message.Data.Count) : message.Data.Count,
        };

    static Time DataValid(this Dice dice, Limits limits) =>
        dice.Chance(1, 2)
            ? dice.OneOf(limits.DataHold, limits.DataValid)
            : limits.DataHold + Time.Ns((limits.DataValid - limits.DataHold).Nanoseconds * dice.Between(0, 100) / 100);

    /// <summary>A few anywhere, or the same one in every byte, as a slave run by firmware makes.</summary>
    static ValueList<Stretch> Stretches(this Dice dice, ScenarioSpace space, Message message)
    {
        Stretch One() => new(dice.Slot(message), dice.StretchLength(space), dice.Chance(1, 2));
        return dice.Chance(1, 10) && One() is var each
            ?
            [
                .. Enumerable
                    .Range(0, message.Clocks / 9)
                    .Select(index => each with { Slot = new(9 * index + each.Slot.Clock % 9) }),
            ]
            : Dice.Several(dice.OneOf(0, 1, 1, 1, 2, 3), One);
    }

    static Scenario WithOutage(this Dice dice, ScenarioSpace space, Scenario scenario)
    {
        var t = dice.Between(0, scenario.Transfers.Count - 1);
        if (dice.Chance(1, 6))
            return new(
                scenario.Transfers.With(t, scenario.Transfers[t] with { Stuck = dice.OneOf(Line.Scl, Line.Sda) })
            );
        var index = new MessageIndex(t, dice.Between(0, scenario.Transfers[t].Messages.Count - 1));
        var length = dice.Chance(1, 2)
            ? dice.Between(space.HighPhase * 40, Time.Max(space.PastTimeout[^1], space.HighPhase * 40))
            : dice.OneOf<Time>([.. space.PastTimeout, Time.Forever]);
        var message = scenario.Transfers[t].Messages[index.Message];
        return index.Replace(scenario, message.Stretched(dice.Slot(message), length));
    }
}
