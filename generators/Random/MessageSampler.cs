using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>
/// Draws the many small choices inside one of a master's messages, from a seed that FsCheck gives.
/// <para>
/// This is the only code that bypasses FsCheck's combinators. A message has some twenty choices and takes only 15 µs
/// to simulate and judge. With a <c>Gen</c> for each choice, a search of the reference master takes 5 to 7 %
/// longer.
/// </para>
/// </summary>
internal sealed class MessageSampler(ulong state)
{
    /// <summary>The longest stretch that is not an outage, in high phases.</summary>
    public const int LongestStretch = 40;

    static readonly Gen<int> Seeds = Gen.Choose(0, int.MaxValue - 1);

    public static Gen<T> AsGen<T>(Func<MessageSampler, T> draw) => Seeds.Select(seed => draw(new((ulong)seed)));

    /// <summary>An undisturbed message to one of some addresses. Most are of up to three bytes.</summary>
    public Message Plain(ScenarioSpace space, Direction direction, ValueList<int> addresses, bool mayBeLong)
    {
        var least = space.LeastData(direction);
        var most = Math.Max(least, space.LongestData);
        var isLong = mayBeLong && OneIn(2);
        var longestShort = OneIn(9) ? 10 : 3;
        var length = isLong ? AnyLength(least, most) : Between(least, Math.Min(most, longestShort));
        return new Message(OneOf(addresses.AsSpan()), direction, new(Data(length)));
    }

    /// <summary>Stretches come last, because a NACK decides how many clocks there are to stretch.</summary>
    public Message Disturbed(ScenarioSpace space, Features features, Message message)
    {
        if (features.Nacks || features.SlaveTiming)
        {
            var refused = features.Nacks ? RefusedByte(message) : null;
            var delay = features.SlaveTiming ? DataDelay(space.Limits) : (Time?)null;
            message = message with { NackAt = refused, DataValid = delay };
        }
        return features.Stretches && space.Supports.Stretching ? Stretched(message, space.HighPhase) : message;
    }

    /// <summary>Any low phase, or that of a byte's first bit or acknowledge, or the one before the end.</summary>
    public Slot SlotIn(Message message) =>
        Weighted(6, 3, 3, 2) switch
        {
            0 => new Slot(Between(0, message.Clocks - 1)),
            1 => Slot.Bit(Between(0, message.Clocks / ByteClocks.Count - 1), bit: 7),
            2 => Slot.Ack(Between(0, message.Clocks / ByteClocks.Count - 1)),
            _ => Slot.End,
        };

    /// <summary>Anywhere within two periods, or near a whole number of phases, or of any magnitude.</summary>
    public Time StretchLength(Time highPhase) =>
        Weighted(3, 2, 2) switch
        {
            0 => Durations.OnGrid(highPhase * Between(1, 4_000) / 1_000),
            1 => Durations.OnGrid(highPhase * Between(1, 4) + Time.Ns(Between(-60, 60))),
            _ => DurationGen.AtStep(Between(0, DurationGen.Steps), Time.Ns(1), highPhase * LongestStretch),
        };

    /// <summary>Data that is random, or mostly telling bit patterns, or one byte over and over.</summary>
    public byte[] Data(int length)
    {
        var kind = Weighted(5, 3, 1);
        var repeated = Byte(isPattern: OneIn(2));
        var bytes = new byte[length];
        for (var i = 0; i < length; i++)
            bytes[i] = kind == 2 ? repeated : Byte(isPattern: kind == 1 && !OneIn(3));
        return bytes;
    }

    /// <summary>Lengths in a range. A third are its ends, or lengths at which buffers fill.</summary>
    public int AnyLength(int least, int most) =>
        OneIn(3)
            ? OneOf<int>([.. BoundaryLengths.All.Where(length => length > least && length < most), least, most])
            : Between(least, most);

    byte Byte(bool isPattern) => isPattern ? OneOf(DataGen.Patterns) : (byte)Between(0, byte.MaxValue);

    /// <summary>None, or the address, or any byte of a write, or its last.</summary>
    int? RefusedByte(Message message) =>
        (message.Direction == Direction.Read ? Weighted(3, 1) : Weighted(3, 1, 1, 1)) switch
        {
            0 => null,
            1 => 0,
            2 => Between(0, message.Data.Count),
            _ => message.Data.Count,
        };

    /// <summary>How long after SCL falls the slave's bits come: at either limit, or anywhere between.</summary>
    Time DataDelay(Limits limits) =>
        Weighted(1, 1, 2) switch
        {
            0 => limits.DataHold,
            1 => limits.DataValid,
            _ => limits.DataHold + Time.Ns((limits.DataValid - limits.DataHold).Nanoseconds * Between(0, 100) / 100),
        };

    /// <summary>
    /// Up to three anywhere, or the same one in every byte, as a slave that is run by firmware makes.
    /// </summary>
    Message Stretched(Message message, Time highPhase)
    {
        return Weighted(3, 9, 3, 3, 2) switch
        {
            0 => message,
            1 => message with { Stretches = [One()] },
            2 => message.WithStretches([One(), One()]),
            3 => message.WithStretches([One(), One(), One()]),
            _ => message.WithStretches(InEveryByte(One())),
        };

        Stretch One() => new(SlotIn(message), StretchLength(highPhase), LateData: OneIn(2));

        IEnumerable<Stretch> InEveryByte(Stretch stretch) =>
            from byteIndex in Enumerable.Range(0, message.Clocks / ByteClocks.Count)
            select new Stretch(MessageSlots.InByte(stretch.Slot, byteIndex), stretch.Length, stretch.LateData);
    }

    bool OneIn(int times) => Between(1, times) == 1;

    T OneOf<T>(ReadOnlySpan<T> items) => items[Between(0, items.Length - 1)];

    /// <summary>The index of one of the weights, each as often as it says.</summary>
    int Weighted(params ReadOnlySpan<int> weights)
    {
        var total = 0;
        foreach (var weight in weights)
            total += weight;
        var left = Between(1, total);
        var index = 0;
        for (; left > weights[index]; index++)
            left -= weights[index];
        return index;
    }

    /// <summary>Both ends are included. The bits come from SplitMix64.</summary>
    int Between(int least, int most)
    {
        state += 0x9E3779B97F4A7C15;
        var bits = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        bits ^= bits >> 31;
        return least + (int)Math.BigMul(bits, (ulong)(most - least + 1), out _);
    }
}
