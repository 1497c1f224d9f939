namespace I2cConformance.Models;

/// <summary>Builds a master's scenario from the lines of a case file. docs/case-file.md gives the format.</summary>
internal sealed class ScenarioReader(CaseSize limit) : CaseReader<Transfer, Message>(limit)
{
    const string Keywords =
        "A line begins with transfer, stuck, rise, wrong, rival, write, read, nack, valid or stretch.";
    const string StuckForms = "'stuck scl' or 'stuck sda', or else 'stuck sda from PLACE' or 'stuck sda for 3 clocks'";
    const string RivalForms =
        "'rival earlier', 'rival with' or 'rival after 2us', "
        + "and then 'rival contests PLACE' or 'rival low 5us high 5us'";
    const string StretchForms =
        "'stretch 5us before PLACE', where PLACE is like 'address bit 7', 'byte 2 ack' or 'end'";

    /// <summary>
    /// The stretches of the last message. They are checked only at its end, since a <c>nack</c> line may yet shorten
    /// it.
    /// </summary>
    readonly List<StretchLine> stretches = [];

    /// <summary>The present transfer, without its messages.</summary>
    Transfer transfer = new([]);

    public Scenario Read(IReadOnlyList<CaseLine> lines) => new(ReadTransfers(lines));

    protected override void BeginTransfer(Time pause) => transfer = new Transfer([]) { Pause = pause };

    protected override void ReadLine(CaseLine line)
    {
        switch (line.Keyword)
        {
            case "write" or "read":
                ReadMessage(line);
                break;
            case "nack":
                ReplaceLastMessage(WithNack(line));
                break;
            case "valid":
                ReplaceLastMessage(WithDataValid(line));
                break;
            case "stretch":
                stretches.Add(new StretchLine(line, ReadStretch(line)));
                break;
            default:
                transfer = ChangedTransfer(line);
                break;
        }
    }

    protected override Transfer EndTransfer(CaseLine heading)
    {
        EndMessage();
        if (Messages.Count == 0)
            throw heading.Error("the transfer has no 'write' or 'read' line.");
        return transfer with { Messages = [.. Messages] };
    }

    Transfer ChangedTransfer(CaseLine line) =>
        line.Keyword switch
        {
            "stuck" => WithStuckLine(line),
            "rise" => WithSlope(line),
            "wrong" => WithWrongPec(line),
            "rival" => WithRival(line),
            _ => throw line.NotAKeyword(Keywords),
        };

    /// <summary>The transfer that a line belongs to.</summary>
    Transfer TransferAbove(CaseLine line)
    {
        RequireTransfer(line);
        return transfer;
    }

    Transfer WithStuckLine(CaseLine line)
    {
        return line.Words switch
        {
            ["stuck", "scl"] => Stuck(Line.Scl),
            ["stuck", "sda"] => Stuck(Line.Sda),
            ["stuck", "sda", "from", .. var place] => Stuck(Line.Sda) with { StuckAt = line.Place(place, StuckForms) },
            ["stuck", "sda", "for", var count, "clocks" or "clock"] => Stuck(Line.Sda) with
            {
                FreedAfter = line.Number(count, least: 1, most: ByteClocks.Count, "the count"),
            },
            _ => throw line.Expected(StuckForms),
        };

        // A later 'stuck' line replaces all that an earlier one said.
        Transfer Stuck(Line stuck) => TransferAbove(line) with { Stuck = stuck, StuckAt = null, FreedAfter = null };
    }

    Transfer WithSlope(CaseLine line)
    {
        if (line.Words is not ["rise", .. var time, "seen", "at", var percent])
            throw line.Expected("'rise 300ns seen at 50'");
        RequireTransfer(line);
        var riseTime = line.Duration(time);
        var threshold = line.Number(percent, least: Slope.LowPercent, most: Slope.HighPercent, "the threshold");
        return transfer with { Slope = new Slope(riseTime, threshold) };
    }

