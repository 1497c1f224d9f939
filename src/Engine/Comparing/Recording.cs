namespace I2cConformance.Engine;

/// <summary>The messages of a capture, kept so that they can be played back.</summary>
/// <param name="name">The capture's file name.</param>
internal sealed class Recording(string name)
{
    public const int MostBytes = 250_000;

    readonly List<RecordedMessage> messages = [];
    int byteCount;

    public string Name => name;

    public IReadOnlyList<RecordedMessage> Messages => messages;

    /// <summary>Takes the next segment that the decoder gives.</summary>
    /// <exception cref="InputException">The capture is too long to keep.</exception>
    public void Add(Segment segment)
    {
        // A message with no whole byte takes room too.
        byteCount += Math.Max(1, segment.Bytes.Count);
        if (byteCount > MostBytes)
        {
            var most = Words.Count(MostBytes, "byte");
            throw new InputException($"{name}: a capture to compare holds at most {most}. Cut it down.");
        }

        if (!segment.IsContinuation)
            messages.Add(new RecordedMessage(segment.Place, segment.Began));
        messages[^1].Append(segment);
    }

    /// <summary>The messages of each transfer. Each transfer becomes one transaction of the script.</summary>
    public List<RecordedMessage[]> Transfers() =>
        [.. messages.GroupBy(message => message.Place.Transfer).Select(transfer => transfer.ToArray())];

    /// <summary>
    /// The master's side. Each START comes as long after the last STOP as it did, since that is what a busy part counts
    /// from.
    /// </summary>
    public Script AsScript(Behaviour behaviour)
    {
        List<Transaction> transactions = [];
        var lastStop = messages[0].Began;
        foreach (var transfer in Transfers())
        {
            transactions.Add(new Transaction([.. transfer.Select(TimedOperation)]));
            lastStop = transfer[^1].StoppedAt ?? transfer[^1].Began;
        }

        return new Script([.. transactions]);

        Operation TimedOperation(RecordedMessage message)
        {
            var sinceStop = Time.Min(message.Began - lastStop, CaseFile.MaxDuration);
            return message.AsOperation(behaviour) with { SinceStop = sinceStop };
        }
    }
}
