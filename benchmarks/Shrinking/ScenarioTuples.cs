using FsCheck;
using FsCheck.Fluent;
using MessageTuple = System.Tuple<int, bool, byte[], int, System.Tuple<int, long, bool>[]>;
using StretchTuple = System.Tuple<int, long, bool>;

namespace I2cConformance.Benchmarks;

/// <summary>
/// A scenario as arrays and tuples, which FsCheck can shrink without help. It shrinks numbers towards zero, so each is
/// offset to make zero its simplest value.
/// </summary>
internal sealed class ScenarioTuples(MessageTuple[][] transfers)
{
    const int LowestAddress = 0x08;

    /// <summary>Stands for no NACK. A higher number is one more than the byte that is refused.</summary>
    const int NoNack = 0;

    static readonly Arbitrary<MessageTuple[][]> Default = ArbMap.Default.ArbFor<MessageTuple[][]>();

    public static ScenarioTuples Of(Scenario scenario) =>
        new([.. scenario.Transfers.Select(transfer => transfer.Messages.Select(ToTuple).ToArray())]);

    /// <summary>The candidates that FsCheck's default shrinker proposes.</summary>
    public IEnumerable<ScenarioTuples> Shrinks() =>
        Default.Shrinker(transfers).Select(smaller => new ScenarioTuples(smaller));

    /// <summary>Null if shrinking has left a NACK on a byte that no slave can refuse.</summary>
    public Scenario? ToScenario()
    {
        if (!transfers.SelectMany(messages => messages).All(HasPossibleNack))
            return null;
        return new([.. transfers.Select(messages => new Transfer([.. messages.Select(ToMessage)]))]);
    }

    static MessageTuple ToTuple(Message message) =>
        new(
            message.Address - LowestAddress,
            message.Direction == Direction.Read,
            [.. message.Data],
            message.NackAt is { } refused ? refused + 1 : NoNack,
            [.. message.Stretches.Select(stretch => ToTuple(stretch, message))]
        );

    static StretchTuple ToTuple(Stretch stretch, Message message)
    {
        var clock = Math.Min(stretch.Slot.Clock, message.Clocks);
        var length = Time.Min(stretch.Length, Time.Seconds(1));
        return new(clock, length.Nanoseconds - 1, stretch.LateData);
    }

    static bool HasPossibleNack(MessageTuple tuple)
    {
        var (_, isRead, data, nack, _) = tuple;
        var refusableBytes = isRead ? 1 : 1 + data.Length;
        return nack <= refusableBytes;
    }

    static Message ToMessage(MessageTuple tuple)
    {
        var (addressOffset, isRead, data, nack, stretches) = tuple;
        var direction = isRead ? Direction.Read : Direction.Write;
        var message = new Message(LowestAddress + addressOffset, direction, [.. data])
        {
            NackAt = nack == NoNack ? null : nack - 1,
        };
        return message.WithStretches(stretches.Select(stretch => ToStretch(stretch, message)));
    }

    static Stretch ToStretch(StretchTuple tuple, Message message)
    {
        var (clock, extraNanoseconds, lateData) = tuple;
        var slot = clock < message.Clocks ? new Slot(clock) : Slot.End;
        return new(slot, Time.Ns(1 + extraNanoseconds), lateData);
    }
}