    Transfer WithWrongPec(CaseLine line)
    {
        if (line.Words is not ["wrong", "pec"])
            throw line.Expected("'wrong pec'");
        return TransferAbove(line) with { HasWrongPec = true };
    }

    Transfer WithRival(CaseLine line)
    {
        var rival = line.Words switch
        {
            ["rival", "earlier"] => NewRival(RivalEntry.Earlier),
            ["rival", "with"] => NewRival(RivalEntry.With),
            ["rival", "after", .. var time] => NewRival(RivalEntry.After) with { Delay = line.Duration(time) },
            ["rival", "contests", .. var place] => RivalAbove() with { Contests = line.Place(place, RivalForms) },
            ["rival", "low", var low, "high", var high] => RivalAbove() with
            {
                Clock = (line.Duration(low), line.Duration(high)),
            },
            _ => throw line.Expected(RivalForms),
        };
        return transfer with { Rival = rival };

        Rival NewRival(RivalEntry entry)
        {
            RequireTransfer(line);
            return new Rival(entry, Contests: null);
        }

        Rival RivalAbove() => TransferAbove(line).Rival ?? throw line.Expected(RivalForms);
    }

    void ReadMessage(CaseLine line)
    {
        var data = line.Words switch
        {
            ["write" or "read", _] => [],
            ["write" or "read", _, "data", .. var bytes] => bytes,
            _ => throw line.Expected($"'{line.Keyword} 0x50' or '{line.Keyword} 0x50 data 00 1F'"),
        };
        RequireTransfer(line);
        EndMessage();
        CountMessage(line, data.Length);
        var address = line.Address(line.Words[1]);
        AddMessage(new Message(address, line.Direction, line.Bytes(data)));
    }

    Message WithNack(CaseLine line)
    {
        var index = line.Words switch
        {
            ["nack", "address"] => 0,
            ["nack", "byte", var word] => line.ByteIndex(word),
            _ => throw line.Expected("'nack address' or 'nack byte 2'"),
        };
        var message = MessageAbove(line);
        if (index > 0 && message.Direction == Direction.Read)
            throw line.Error("in a read the slave can refuse only the address.");
        if (index > message.Data.Count)
            throw line.Error($"the message has only {Words.Count(message.Data.Count, "data byte")}.");
        if (message.NackAt is not null)
            throw line.Error("the message already has a NACK.");
        return message with { NackAt = index };
    }

    Message WithDataValid(CaseLine line)
    {
        if (line.Words is not ["valid", "after", .. var time])
            throw line.Expected("'valid after 900ns'");
        return MessageAbove(line) with { DataValid = line.Duration(time) };
    }

    Stretch ReadStretch(CaseLine line)
    {
        var before = Array.IndexOf(line.Words, "before");
        if (before < 0)
            throw line.Expected(StretchForms);
        RequireMessage(line);

        var time = line.Words[1..before];
        var rest = line.Words[(before + 1)..];
        var hasLateData = rest is [.., "with", "late", "data"];
        var place = hasLateData ? rest[..^3] : rest;

        var length = time is ["forever"] ? Time.Forever : line.Duration(time);
        var slot = place is ["end"] ? Slot.End : line.Place(place, StretchForms);
        return new Stretch(slot, length, hasLateData);
    }

    /// <summary>Checks the last message's stretches, and gives them to it.</summary>
    void EndMessage()
    {
        if (stretches.Count == 0)
            return;

        var message = Messages[^1];
        HashSet<Slot> taken = [];
        foreach (var (line, stretch) in stretches)
        {
            if (!message.Reaches(stretch.Slot))
                throw BeyondMessage(line);
            var isFree = taken.Add(stretch.Slot);
            if (!isFree)
                throw line.Error("there is already a stretch at that place.");
        }
        ReplaceLastMessage(message.WithStretches(stretches.Select(entry => entry.Stretch)));
        stretches.Clear();
    }

    /// <summary>A stretch, with the line to name if it turns out to be wrong.</summary>
    sealed record StretchLine(CaseLine Line, Stretch Stretch);
}
