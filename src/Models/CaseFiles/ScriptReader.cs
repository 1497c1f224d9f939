namespace I2cConformance.Models;

/// <summary>Builds a slave's script from the lines of a case file. docs/case-file.md gives the format.</summary>
internal sealed class ScriptReader(CaseSize limit) : CaseReader<Transaction, Operation>(limit)
{
    const string Keywords =
        "A line of a slave's case begins with "
        + "pace, transfer, void, write, read, another, begin, pause, spike, cut or abandon.";
    const string PauseForms = "'pause 5us before PLACE', where PLACE is like 'address bit 7', 'byte 2 ack' or 'end'";
    const string SpikeForms =
        "'spike 40ns on SITE in PLACE', where SITE is scl-low, scl-high or sda, "
        + "and PLACE is like 'address bit 7' or 'byte 2 ack'";

    static readonly Dictionary<string, Phase> Phases = Enum.GetValues<Phase>().ToDictionary(CaseText.Key);
    static readonly Dictionary<string, SpikeSite> Sites = Enum.GetValues<SpikeSite>().ToDictionary(CaseText.Key);

    static readonly string PaceForms = $"'pace NAME 5us', where NAME is one of {string.Join(", ", Phases.Keys)}";

    /// <summary>The script with its pace, and without its transactions.</summary>
    Script script = new([]);

    // What is known of the present transaction, besides its operations.
    Time pauseBefore;
    bool isVoid;

    public Script Read(IReadOnlyList<CaseLine> lines)
    {
        var transactions = ReadTransfers(lines);
        return script with { Transactions = transactions };
    }

    protected override void BeginTransfer(Time pause)
    {
        pauseBefore = pause;
        isVoid = false;
    }

    protected override void ReadLine(CaseLine line)
    {
        switch (line.Keyword)
        {
            case "pace":
                script = WithPace(line);
                break;
            case "void":
                ReadVoid(line);
                break;
            case "write" or "read":
                ReadOperation(line);
                break;
            default:
                ReplaceLastMessage(ChangedOperation(line));
                break;
        }
    }

    protected override Transaction EndTransfer(CaseLine heading)
    {
        var hasOperations = Messages.Count > 0;
        if (isVoid == hasOperations)
            throw heading.Error("a transfer has either 'write' and 'read' lines, or a 'void' line.");
        return new Transaction([.. Messages]) { Pause = pauseBefore };
    }

    Script WithPace(CaseLine line)
    {
        if (line.Words is not ["pace", var key, .. var time])
            throw line.Expected(PaceForms);
        if (!Phases.TryGetValue(key.Replace('_', '-'), out var phase))
            throw line.Expected(PaceForms);
        if (IsInTransfer)
            throw line.Error("a pace is for the whole case, so it goes before the first 'transfer' line.");
        if (script.Given(phase) is not null)
            throw line.Error($"{CaseText.Key(phase)} is already set.");
        return script.Paced(phase, line.Duration(time));
    }

    void ReadVoid(CaseLine line)
    {
        if (line.Words is not ["void"])
            throw line.Expected("'void' alone");
        CountMessage(line, dataBytes: 0);
        RequireTransfer(line);
        isVoid = true;
    }

    void ReadOperation(CaseLine line)
    {
        ValueList<byte> data = line.Words switch
        {
            ["write", _] => [],
            ["write" or "read", _, "data", .. var bytes] when bytes.Length > 0 => line.Bytes(bytes),
            ["read", _, "length", var length] => Zeros(line.Number(length, least: 1, Limit.DataBytes, "the length")),
            ["read", ..] => throw line.Expected("'read 0x50 length 2'"),
            _ => throw line.Expected("'write 0x50' or 'write 0x50 data 00 1F'"),
        };
        RequireTransfer(line);
        CountMessage(line, data.Count);
        var address = line.Address(line.Words[1]);
        AddMessage(new Operation(address, line.Direction, data));

        static ValueList<byte> Zeros(int count) => new(new byte[count]);
    }

    Operation ChangedOperation(CaseLine line) =>
        line.Keyword switch
        {
            "another" => ForAnother(line),
            "begin" => WithSinceStop(line),
            "cut" or "abandon" => WithCut(line),
            "pause" => WithPause(line),
            "spike" => WithSpike(line),
            _ => throw line.NotAKeyword(Keywords),
        };

    Operation ForAnother(CaseLine line)
    {
        if (line.Words is not ["another", "answers"])
            throw line.Expected("'another answers'");
        var operation = OperationAbove(line, hasSuchLine: above => above.IsForAnother);
        return operation with { IsForAnother = true };
    }

    Operation WithSinceStop(CaseLine line)
    {
        if (line.Words is not ["begin", .. var time, "after", "stop"])
            throw line.Expected("'begin 2ms after stop'");
        var operation = OperationAbove(line, hasSuchLine: above => above.SinceStop != Time.Zero);
        return operation with { SinceStop = line.Duration(time) };
    }

    Operation WithCut(CaseLine line)
    {
        var forms = $"'{line.Keyword} before PLACE', where PLACE is like 'address bit 7' or 'byte 2 ack'";
        if (line.Words is not ["cut" or "abandon", "before", .. var place])
            throw line.Expected(forms);

        var operation = OperationAbove(line, hasSuchLine: above => above.Cut is not null);
        var slot = PlaceIn(operation, line, place, forms);
        return operation with { Cut = new Cut(slot, IsAbandoned: line.Keyword == "abandon") };
    }

    Operation WithPause(CaseLine line)
    {
        var (time, rest) = SplitAfterTime(line, "before", PauseForms);
        var operation = OperationAbove(line, hasSuchLine: above => above.Pause is not null);
        var slot = rest is ["end"] ? Slot.End : PlaceIn(operation, line, rest, PauseForms);
        return operation with { Pause = new Pause(slot, line.Duration(time)) };
    }

    Operation WithSpike(CaseLine line)
    {
        var (time, rest) = SplitAfterTime(line, "on", SpikeForms);
        if (rest is not [var siteKey, "in", .. var place])
            throw line.Expected(SpikeForms);

        var operation = OperationAbove(line, hasSuchLine: above => above.Spike is not null);
        var slot = PlaceIn(operation, line, place, SpikeForms);
        if (!Sites.TryGetValue(siteKey, out var site))
            throw line.Expected(SpikeForms);
        return operation with { Spike = new Spike(slot, site, line.Duration(time)) };
    }

    /// <summary>The operation that a line belongs to. It may have only one line of each kind.</summary>
    Operation OperationAbove(CaseLine line, Func<Operation, bool> hasSuchLine)
    {
        var operation = MessageAbove(line);
        if (hasSuchLine(operation))
            throw line.Error("the message already has such a line.");
        return operation;
    }

    static Slot PlaceIn(Operation operation, CaseLine line, string[] place, string forms)
    {
        var slot = line.Place(place, forms);
        if (slot.Clock >= operation.Clocks)
            throw BeyondMessage(line);
        return slot;
    }

    /// <summary>Splits a line that has a keyword, a time of one or more words, a separator, and the rest.</summary>
    static TimeAndRest SplitAfterTime(CaseLine line, string separator, string forms)
    {
        var arguments = line.Words[1..];
        var index = Array.IndexOf(arguments, separator);
        if (index <= 0)
            throw line.Expected(forms);
        return new TimeAndRest(arguments[..index], arguments[(index + 1)..]);
    }

    /// <summary>The words on each side of a separator.</summary>
    sealed record TimeAndRest(string[] Time, string[] Rest);
}
