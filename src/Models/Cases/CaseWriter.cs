namespace I2cConformance.Models;

/// <summary>Writes a scenario as a case file.</summary>
internal static class CaseWriter
{
    public const int Version = 1;

    public static string Write(Scenario scenario) =>
        string.Concat(
            scenario.Transfers.SelectMany(Lines).Prepend($"i2c-conform case {Version}").Select(line => line + "\n")
        );

    static IEnumerable<string> Lines(Transfer transfer)
    {
        yield return Heading(transfer.Pause);
        if (transfer.Stuck is { } line)
            yield return $"  stuck {line.Name().ToLowerInvariant()}"
                + (
                    transfer.StuckAt is { } from ? $" from {Name(from)}"
                    : transfer.FreedAfter is { } count ? $" for {count} clocks"
                    : ""
                );
        if (transfer.Slope is var (rise, threshold))
            yield return $"  rise {rise.ToLiteral()} seen at {threshold}";
        if (transfer.HasWrongPec)
            yield return "  wrong pec";
        if (transfer.Rival is { } rival)
            yield return $"  rival {(rival.Entry == Entry.After ? $"after {rival.Delay.ToLiteral()}" : $"{rival.Entry}".ToLowerInvariant())}";
        if (transfer.Rival?.Contests is { } contested)
            yield return $"  rival contests {Name(contested)}";
        if (transfer.Rival?.Clock is var (low, high))
            yield return $"  rival low {low.ToLiteral()} high {high.ToLiteral()}";
        foreach (var message in transfer.Messages)
        {
            yield return $"  {message.Direction.Name()} 0x{message.Address:X2}"
                + (message.Data.Count > 0 ? $" data {Words.Hex(message.Data)}" : "");
            if (message.NackAt is { } refused)
                yield return $"    nack {Byte(refused)}";
            if (message.DataValid is { } valid)
                yield return $"    valid after {valid.ToLiteral()}";
            foreach (var (slot, length, lateData) in message.Stretches)
                yield return $"    stretch {(length == Time.Forever ? "forever" : length.ToLiteral())} before {Name(slot)}{(lateData ? " with late data" : "")}";
        }
    }

    static string Byte(int index) => index == 0 ? "address" : $"byte {index}";

    public static string Heading(Time pause) => pause == Time.Zero ? "transfer" : $"transfer after {pause.ToLiteral()}";

    public static string Name(Slot slot) =>
        slot == Slot.End
            ? "end"
            : $"{Byte(slot.Clock / 9)} {(slot.Clock % 9 == 8 ? "ack" : $"bit {7 - slot.Clock % 9}")}";
}
