namespace I2cConformance.Models;

/// <summary>Builds a scenario from the lines of a case file.</summary>
/// <param name="size">Counts its messages and bytes against the limits.</param>
internal sealed class ScenarioReader(CaseSize size) : ICaseReader
{
    readonly List<Transfer> transfers = [];
    readonly List<Message> messages = [];
    readonly List<(CaseLine Line, Stretch Stretch)> stretches = [];
    (CaseLine Line, Transfer Transfer)? open;

    public void Add(CaseLine line)
    {
        switch (line.Words)
        {
            case ["transfer"]: Open(line, Time.Zero); break;
            case ["transfer", "after", .. var time]: Open(line, line.Duration(time)); break;
            case ["stuck", ("scl" or "sda") and var name]:
                open = (Opened(line).Line, Opened(line).Transfer with { Stuck = name == "scl" ? Line.Scl : Line.Sda });
                break;
            case ["write" or "read", var address]: AddMessage(line, address, []); break;
            case ["write" or "read", var address, "data", .. var data]: AddMessage(line, address, data); break;
            case ["nack", "address"]: Nack(line, 0); break;
            case ["nack", "byte", var index]: Nack(line, line.Number(index, 1, CaseFile.MaxDataBytes, "the byte")); break;
            case ["valid", "after", .. var time]: messages[Last(line)] = messages[^1] with { DataValid = line.Duration(time) }; break;
            case ["stretch", .. var rest] when rest.Contains("before"): AddStretch(line, rest); break;
            default: throw line.Error(Usage(line.Keyword));
        }
    }

    public TestCase Finish(CaseLine last)
    {
        CloseTransfer();
        return transfers.Count > 0 ? new Scenario([.. transfers]) : throw last.Error("the case has no transfer.");
    }

    static string Usage(string? keyword) => keyword switch
    {
        "transfer" => "expected 'transfer' or 'transfer after 1ms'.",
        "stuck" => "expected 'stuck scl' or 'stuck sda'.",
        "write" or "read" => $"expected '{keyword} 0x50' or '{keyword} 0x50 data 00 1F'.",
        "nack" => "expected 'nack address' or 'nack byte 2'.",
        "valid" => "expected 'valid after 900ns'.",
        "stretch" => "expected 'stretch 5us before PLACE', where PLACE is like 'address bit 7', 'byte 2 ack' or 'end'.",
        _ => $"'{Words.Excerpt(keyword)}' is not a keyword. A line begins with transfer, stuck, write, read, nack, valid or stretch.",
    };

    (CaseLine Line, Transfer Transfer) Opened(CaseLine line) => open ?? throw line.Error("a 'transfer' line must come first.");

    int Last(CaseLine line) => messages.Count > 0 ? messages.Count - 1 : throw line.Error("a 'write' or 'read' line must come first.");

    void Open(CaseLine line, Time pause)
    {
        CloseTransfer();
        open = (line, new Transfer([]) { Pause = pause });
    }

    void CloseTransfer()
    {
        if (open is not var (line, transfer))
            return;
        CloseMessage();
        transfers.Add(messages.Count > 0 ? transfer with { Messages = [.. messages] } : throw line.Error("the transfer has no 'write' or 'read' line."));
        messages.Clear();
    }

    void AddMessage(CaseLine line, string address, string[] data)
    {
        Opened(line);
        CloseMessage();
        size.Count(line, data.Length);
        messages.Add(new(line.Address(address), line.Direction, line.Bytes(data)));
    }

    void CloseMessage()
    {
        if (stretches.Count == 0)
            return;
        HashSet<Slot> taken = [];
        foreach (var (line, stretch) in stretches)
            if (stretch.Slot != Slot.End && stretch.Slot.Clock >= messages[^1].Clocks)
                throw line.Error("the message ends before that place.");
            else if (!taken.Add(stretch.Slot))
                throw line.Error("there is already a stretch at that place.");
        messages[^1] = messages[^1].WithStretches(stretches.Select(entry => entry.Stretch));
        stretches.Clear();
    }

    void Nack(CaseLine line, int index)
    {
        var message = messages[Last(line)];
        if (index > 0 && message.Direction == Direction.Read)
            throw line.Error("in a read the slave can refuse only the address.");
        if (index > message.Data.Count)
            throw line.Error($"the message has only {Words.Count(message.Data.Count, "data byte")}.");
        messages[^1] = message with { NackAt = message.NackAt is null ? index : throw line.Error("the message already has a NACK.") };
    }

    void AddStretch(CaseLine line, string[] words)
    {
        Last(line);
        var before = Array.IndexOf(words, "before");
        var lateData = words is [.., "with", "late", "data"];
        var length = words[..before] is ["forever"] ? Time.Forever : line.Duration(words[..before]);
        var place = words[(before + 1)..^(lateData ? 3 : 0)];
        stretches.Add((line, new(place is ["end"] ? Slot.End : line.Place(place) ?? throw line.Error(Usage("stretch")), length, lateData)));
    }
}
