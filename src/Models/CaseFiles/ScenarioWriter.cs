namespace I2cConformance.Models;

/// <summary>Writes a master's scenario as the text of a case file.</summary>
internal static class ScenarioWriter
{
    public static string Write(Scenario scenario) =>
        CaseText.Join(CaseText.ScenarioHeader, scenario.Transfers.SelectMany(TransferLines));

    static IEnumerable<string> TransferLines(Transfer transfer)
    {
        yield return CaseText.TransferLine(transfer.Pause);
        if (transfer.Stuck is { } stuck)
            yield return $"  stuck {stuck.Name().ToLowerInvariant()}{StuckExtent(transfer)}";
        if (transfer.Slope is { } slope)
            yield return $"  rise {slope.RiseTime.ToLiteral()} seen at {slope.Threshold}";
        if (transfer.HasWrongPec)
            yield return "  wrong pec";
        if (transfer.Rival is { } rival)
        {
            foreach (var line in RivalLines(rival))
                yield return line;
        }
        foreach (var line in transfer.Messages.SelectMany(MessageLines))
            yield return line;
    }

    static string StuckExtent(Transfer transfer) =>
        transfer switch
        {
            { StuckAt: { } slot } => $" from {CaseText.Place(slot)}",
            { FreedAfter: { } count } => $" for {count} clocks",
            _ => "",
        };

    static IEnumerable<string> RivalLines(Rival rival)
    {
        yield return rival.Entry switch
        {
            RivalEntry.Earlier => "  rival earlier",
            RivalEntry.With => "  rival with",
            _ => $"  rival after {rival.Delay.ToLiteral()}",
        };
        if (rival.Contests is { } slot)
            yield return $"  rival contests {CaseText.Place(slot)}";
        if (rival.Clock is var (low, high))
            yield return $"  rival low {low.ToLiteral()} high {high.ToLiteral()}";
    }

    static IEnumerable<string> MessageLines(Message message)
    {
        yield return CaseText.MessageLine(message.Address, message.Direction, message.Data);
        if (message.NackAt is { } refused)
            yield return $"    nack {CaseText.Byte(refused)}";
        if (message.DataValid is { } valid)
            yield return $"    valid after {valid.ToLiteral()}";
        foreach (var stretch in message.Stretches)
            yield return StretchLine(stretch);
    }

    static string StretchLine(Stretch stretch)
    {
        var length = stretch.Length == Time.Forever ? "forever" : stretch.Length.ToLiteral();
        var lateData = stretch.LateData ? " with late data" : "";
        return $"    stretch {length} before {CaseText.Place(stretch.Slot)}{lateData}";
    }
}
