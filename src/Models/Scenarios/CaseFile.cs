using System.Globalization;

namespace I2cConformance.Models;

/// <summary>Reads saved cases. <see cref="Scenario.ToString"/> writes them.</summary>
public static class CaseFile
{
    /// <summary>The most transfers in a case, and the most messages.</summary>
    public const int MaxMessages = 4_096;

    /// <summary>The most data bytes in a case.</summary>
    public const int MaxDataBytes = 65_535;

    /// <summary>The longest stretch or pause, other than <c>forever</c>.</summary>
    public static Time MaxDuration => Time.Seconds(10);

    /// <exception cref="InputException">The file cannot be read, or is not a case.</exception>
    public static Scenario Load(string path) => Parse(TextFile.Read(path), path);

    /// <param name="text">The case.</param>
    /// <param name="source">What to call it in an error.</param>
    /// <exception cref="InputException">The text is not a case.</exception>
    public static Scenario Parse(string text, string source = "case")
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n')
            .Select((line, index) => new CaseLine(source, index + 1, line.Split('#')[0]))
            .Where(line => line.Keyword is not null)
            .ToList();
        if (lines.Count == 0)
            throw new InputException($"{source}: the file is empty. A case begins with the line 'i2c-conform case {CaseWriter.Version}'.");
        CheckVersion(lines[0]);

        var builder = new Builder();
        foreach (var line in lines.Skip(1))
            builder.Add(line);
        return builder.Finish(lines[^1]);
    }

    static void CheckVersion(CaseLine line)
    {
        if (line.Words is not ["i2c-conform", "case", var version])
            throw line.Error($"this is not a saved case. One begins with the line 'i2c-conform case {CaseWriter.Version}'.");
        if (line.Number(version, 1, int.MaxValue, "the format version") > CaseWriter.Version)
            throw line.Error($"the case is in format {version}, and this release reads up to {CaseWriter.Version}. Upgrade i2c-conform.");
    }

    sealed class Builder
    {
        readonly List<Transfer> transfers = [];
        readonly List<Message> messages = [];
        readonly List<(CaseLine Line, Stretch Stretch)> stretches = [];
        (CaseLine Line, Transfer Transfer)? open;
        int messageCount, byteCount;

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
                case ["nack", "byte", var index]: Nack(line, line.Number(index, 1, MaxDataBytes, "the byte")); break;
                case ["valid", "after", .. var time]: messages[Last(line)] = messages[^1] with { DataValid = line.Duration(time) }; break;
                case ["stretch", .. var rest] when rest.Contains("before"): AddStretch(line, rest); break;
                default: throw line.Error(Usage(line.Keyword));
            }
        }

        public Scenario Finish(CaseLine last)
        {
            CloseTransfer();
            return transfers.Count > 0 ? new([.. transfers]) : throw last.Error("the case has no transfer.");
        }

        static string Usage(string? keyword) => keyword switch
        {
            "transfer" => "expected 'transfer' or 'transfer after 1ms'.",
            "stuck" => "expected 'stuck scl' or 'stuck sda'.",
            "write" or "read" => $"expected '{keyword} 0x50' or '{keyword} 0x50 data 00 1F'.",
            "nack" => "expected 'nack address' or 'nack byte 2'.",
            "valid" => "expected 'valid after 900ns'.",
            "stretch" => "expected 'stretch 5us before PLACE', where PLACE is like 'address bit 7', 'byte 2 ack' or 'end'.",
            _ => $"'{Spec.Words.Excerpt(keyword)}' is not a keyword. A line begins with transfer, stuck, write, read, nack, valid or stretch.",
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
            if (++messageCount > MaxMessages || (byteCount += data.Length) > MaxDataBytes)
                throw line.Error($"a case holds at most {Words.Count(MaxMessages, "message")} and {Words.Count(MaxDataBytes, "data byte")}.");
            var direction = line.Keyword == "read" ? Direction.Read : Direction.Write;
            messages.Add(new(line.Hex(address, 0x7F, "a 7-bit address"), direction, [.. data.Select(word => (byte)line.Hex(word, 0xFF, "a byte"))]));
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
            var slot = words[(before + 1)..^(lateData ? 3 : 0)] switch
            {
                ["end"] => Slot.End,
                ["address", .. var clock] => Within(0, clock),
                ["byte", var index, .. var clock] => Within(line.Number(index, 1, MaxDataBytes, "the byte"), clock),
                _ => throw line.Error(Usage("stretch")),
            };
            stretches.Add((line, new(slot, length, lateData)));

            Slot Within(int index, string[] clock) => clock switch
            {
                ["ack"] => Slot.Ack(index),
                ["bit", var bit] => Slot.Bit(index, line.Number(bit, 0, 7, "the bit")),
                _ => throw line.Error(Usage("stretch")),
            };
        }
    }

    sealed class CaseLine(string source, int number, string text)
    {
        public string[] Words { get; } = text.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

        public string? Keyword => Words.FirstOrDefault();

        public InputException Error(string cause) => new($"{source}:{number}: {cause}");

        public int Number(string word, int least, int most, string what) =>
            int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                ? value
                : throw Error($"{what} must be a number from {least} to {most}, not '{Spec.Words.Excerpt(word)}'.");

        public int Hex(string word, int most, string what) =>
            uint.TryParse(word.AsSpan(word.StartsWith("0x", StringComparison.Ordinal) ? 2 : 0), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value) && value <= most
                ? (int)value
                : throw Error($"'{Spec.Words.Excerpt(word)}' is not {what} in hexadecimal, 00 to {most:X2}.");

        public Time Duration(string[] words) =>
            Time.Parse(string.Join(' ', words)) is { } time && time <= MaxDuration
                ? time
                : throw Error($"'{Spec.Words.Excerpt(string.Join(' ', words))}' is not a time of up to {MaxDuration}. Write one like 250ns, 4.7us or 25ms.");
    }
}
