using System.Globalization;

namespace I2cConformance.Targets;

/// <summary>The line protocol, for one case. The suite says what it wants, and serves the child's pin calls until the child says <c>done</c>.</summary>
internal sealed class Conversation : IMessageMaster, IByteSlave, IEdgeSlave
{
    /// <summary>Waiting for a line takes about as long as this many pin calls, or more. The limits on a hang count it so.</summary>
    public const int CallsPerAnswer = 200;

    readonly Child child;
    readonly Pins pins;
    readonly Action heard;
    string asked = "";

    /// <param name="child">The other side.</param>
    /// <param name="pins">Its pins.</param>
    /// <param name="heard">Is told of each line.</param>
    public Conversation(Child child, Pins pins, Action heard)
    {
        (this.child, this.pins, this.heard) = (child, pins, heard);
        Tell("reset");
    }

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        var answer = Ask(
            string.Join(
                ' ',
                messages
                    .Select(message =>
                        $"{message.Direction.Name()} {message.Address.ToString(message.IsTenBit ? "X3" : "X2", CultureInfo.InvariantCulture)} "
                        + (
                            message.Direction == Direction.Read ? $"{message.Data.Length}"
                            : message.Data.Length == 0 ? "-"
                            : Convert.ToHexString(message.Data)
                        )
                    )
                    .Prepend("transfer")
            )
        );
        if (
            answer is not [var word, .. var data]
            || Array.IndexOf(["ok", "nack", "lost", "timeout", "error"], word) is not (>= 0 and var status)
        )
            throw Misspoke(answer, "'done', a status (ok, nack, lost, timeout or error), and the bytes read");
        var (bytes, wanted) = (
            Hex(string.Concat(data)),
            messages.Where(message => message.Direction == Direction.Read).ToList()
        );
        if (bytes is null || (Status)status == Status.Ok && bytes.Length != wanted.Sum(message => message.Data.Length))
            throw Misspoke(
                answer,
                $"'done {word}' and {Words.Count(wanted.Sum(message => message.Data.Length), "byte")} in hexadecimal"
            );
        foreach (
            var (value, (message, index)) in bytes.Zip(
                wanted.SelectMany(message => message.Data.Select((_, index) => (message, index)))
            )
        )
            message.Data[index] = value;
        return (Status)status;
    }

    public void Started() => Tell("start");

    public bool Addressed(int address, Direction direction) => Acknowledges($"address {address:X2} {direction.Name()}");

    public bool Received(byte value) => Acknowledges($"byte {value:X2}");

    public byte Requested() =>
        Ask("request") is var answer && answer is [var text] && Hex(text) is [var value]
            ? value
            : throw Misspoke(answer, "'done' and a byte in hexadecimal");

    public void Stopped() => Tell("stop");

    public void OnEdge(Line line, bool scl, bool sda) =>
        Tell($"edge {line.Name().ToLowerInvariant()} {Digit(scl)} {Digit(sda)}");

    public void OnTimer() => Tell("timer");

    static string Digit(bool isSo) => isSo ? "1" : "0";

    static byte[]? Hex(string text) =>
        text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) ? Convert.FromHexString(text) : null;

    static Line? LineOf(string word) =>
        word switch
        {
            "scl" => Line.Scl,
            "sda" => Line.Sda,
            _ => null,
        };

    static Time? Nanoseconds(string word) =>
        ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? Time.Ns((long)Math.Min(count, (ulong)Pins.LongestDelay.Nanoseconds))
            : null;

    bool Acknowledges(string words) =>
        Ask(words) is var answer && answer is ["ack" or "nack"]
            ? answer[0] == "ack"
            : throw Misspoke(answer, "'done ack' or 'done nack'");

    void Tell(string words)
    {
        if (Ask(words) is [_, ..] answer)
            throw Misspoke(answer, "'done' alone");
    }

    /// <summary>Gives the words after <c>done</c>.</summary>
    string[] Ask(string words)
    {
        Reply(asked = words);
        while (true)
        {
            var line = child.Hear();
            heard();
            switch (line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                case []:
                    pins.Delay(Time.Zero);
                    break;
                case ["done", .. var answer]:
                    return answer;
                case ["drive", var name, var level]
                    when LineOf(name) is { } driven
                        && Array.IndexOf(["low", "release", "high"], level) is >= 0 and var index:
                    pins.Drive(driven, (Level)index);
                    break;
                case ["delay", var count] when Nanoseconds(count) is { } time:
                    pins.Delay(time);
                    break;
                case ["timer", var count] when Nanoseconds(count) is { } time:
                    pins.SetTimer(time);
                    break;
                case ["read", var name] when LineOf(name) is { } read:
                    Reply(Digit(pins.Read(read)));
                    break;
                case ["now"]:
                    Reply($"{pins.Now().Nanoseconds}");
                    break;
                case ["wait", var name, ("0" or "1") and var level, var count]
                    when LineOf(name) is { } watched && Nanoseconds(count) is { } time:
                    Reply(Digit(Wait(watched, level == "1", time)));
                    break;
                default:
                    throw new InputException(
                        $"after '{Words.Excerpt(asked)}' the process wrote '{Words.Excerpt(line, 80)}', which is not in the protocol. "
                            + "A line begins with drive, read, wait, delay, now, timer or done. Anything else goes to standard error."
                    );
            }
        }
    }

    void Reply(string words)
    {
        pins.Charge(CallsPerAnswer);
        child.Say(words);
    }

    bool Wait(Line line, bool level, Time timeout)
    {
        for (
            var end = pins.Bus.Now + timeout;
            pins.Read(line) != level;
            pins.Delay(Time.Min(pins.Bus.NextChange, end) - pins.Bus.Now - pins.Cost * 2)
        )
            if (pins.Bus.Now >= end)
                return false;
            else
                pins.Charge(CallCounts.PerReview);
        return true;
    }

    InputException Misspoke(string[] answer, string due) =>
        new(
            $"the process answered '{Words.Excerpt(asked)}' with '{Words.Excerpt(string.Join(' ', answer.Prepend("done")), 80)}'. The protocol wants {due}."
        );
}
