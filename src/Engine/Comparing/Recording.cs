namespace I2cConformance.Engine;

/// <summary>A byte of a capture, with the end of its eighth clock.</summary>
internal readonly record struct HeardByte(byte Value, bool IsAcked, Time At);

/// <summary>A message of a capture, as far as its first NACK.</summary>
/// <param name="Place">Its transfer and message, as the capture numbers them.</param>
/// <param name="Began">Its START.</param>
internal sealed record HeardMessage(Place Place, Time Began)
{
    public List<HeardByte> Bytes { get; } = [];

    /// <summary>The bits of a byte that was cut short, from the top, and how many there were.</summary>
    public (byte Value, int Count) Loose { get; set; }

    /// <summary>Null if a repeated START or the end of the capture follows.</summary>
    public Time? StoppedAt { get; set; }

    public byte First => Bytes.Count > 0 ? Bytes[0].Value : Loose.Value;

    public Direction Direction => (Direction)(First & 1);

    public bool IsOver => Bytes is [.., { IsAcked: false }];

    /// <summary>It ended inside a byte, or while a slave was sending.</summary>
    public bool IsCut => !IsOver && (Bytes.Count == 0 || Loose.Count > 0 || Direction == Direction.Read);
}

/// <summary>The messages of a capture, kept so that they can be played back.</summary>
internal sealed class Recording(string name)
{
    public const int MostBytes = 250_000;

    int bytes;

    public string Name => name;

    public List<HeardMessage> Messages { get; } = [];

    public void Add(Segment segment)
    {
        if (!segment.IsContinuation)
            Messages.Add(new(segment.Place, segment.Began));
        if ((bytes += segment.Bytes.Count + (segment.Bytes.Count == 0 ? 1 : 0)) > MostBytes)
            throw new InputException(
                $"{name}: a capture to compare holds at most {Words.Count(MostBytes, "byte")}. Cut it down."
            );
        var message = Messages[^1];
        foreach (var item in segment.Bytes.TakeWhile(_ => !message.IsOver))
            message.Bytes.Add(new(item.Value, item.IsAcked, item.RawPulses[7].Ended));
        message.StoppedAt = segment.Closing == Closing.Stop ? segment.Ended : null;
        if (message.IsOver)
            return;

        // Some masters end a message inside its ninth clock.
        var loose = (byte)(
            segment.LooseBits.Aggregate(0, (value, pulse) => value << 1 | (pulse.Bit ? 1 : 0))
            << 8 - segment.LooseBits.Count
        );
        if (segment is { LooseBits: { Count: 8 } bits, LastRise: { } isNack })
            message.Bytes.Add(new(loose, !isNack, bits[7].Ended));
        else
            message.Loose = (loose, segment.LooseBits.Count);
    }

    /// <summary>The master's side. Each START comes as long after the last STOP as it did, since that is what a busy part counts from.</summary>
    public Script AsScript(Behaviour behaviour)
    {
        var stoppedAt = Messages[0].Began;
        List<Transaction> transactions = [];
        foreach (var transfer in Messages.GroupBy(message => message.Place.Transfer))
        {
            transactions.Add(
                new([
                    .. transfer.Select(message =>
                        AsOperation(message, behaviour) with
                        {
                            SinceStop = Time.Min(message.Began - stoppedAt, CaseFile.MaxDuration),
                        }
                    ),
                ])
            );
            stoppedAt = transfer.Last().StoppedAt ?? transfer.Last().Began;
        }
        return new([.. transactions]);
    }

    static Operation AsOperation(HeardMessage message, Behaviour behaviour)
    {
        var data = message.Bytes.Skip(1).Select(item => item.Value).ToList();
        if (message.IsCut || data.Count == 0 && message.Direction == Direction.Read)
            data.Add(message.Loose.Value);
        return new(message.First >> 1, message.Direction, [.. data])
        {
            IsForAnother = message.Bytes is [{ IsAcked: true }, ..] && !behaviour.Hears(message.First >> 1),
            Cut = message.IsCut ? new(new(9 * message.Bytes.Count + message.Loose.Count)) : null,
        };
    }
}
