namespace I2cConformance.Reports;

/// <summary>Tells a scenario in words.</summary>
internal static class Story
{
    public const int MostTransfers = 6,
        MostMessages = 5;

    const int MostStretches = 3,
        MostBytes = 12;

    /// <summary>A paragraph for each transfer. The middle of a long scenario is left to its case file.</summary>
    public static IEnumerable<string> Of(Scenario scenario) =>
        Abridged(
            scenario.Transfers.Select(
                (transfer, index) => (scenario.Transfers.Count > 1 ? $"{index + 1}. " : "") + Of(transfer)
            ),
            MostTransfers,
            "transfers"
        );

    public static string Of(Threshold threshold) =>
        $"It shows with {threshold.Of} of {threshold.Fails}, and not with {threshold.Passes}.";

    static string Of(Transfer transfer) =>
        string.Join(
            ' ',
            (string[])
                [
                    .. transfer.Pause == Time.Zero ? [] : new[] { $"The bus is idle for {transfer.Pause}." },
                    .. transfer.Stuck is not { } line
                        ? []
                        : new[]
                        {
                            $"Another device holds {line.Name()} low {(transfer.StuckAt is { } from ? $"from {After(from, "STOP")} on" : transfer.FreedAfter is { } count ? $"until it has had {Words.Count(count, "clock")}" : "throughout")}.",
                        },
                    .. transfer.Slope is not var (rise, threshold)
                        ? []
                        : new[]
                        {
                            $"The lines rise in {rise}, and the master's inputs turn at {threshold} % of the supply. The waveform shows each release.",
                        },
                    .. Abridged(
                        transfer.Messages.Select(
                            (message, index) => Of(message, index, isLast: index == transfer.Messages.Count - 1)
                        ),
                        MostMessages,
                        "messages"
                    ),
                    .. transfer.HasWrongPec ? ["The slave's packet error code is wrong."] : Array.Empty<string>(),
                    .. transfer.Rival is not { } rival ? [] : new[] { Of(rival) },
                ]
        );

    static string Of(Rival rival) =>
        $"A rival master starts {rival.Entry switch { Entry.Earlier => "and ends before the call", Entry.With => "at the same instant", _ => $"{rival.Delay} into the call" }}, with the same message"
        + (rival.Contests is { } slot ? $" but for {After(slot, "STOP")}." : ".")
        + (rival.Clock is var (low, high) ? $" Its clock is low for {low} and high for {high}." : "");

    /// <summary>The sentence for the message at an index of its transaction.</summary>
    public static string Asked(int index, int address, Direction direction, ValueList<byte> data)
    {
        var asked =
            direction == Direction.Read
                ? $"read {Words.Count(data.Count, "byte")} from {(FirstByte.IsTenBitPrefix(address) && index > 0 ? $"the 10-bit slave, by the first byte 0x{address << 1 | 1:X2}" : $"0x{address:X2}")}"
            : FirstByte.IsTenBitPrefix(address) && data.Count > 0
                ? $"{(data.Count > 1 ? $"write {Bytes(data[1..])} to" : "select")} the 10-bit address 0x{FirstByte.TenBitAddress(address, data[0]):X3}"
            : data.Count == 0 ? $"write to 0x{address:X2} with no data"
            : $"write {Bytes(data)} to 0x{address:X2}";
        return index == 0
            ? $"{char.ToUpperInvariant(asked[0])}{asked[1..]}."
            : $"Then, in the same transaction, {asked}.";
    }

    /// <summary>The clock after a slot, or else the condition that ends the message.</summary>
    public static string After(Slot slot, string ending) =>
        slot == Slot.End
            ? $"the {ending}"
            : $"{(slot.Clock % 9 == 8 ? "the acknowledge" : $"bit {7 - slot.Clock % 9}")} of {Place.TheByte(slot.Clock / 9)}";

    static string Of(Message message, int index, bool isLast)
    {
        return string.Join(
            ' ',
            (string[])
                [
                    Asked(index, message.Address, message.Direction, message.Data),
                    .. message switch
                    {
                        { NackAt: 0 } => ["Nobody answers."],
                        { NackAt: { } refused } => [$"The slave does not acknowledge {Place.NameOfByte(refused)}."],
                        { Direction: Direction.Read, Data.Count: > 0 } => [$"The slave sends {Bytes(message.Data)}."],
                        _ => Array.Empty<string>(),
                    },
                    .. message.DataValid is not { } valid
                        ? []
                        : new[] { $"The slave's bits appear {valid} after SCL falls." },
                    .. Abridged(
                        message.Stretches.Select(stretch =>
                            Of(stretch, isLast || message.NackAt is not null ? "STOP" : "repeated START")
                        ),
                        MostStretches,
                        "stretches"
                    ),
                ]
        );
    }

    static string Of(Stretch stretch, string ending)
    {
        var place = After(stretch.Slot, ending);
        return stretch.Length == Time.Forever
            ? $"The slave holds SCL low for good before {place}."
            : $"The slave stretches the clock by {stretch.Length} before {place}{(stretch.LateData ? ", and gives its bit at the last legal moment" : "")}.";
    }

    public static string Bytes(ValueList<byte> data) =>
        data.Count <= MostBytes
            ? Words.Hex(data)
            : $"{Words.Count(data.Count, "byte")} ({Words.Hex(data.Take(4))} ... {Words.Hex(data.TakeLast(4))})";

    public static List<string> Abridged(IEnumerable<string> sentences, int most, string plural) =>
        sentences.ToList() is var all && all.Count <= most
            ? all
            : [.. all[..(most / 2)], $"... {all.Count - most / 2 * 2} more {plural} ...", .. all[^(most / 2)..]];
}
