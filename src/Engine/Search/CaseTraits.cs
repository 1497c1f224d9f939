namespace I2cConformance.Engine;

/// <summary>
/// Describes a case as a set of labels, so that the <see cref="Quarantine"/> can tell when one resembles another. A
/// larger case has all the labels of the cases inside it.
/// </summary>
internal static class CaseTraits
{
    /// <summary>Shrinking ends at this address if the address does not matter, so it is no trait.</summary>
    const int PlainestAddress = 0x08;

    /// <summary>The direction of each message, and whether it has data.</summary>
    public static IEnumerable<string> ShapeOf(TestCase testCase) =>
        testCase is Script script
            ? script.Operations.Select(operation => Shape(operation.Direction, operation.Data))
            : ((Scenario)testCase).Messages.Select(message => Shape(message.Direction, message.Data));

    /// <summary>All that sets a case apart from the plainest one.</summary>
    public static List<string> Of(TestCase testCase)
    {
        List<string> traits = [.. Magnitudes("transfers", testCase.TransferCount)];
        if (testCase is Script script)
        {
            traits.AddRange(script.Pace.Select(pacing => $"pace {pacing.Phase}"));
            traits.AddRange(script.Transactions.SelectMany(OfTransaction));
            traits.AddRange(script.Operations.SelectMany(OfOperation));
        }
        else if (testCase is Scenario scenario)
        {
            traits.AddRange(scenario.Transfers.SelectMany(OfTransfer));
            traits.AddRange(scenario.Messages.SelectMany(OfMessage));
        }
        return traits;
    }

    static string Shape(Direction direction, ValueList<byte> data) =>
        data.Count == 0 ? $"{direction} without data" : $"{direction} with data";

    static List<string> OfTransfer(Transfer transfer)
    {
        List<string> traits = [.. Magnitudes("messages", transfer.Messages.Count)];
        if (transfer.Stuck is { } line)
            traits.Add($"stuck {line}");
        if (transfer.Rival is not null)
            traits.Add("rival");
        return traits;
    }

    static List<string> OfMessage(Message message)
    {
        var traits = OfContent(message.Address, message.Data);
        if (message.NackAt is not null)
            traits.Add("nack");
        if (message.DataValid is not null)
            traits.Add("slave timing");
        traits.AddRange(message.Stretches.SelectMany(stretch => Magnitudes("stretch", stretch.Length.Picoseconds)));
        return traits;
    }

    static IEnumerable<string> OfTransaction(Transaction transaction) =>
        transaction.Operations.Count == 0 ? ["void"] : Magnitudes("messages", transaction.Operations.Count);

    static List<string> OfOperation(Operation operation)
    {
        var traits = OfContent(operation.Address, operation.Data);
        if (operation.Cut is not null)
            traits.Add("cut");
        if (operation.Pause is not null)
            traits.Add("pause");
        if (operation.Spike is not null)
            traits.Add("spike");
        return traits;
    }

    static List<string> OfContent(int address, ValueList<byte> data)
    {
        List<string> traits = [.. Magnitudes("bytes", data.Count)];
        if (address != PlainestAddress)
            traits.Add($"address {address}");
        traits.AddRange(data.Where(value => value != 0).Select(value => $"value {value}"));
        return traits;
    }

    /// <summary>A label for each power of two that an amount reaches, so a larger amount has them all too.</summary>
    static IEnumerable<string> Magnitudes(string what, long amount)
    {
        var highestPower = amount < 2 ? 0 : (int)long.Log2(amount);
        return Enumerable.Range(1, highestPower).Select(power => $"{what} 2^{power}");
    }
}
