namespace I2cConformance.Reports;

/// <summary>
/// Tells a master's or a slave's case in words, with a paragraph for each transfer. The middle of a long case is left
/// to its file.
/// </summary>
internal static class CaseDescription
{
    const int MostTransfers = 6;
    const int MostMessages = 5;
    const int MostStretches = 3;

    /// <summary>The case, and then the length at which each of its durations begins to show the fault.</summary>
    public static IEnumerable<string> WithThresholds(Counterexample example) =>
        Of(example.Scenario).Concat(example.Thresholds.Select(DescribeThreshold));

    public static IEnumerable<string> Of(TestCase testCase)
    {
        if (testCase is Scenario scenario)
            return Numbered([.. scenario.Transfers.Select(DescribeTransfer)]);
        var script = (Script)testCase;
        var transactions = Numbered([.. script.Transactions.Select(DescribeTransaction)]);
        return transactions.Concat(script.Pace.Select(DisturbanceDescription.Pace));
    }

    static List<string> Numbered(List<string> paragraphs)
    {
        if (paragraphs.Count == 1)
            return paragraphs;
        var numbered = paragraphs.Select((paragraph, index) => $"{index + 1}. {paragraph}");
        return Prose.Abridged(numbered, MostTransfers, "transfers");
    }

    static string DescribeThreshold(Threshold threshold) =>
        $"It shows with {threshold.Of} of {threshold.Fails}, and not with {threshold.Passes}.";

    /// <summary>One call to a master.</summary>
    static string DescribeTransfer(Transfer transfer)
    {
        var messages = transfer.Messages.Select((_, index) => DescribeMessage(transfer, index));
        return Prose.Paragraph([
            DisturbanceDescription.IdleBus(transfer.Pause),
            DisturbanceDescription.StuckLine(transfer),
            DisturbanceDescription.SlowRise(transfer.Slope),
            .. Prose.Abridged(messages, MostMessages, "messages"),
            DisturbanceDescription.WrongPec(transfer),
            DisturbanceDescription.Rival(transfer.Rival),
        ]);
    }

    /// <summary>One transaction that is played to a slave.</summary>
    static string DescribeTransaction(Transaction transaction)
    {
        var messages = transaction
            .Operations.Select((_, index) => DescribeOperation(transaction, index))
            .DefaultIfEmpty("A START, and at once a STOP.");
        return Prose.Paragraph([
            DisturbanceDescription.IdleBus(transaction.Pause),
            .. Prose.Abridged(messages, MostMessages, "messages"),
        ]);
    }

    static string DescribeMessage(Transfer transfer, int index)
    {
        var message = transfer.Messages[index];
        var isLast = index == transfer.Messages.Count - 1;
        var ending = Ending(isStop: isLast || message.NackAt is not null);
        var stretches = message.Stretches.Select(stretch => DisturbanceDescription.Stretch(stretch, ending));
        return Prose.Paragraph([
            MessageDescription.Request(message.Address, message.Direction, message.Data, isFirst: index == 0),
            MessageDescription.Answer(message),
            DisturbanceDescription.LateBits(message.DataValid),
            .. Prose.Abridged(stretches, MostStretches, "stretches"),
        ]);
    }

    static string DescribeOperation(Transaction transaction, int index)
    {
        var operation = transaction.Operations[index];
        var ending = Ending(isStop: index == transaction.Operations.Count - 1);
        return Prose.Paragraph(
            MessageDescription.Request(operation.Address, operation.Direction, operation.Data, isFirst: index == 0),
            MessageDescription.AnswerOfAnother(operation),
            DisturbanceDescription.Pause(operation.Pause, ending),
            DisturbanceDescription.Spike(operation.Spike, ending),
            DisturbanceDescription.Cut(operation.Cut, ending)
        );
    }

    static string Ending(bool isStop) => isStop ? "STOP" : "repeated START";
}
