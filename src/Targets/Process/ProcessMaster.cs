namespace I2cConformance.Targets;

/// <summary>A master in another process. Each transfer is one request of the line protocol.</summary>
internal sealed class ProcessMaster(LineProtocol protocol) : IMessageMaster
{
    const string AnswerForm = "'done', a status (ok, nack, lost, timeout or error), and the bytes read";

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        var request = string.Join(' ', messages.Select(Describe).Prepend("transfer"));
        var answer = protocol.Ask(request);
        if (answer is not [var word, .. var hexWords] || ParseStatus(word) is not { } status)
            throw protocol.WrongAnswer(answer, AnswerForm);

        var reads = messages.Where(message => message.Direction == Direction.Read).ToList();
        var wanted = reads.Sum(message => message.Data.Length);
        var bytes = LineProtocol.ParseHex(string.Concat(hexWords));
        if (bytes is null || (status == Status.Ok && bytes.Length != wanted))
            throw protocol.WrongAnswer(answer, $"'done {word}' and {Words.Count(wanted, "byte")} in hexadecimal");

        Distribute(bytes, reads);
        return status;
    }

    /// <summary>
    /// A message as the protocol writes it: <c>read 50 2</c>, <c>write 50 00FF</c> or <c>write 50 -</c>.
    /// </summary>
    static string Describe(MessageBuffer message)
    {
        var address = message.IsTenBit ? $"{message.Address:X3}" : $"{message.Address:X2}";
        var data = message switch
        {
            { Direction: Direction.Read } => $"{message.Data.Length}",
            { Data.Length: 0 } => "-",
            _ => Convert.ToHexString(message.Data),
        };
        return $"{message.Direction.Name()} {address} {data}";
    }

    /// <summary>Fills the read messages in order. A transfer that failed may have too few bytes for them.</summary>
    static void Distribute(ReadOnlySpan<byte> bytes, List<MessageBuffer> reads)
    {
        foreach (var read in reads)
        {
            var count = Math.Min(read.Data.Length, bytes.Length);
            bytes[..count].CopyTo(read.Data);
            bytes = bytes[count..];
        }
    }

    static Status? ParseStatus(string word) =>
        word switch
        {
            "ok" => Status.Ok,
            "nack" => Status.Nack,
            "lost" => Status.Lost,
            "timeout" => Status.Timeout,
            "error" => Status.Error,
            _ => null,
        };
}
