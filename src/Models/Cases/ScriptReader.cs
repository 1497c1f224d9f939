namespace I2cConformance.Models;

/// <summary>Builds a script from the lines of a case file.</summary>
/// <param name="size">Counts its messages and bytes against the limits.</param>
internal sealed class ScriptReader(CaseSize size) : ICaseReader
{
    readonly List<Transaction> transactions = [];
    readonly List<Operation> operations = [];
    Script paced = new([]);
    (CaseLine Line, Time Pause, bool IsVoid)? open;

    public void Add(CaseLine line)
    {
        switch (line.Words)
        {
            case ["pace", var key, .. var time]:
                SetPace(line, key, time);
                break;
            case ["transfer"]:
                Open(line, Time.Zero);
                break;
            case ["transfer", "after", .. var time]:
                Open(line, line.Duration(time));
                break;
            case ["void"]:
                size.Count(line, 0);
                open = Opened(line) with { IsVoid = true };
                break;
            case ["write", var address]:
                AddOperation(line, address, []);
                break;
            case ["write" or "read", var address, "data", _, ..]:
                AddOperation(line, address, line.Bytes(line.Words[3..]));
                break;
            case ["read", var address, "length", var length]:
                AddOperation(line, address, new(new byte[line.Number(length, 1, size.MostBytes, "the length")]));
                break;
            case ["another", "answers"]:
                Change(line, last => last.IsForAnother ? null : last with { IsForAnother = true });
                break;
            case ["begin", .. var time, "after", "stop"]:
                Change(line, last =>
                    last.SinceStop != Time.Zero ? null : last with { SinceStop = line.Duration(time) }
                );
                break;
            case ["cut" or "abandon", "before", .. var place]:
                Change(line, last =>
                    last.Cut is not null
                        ? null
                        : last with
                        {
                            Cut = new(Within(line, place), line.Keyword == "abandon"),
                        }
                );
                break;
            case ["pause", .. var rest] when Array.IndexOf(rest, "before") is > 0 and var before:
                Change(line, last =>
                    last.Pause is not null
                        ? null
                        : last with
                        {
                            Pause = new(
                                rest[(before + 1)..] is ["end"] ? Slot.End : Within(line, rest[(before + 1)..]),
                                line.Duration(rest[..before])
                            ),
                        }
                );
                break;
            case ["spike", .. var rest]
                when Array.IndexOf(rest, "on") is > 0 and var on && rest[on..] is [_, var site, "in", .. var place]:
                Change(line, last =>
                    last.Spike is not null
                        ? null
                        : last with
                        {
                            Spike = new(Within(line, place), Site(line, site), line.Duration(rest[..on])),
                        }
                );
                break;
            default:
                throw line.Error(Usage(line.Keyword));
        }
    }

    public TestCase Finish(CaseLine last)
    {
        Close();
        return transactions.Count > 0
            ? paced with
            {
                Transactions = [.. transactions],
            }
            : throw last.Error("the case has no transfer.");
    }

    static string Usage(string? keyword) =>
        keyword switch
        {
            "pace" =>
                $"expected 'pace NAME 5us', where NAME is one of {string.Join(", ", Enum.GetValues<Phase>().Select(Pace.Key))}.",
            "transfer" => "expected 'transfer' or 'transfer after 1ms'.",
            "void" => "expected 'void' alone.",
            "write" => "expected 'write 0x50' or 'write 0x50 data 00 1F'.",
            "read" => "expected 'read 0x50 length 2'.",
            "another" => "expected 'another answers'.",
            "begin" => "expected 'begin 2ms after stop'.",
            "cut" or "abandon" =>
                $"expected '{keyword} before PLACE', where PLACE is like 'address bit 7' or 'byte 2 ack'.",
            "pause" => "expected 'pause 5us before PLACE', where PLACE is like 'address bit 7', 'byte 2 ack' or 'end'.",
            "spike" =>
                "expected 'spike 40ns on SITE in PLACE', where SITE is scl-low, scl-high or sda, and PLACE is like 'address bit 7' or 'byte 2 ack'.",
            _ =>
                $"'{Words.Excerpt(keyword)}' is not a keyword. A line of a slave's case begins with pace, transfer, void, write, read, another, begin, pause, spike, cut or abandon.",
        };

    static SpikeSite Site(CaseLine line, string key) =>
        Enum.GetValues<SpikeSite>().Where(site => site.Key() == key).Cast<SpikeSite?>().FirstOrDefault()
        ?? throw line.Error(Usage("spike"));

    (CaseLine Line, Time Pause, bool IsVoid) Opened(CaseLine line) =>
        open ?? throw line.Error("a 'transfer' line must come first.");

    Slot Within(CaseLine line, string[] place) =>
        (line.Place(place) ?? throw line.Error(Usage(line.Keyword))) is var slot && slot.Clock < operations[^1].Clocks
            ? slot
            : throw line.Error("the message ends before that place.");

    void SetPace(CaseLine line, string key, string[] time)
    {
        var phase = Enum.GetValues<Phase>()
            .Where(known => known.Key() == key.Replace('_', '-'))
            .Cast<Phase?>()
            .FirstOrDefault()
            ?? throw line.Error(Usage("pace"));
        paced =
            open is not null
                ? throw line.Error("a pace is for the whole case, so it goes before the first 'transfer' line.")
            : paced.Given(phase) is not null ? throw line.Error($"{phase.Key()} is already set.")
            : paced.Paced(phase, line.Duration(time));
    }

    void Open(CaseLine line, Time pause)
    {
        Close();
        open = (line, pause, false);
    }

    void Close()
    {
        if (open is not var (line, pause, isVoid))
            return;
        if (isVoid != (operations.Count == 0))
            throw line.Error("a transfer has either 'write' and 'read' lines, or a 'void' line.");
        transactions.Add(new([.. operations]) { Pause = pause });
        operations.Clear();
    }

    void AddOperation(CaseLine line, string address, ValueList<byte> data)
    {
        Opened(line);
        size.Count(line, data.Count);
        operations.Add(new(line.Address(address), line.Direction, data));
    }

    /// <summary>The change gives null if it has been made already.</summary>
    void Change(CaseLine line, Func<Operation, Operation?> change)
    {
        if (operations.Count == 0)
            throw line.Error("a 'write' or 'read' line must come first.");
        operations[^1] = change(operations[^1]) ?? throw line.Error("the message already has such a line.");
    }
}
