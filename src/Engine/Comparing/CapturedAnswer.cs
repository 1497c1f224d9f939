namespace I2cConformance.Engine;

/// <summary>An acknowledge or a byte from the part in a capture, beside what its behaviour allows there.</summary>
/// <param name="Key">Where the same answer comes when the capture is played back.</param>
/// <param name="Place">Where it is in the capture.</param>
/// <param name="At">When it is in the capture.</param>
/// <param name="Asked">What it answers.</param>
/// <param name="Given">The byte that was sent, or 1 for an ACK and 0 for a NACK.</param>
/// <param name="Allowed">What the behaviour allows, given the part's earlier answers.</param>
/// <param name="IsFollowed">More bytes follow it in its message.</param>
internal sealed record CapturedAnswer(
    AnswerKey Key,
    Place Place,
    Time At,
    AnswerTo Asked,
    int Given,
    Allowed Allowed,
    bool IsFollowed
)
{
    public const int Ack = 1;
    public const int Nack = 0;

    /// <summary>Every answer in the messages that are for the oracle's slave.</summary>
    public static List<CapturedAnswer> AllIn(Recording recording, IOracle oracle)
    {
        // Anything may have been written before the capture began.
        var began = recording.Messages is [var first, ..] ? first.Began : Time.Zero;
        oracle.Forget(began);
        oracle.Stop(began);

        List<CapturedAnswer> answers = [];
        foreach (var (transferIndex, transfer) in recording.Transfers().Index())
        {
            foreach (var (messageIndex, message) in transfer.Index())
            {
                var addressKey = new AnswerKey(transferIndex + 1, messageIndex + 1, Byte: 0);
                var inMessage = AllIn(message, addressKey, oracle);
                answers.AddRange(inMessage);
            }
        }

        return answers;
    }

    static List<CapturedAnswer> AllIn(RecordedMessage message, AnswerKey addressKey, IOracle oracle)
    {
        List<CapturedAnswer> answers = [];
        oracle.Start(message.Began);
        for (var index = 0; index < message.Bytes.Count; index++)
        {
            var allowed = Ask(oracle, message, index);
            if (allowed is null)
                break;
            answers.Add(Of(message, addressKey with { Byte = index }, allowed.Value));
        }

        if (message.IsCut)
            oracle.Forget(message.StoppedAt ?? message.Began);
        if (message.StoppedAt is { } stop)
            oracle.Stop(stop);
        return answers;
    }

    static AnswerTo AskedAt(RecordedMessage message, int index)
    {
        if (index == 0)
            return AnswerTo.OwnAddress;
        return message.Direction == Direction.Read ? AnswerTo.Read : AnswerTo.WrittenByte;
    }

    /// <summary>Shows the oracle one byte. Null if it is the address of another slave.</summary>
    static Allowed? Ask(IOracle oracle, RecordedMessage message, int index)
    {
        var (value, isAcked, at) = message.Bytes[index];
        return AskedAt(message, index) switch
        {
            AnswerTo.OwnAddress => oracle.Address(at, message.Address, message.Direction, isAcked),

            // A slave chooses a byte before it sends it, which is as the byte before ends.
            AnswerTo.Read => oracle.Read(message.Bytes[index - 1].At, value),
            _ => oracle.Write(at, value, isAcked),
        };
    }

    static CapturedAnswer Of(RecordedMessage message, AnswerKey key, Allowed allowed)
    {
        var (value, isAcked, at) = message.Bytes[key.Byte];
        var place = message.Place with { Clock = ByteClocks.Count * key.Byte, Stage = Stage.Byte };
        var asked = AskedAt(message, key.Byte);
        var acknowledge = isAcked ? Ack : Nack;
        var given = asked == AnswerTo.Read ? value : acknowledge;
        var isFollowed = key.Byte + 1 < message.Bytes.Count;
        return new CapturedAnswer(key, place, at, asked, given, allowed, isFollowed);
    }
}

/// <summary>The byte of a script that an answer is to. Transfers and messages count from 1, bytes from 0.</summary>
internal readonly record struct AnswerKey(int Transfer, int Message, int Byte)
{
    public static AnswerKey Of(Place place) => new(place.Transfer, place.Message, place.Clock / ByteClocks.Count);
}
