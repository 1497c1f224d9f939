namespace I2cConformance.Models;

/// <summary>
/// Reads the outline that both kinds of case file share. A <c>transfer</c> line begins a transfer, a <c>write</c> or
/// <c>read</c> line adds a message to it, and most other lines change the transfer or the message above them.
/// </summary>
/// <typeparam name="TTransfer">What a transfer is read as.</typeparam>
/// <typeparam name="TMessage">What a message is read as.</typeparam>
/// <param name="limit">How large the case may be.</param>
internal abstract class CaseReader<TTransfer, TMessage>(CaseSize limit)
{
    readonly List<TTransfer> transfers = [];
    readonly List<TMessage> messages = [];

    /// <summary>The line that began the present transfer. Null before the first.</summary>
    CaseLine? heading;

    int messageCount;
    int byteCount;

    protected CaseSize Limit => limit;

    protected bool IsInTransfer => heading is not null;

    /// <summary>Those of the present transfer so far.</summary>
    protected IReadOnlyList<TMessage> Messages => messages;

    /// <summary>Reads all the lines of a file. The first is its header, which has been checked.</summary>
    protected ValueList<TTransfer> ReadTransfers(IReadOnlyList<CaseLine> lines)
    {
        foreach (var line in lines.Skip(1))
        {
            if (line.Keyword == "transfer")
                ReadHeading(line);
            else
                ReadLine(line);
        }

        CloseTransfer();
        if (transfers.Count == 0)
            throw lines[^1].Error("the case has no transfer.");
        return [.. transfers];
    }

    /// <summary>Reads any line but a <c>transfer</c> line.</summary>
    protected abstract void ReadLine(CaseLine line);

    /// <summary>Called for each <c>transfer</c> line, with the time that it leaves the bus idle.</summary>
    protected abstract void BeginTransfer(Time pause);

    /// <summary>Makes the present transfer out of its <see cref="Messages"/>. Any error names the given line.</summary>
    protected abstract TTransfer EndTransfer(CaseLine heading);

    protected void RequireTransfer(CaseLine line)
    {
        if (!IsInTransfer)
            throw line.Error("a 'transfer' line must come first.");
    }

    protected void RequireMessage(CaseLine line)
    {
        if (messages.Count == 0)
            throw line.Error("a 'write' or 'read' line must come first.");
    }

    /// <summary>The message that a line belongs to.</summary>
    protected TMessage MessageAbove(CaseLine line)
    {
        RequireMessage(line);
        return messages[^1];
    }

    protected void AddMessage(TMessage message) => messages.Add(message);

    protected void ReplaceLastMessage(TMessage message) => messages[^1] = message;

    /// <summary>Counts one more message against the limit.</summary>
    protected void CountMessage(CaseLine line, int dataBytes)
    {
        messageCount++;
        byteCount += dataBytes;
        if (messageCount > limit.Messages || byteCount > limit.DataBytes)
        {
            var most = $"{Words.Count(limit.Messages, "message")} and {Words.Count(limit.DataBytes, "data byte")}";
            throw line.Error($"a case holds at most {most}.");
        }
    }

    /// <summary>The error for a line that names a place beyond its message.</summary>
    protected static InputException BeyondMessage(CaseLine line) => line.Error("the message ends before that place.");

    void ReadHeading(CaseLine line)
    {
        var pause = line.Words switch
        {
            ["transfer"] => Time.Zero,
            ["transfer", "after", .. var time] => line.Duration(time),
            _ => throw line.Expected("'transfer' or 'transfer after 1ms'"),
        };
        CloseTransfer();
        heading = line;
        BeginTransfer(pause);
    }

    void CloseTransfer()
    {
        if (heading is null)
            return;
        var transfer = EndTransfer(heading);
        transfers.Add(transfer);
        messages.Clear();
    }
}
