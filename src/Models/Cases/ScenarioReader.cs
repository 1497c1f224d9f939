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
            case ["transfer"]:
                Open(line, Time.Zero);
                break;
            case ["transfer", "after", .. var time]:
                Open(line, line.Duration(time));
                break;
            case ["stuck", ("scl" or "sda") and var name]:
                Change(line, transfer =>
                    transfer with
                    {
                        Stuck = name == "scl" ? Line.Scl : Line.Sda,
                        StuckAt = null,
                        FreedAfter = null,
                    }
                );
                break;
            case ["stuck", "sda", "from", .. var place]:
                Change(line, transfer =>
                    transfer with
                    {
                        Stuck = Line.Sda,
                        StuckAt = Place(line, place),
                        FreedAfter = null,
                    }
                );
                break;
            case ["stuck", "sda", "for", var count, "clocks" or "clock"]:
                Change(line, transfer =>
                    transfer with
                    {
                        Stuck = Line.Sda,
                        StuckAt = null,
                        FreedAfter = line.Number(count, 1, 9, "the count"),
                    }
                );
                break;
            case ["rise", .. var time, "seen", "at", var percent]:
                Change(line, transfer =>
                    transfer with
                    {
                        Slope = new(line.Duration(time), line.Number(percent, 30, 70, "the threshold")),
                    }
                );
                break;
            case ["wrong", "pec"]:
                Change(line, transfer => transfer with { HasWrongPec = true });
                break;
            case ["rival", "earlier" or "with"]:
                Change(line, transfer =>
                    transfer with
                    {
                        Rival = new(line.Words[1] == "with" ? Entry.With : Entry.Earlier, null),
                    }
                );
                break;
            case ["rival", "after", .. var time]:
                Change(line, transfer =>
                    transfer with
                    {
                        Rival = new(Entry.After, null) { Delay = line.Duration(time) },
                    }
                );
                break;
            case ["rival", "contests", .. var place]:
                Change(line, transfer =>
                    transfer with
                    {
                        Rival = RivalOf(line, transfer) with { Contests = Place(line, place) },
                    }
                );
                break;
            case ["rival", "low", var low, "high", var high]:
                Change(line, transfer =>
                    transfer with
                    {
                        Rival = RivalOf(line, transfer) with { Clock = (line.Duration([low]), line.Duration([high])) },
                    }
                );
                break;
            case ["write" or "read", var address]:
                AddMessage(line, address, []);
                break;
            case ["write" or "read", var address, "data", .. var data]:
                AddMessage(line, address, data);
                break;
            case ["nack", "address"]:
                Nack(line, 0);
                break;
            case ["nack", "byte", var index]:
                Nack(line, line.Number(index, 1, CaseFile.MaxDataBytes, "the byte"));
                break;
            case ["valid", "after", .. var time]:
                messages[Last(line)] = messages[^1] with { DataValid = line.Duration(time) };
                break;
            case ["stretch", .. var rest] when rest.Contains("before"):
                AddStretch(line, rest);
                break;
            default:
                throw line.Error(Usage(line.Keyword));
        }
    }

    public TestCase Finish(CaseLine last)
    {
        CloseTransfer();
        return transfers.Count > 0 ? new Scenario([.. transfers]) : throw last.Error("the case has no transfer.");
    }

    static string Usage(string? keyword) =>
        keyword switch
        {
            "transfer" => "expected 'transfer' or 'transfer after 1ms'.",
            "stuck" =>
                "expected 'stuck scl' or 'stuck sda', or else 'stuck sda from PLACE' or 'stuck sda for 3 clocks'.",
            "rise" => "expected 'rise 300ns seen at 50'.",
            "wrong" => "expected 'wrong pec'.",
            "rival" =>
                "expected 'rival earlier', 'rival with' or 'rival after 2us', and then 'rival contests PLACE' or 'rival low 5us high 5us'.",
            "write" or "read" => $"expected '{keyword} 0x50' or '{keyword} 0x50 data 00 1F'.",
            "nack" => "expected 'nack address' or 'nack byte 2'.",
            "valid" => "expected 'valid after 900ns'.",
            "stretch" =>
                "expected 'stretch 5us before PLACE', where PLACE is like 'address bit 7', 'byte 2 ack' or 'end'.",
            _ =>
                $"'{Words.Excerpt(keyword)}' is not a keyword. A line begins with transfer, stuck, rise, wrong, rival, write, read, nack, valid or stretch.",
        };

    (CaseLine Line, Transfer Transfer) Opened(CaseLine line) =>
        open ?? throw line.Error("a 'transfer' line must come first.");

    static Slot Place(CaseLine line, string[] words) => line.Place(words) ?? throw line.Error(Usage(line.Keyword));

    static Rival RivalOf(CaseLine line, Transfer transfer) => transfer.Rival ?? throw line.Error(Usage("rival"));

    void Change(CaseLine line, Func<Transfer, Transfer> change) =>
        open = (Opened(line).Line, change(Opened(line).Transfer));

    int Last(CaseLine line) =>
        messages.Count > 0 ? messages.Count - 1 : throw line.Error("a 'write' or 'read' line must come first.");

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
        transfers.Add(
            messages.Count > 0
                ? transfer with
                {
                    Messages = [.. messages],
                }
                : throw line.Error("the transfer has no 'write' or 'read' line.")
        );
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
        messages[^1] = message with
        {
            NackAt = message.NackAt is null ? index : throw line.Error("the message already has a NACK."),
        };
    }

    void AddStretch(CaseLine line, string[] words)
    {
        Last(line);
        var before = Array.IndexOf(words, "before");
        var lateData = words is [.., "with", "late", "data"];
        var length = words[..before] is ["forever"] ? Time.Forever : line.Duration(words[..before]);
        var place = words[(before + 1)..^(lateData ? 3 : 0)];
        stretches.Add(
            (
                line,
                new(
                    place is ["end"] ? Slot.End : line.Place(place) ?? throw line.Error(Usage("stretch")),
                    length,
                    lateData
                )
            )
        );
    }
}
