namespace I2cConformance.Models;

/// <summary>Writes a slave's script as the text of a case file.</summary>
internal static class ScriptWriter
{
    public static string Write(Script script)
    {
        var pace = script.Pace.Select(pacing => $"pace {CaseText.Key(pacing.Phase)} {pacing.Length.ToLiteral()}");
        var transactions = script.Transactions.SelectMany(TransactionLines);
        return CaseText.Join(CaseText.ScriptHeader, pace.Concat(transactions));
    }

    static IEnumerable<string> TransactionLines(Transaction transaction)
    {
        var body = transaction.Operations.Count == 0 ? ["  void"] : transaction.Operations.SelectMany(OperationLines);
        return body.Prepend(CaseText.TransferLine(transaction.Pause));
    }

    static IEnumerable<string> OperationLines(Operation operation)
    {
        yield return MessageLine(operation);
        if (operation.IsForAnother)
            yield return "    another answers";
        if (operation.SinceStop != Time.Zero)
            yield return $"    begin {operation.SinceStop.ToLiteral()} after stop";
        if (operation.Pause is { } pause)
            yield return $"    pause {pause.Length.ToLiteral()} before {CaseText.Place(pause.Slot)}";
        if (operation.Spike is var (slot, site, width))
            yield return $"    spike {width.ToLiteral()} on {CaseText.Key(site)} in {CaseText.Place(slot)}";
        if (operation.Cut is { } cut)
            yield return $"    {(cut.IsAbandoned ? "abandon" : "cut")} before {CaseText.Place(cut.Slot)}";
    }

    /// <summary>A read's data is mostly all zeros, which only give its length.</summary>
    static string MessageLine(Operation operation)
    {
        var (address, direction, data) = operation;
        var isPlainRead = direction == Direction.Read && data.All(value => value == 0);
        return isPlainRead
            ? $"{CaseText.MessageLine(address, direction, data: [])} length {data.Count}"
            : CaseText.MessageLine(address, direction, data);
    }
}
