using System.Globalization;

namespace I2cConformance.Targets;

/// <summary>
/// The suite's side of the line protocol, for one case. The suite sends a request, and then serves the process's pin
/// calls until the process writes <c>done</c> and its answer.
/// </summary>
internal sealed class LineProtocol
{
    /// <summary>
    /// Waiting for a line takes at least as long as this many pin calls, so the limits on a hang count it as that many.
    /// </summary>
    public const int CallsPerLine = 200;

    /// <summary>How much of a wrong line an error message quotes.</summary>
    public const int LongestQuote = 80;

    readonly LineProcess process;
    readonly Pins pins;
    readonly Action onLineRead;
    string lastRequest = "";

    LineProtocol(LineProcess process, Pins pins, Action onLineRead)
    {
        this.process = process;
        this.pins = pins;
        this.onLineRead = onLineRead;
    }

    /// <summary>Begins a case, by having the process reset its target.</summary>
    public static LineProtocol BeginCase(LineProcess process, Pins pins, Action onLineRead)
    {
        var protocol = new LineProtocol(process, pins, onLineRead);
        protocol.Tell("reset");
        return protocol;
    }

    /// <summary>How the protocol writes a level or a truth value.</summary>
    public static string Digit(bool value) => value ? "1" : "0";

    /// <summary>Null unless the text is whole bytes in hexadecimal.</summary>
    public static byte[]? ParseHex(string text) =>
        text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) ? Convert.FromHexString(text) : null;

    /// <summary>Sends a request, and gives the words that follow <c>done</c>, in lower case.</summary>
    public string[] Ask(string request)
    {
        lastRequest = request;
        Send(request);
        while (true)
        {
            var line = process.ReadLine();
            onLineRead();
            var words = SplitAtWhiteSpace(line.ToLowerInvariant());
            if (words is ["done", .. var answer])
                return answer;
            ServePinCall(words, line);
        }
    }

    /// <summary>Sends a request whose answer is <c>done</c> alone.</summary>
    public void Tell(string request)
    {
        var answer = Ask(request);
        if (answer.Length > 0)
            throw WrongAnswer(answer, "'done' alone");
    }

    /// <summary>The error for an answer that does not fit the last request.</summary>
    public InputException WrongAnswer(string[] answer, string wanted)
    {
        var line = Words.Excerpt(string.Join(' ', answer.Prepend("done")), LongestQuote);
        return new($"the process answered '{Words.Excerpt(lastRequest)}' with '{line}'. The protocol wants {wanted}.");
    }

    void ServePinCall(string[] words, string wholeLine)
    {
        switch (words)
        {
            case []:
                // A blank line counts as a call, so that an endless run of them is seen as a hang.
                pins.Delay(Time.Zero);
                break;
            case ["drive", var name, var word] when ParseLine(name) is { } line && ParseLevel(word) is { } level:
                pins.Drive(line, level);
                break;
            case ["delay", var count] when ParseNanoseconds(count) is { } time:
                pins.Delay(time);
                break;
            case ["timer", var count] when ParseNanoseconds(count) is { } time:
                pins.SetTimer(time);
                break;
            case ["read", var name] when ParseLine(name) is { } line:
                var isHigh = pins.Read(line);
                Send(Digit(isHigh));
                break;
            case ["now"]:
                var now = pins.Now();
                Send($"{now.Nanoseconds}");
                break;
            case ["wait", var name, ("0" or "1") and var digit, var count]
                when ParseLine(name) is { } line && ParseNanoseconds(count) is { } timeout:
                var wasReached = WaitFor(line, high: digit == "1", timeout);
                Send(Digit(wasReached));
                break;
            default:
                throw NotInProtocol(wholeLine);
        }
    }

    void Send(string text)
    {
        pins.CountAsCalls(CallsPerLine);
        process.WriteLine(text);
    }

    /// <summary>Polls a line on the process's behalf, and gives false if the time runs out first.</summary>
    bool WaitFor(Line line, bool high, Time timeout)
    {
        var deadline = pins.Bus.Now + timeout;
        while (true)
        {
            var isHigh = pins.Read(line);
            if (isHigh == high)
                return true;
            if (pins.Bus.Now >= deadline)
                return false;

            // Nothing can happen before the bus's next change, so skip to it. The charge has the supervisor look at
            // each skip, and the delay leaves room for its own cost and that of the next read.
            pins.CountAsCalls(CallCounts.PerReview);
            var wakeAt = Time.Min(pins.Bus.NextChange, deadline);
            pins.Delay(wakeAt - pins.Bus.Now - pins.Cost * 2);
        }
    }

    InputException NotInProtocol(string line) =>
        new(
            $"after '{Words.Excerpt(lastRequest)}' the process wrote '{Words.Excerpt(line, LongestQuote)}', "
                + "which is not in the protocol. A line begins with drive, read, wait, delay, now, timer or done. "
                + "Anything else goes to standard error."
        );

    static string[] SplitAtWhiteSpace(string line) =>
        line.Split(separator: (char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    static Line? ParseLine(string word) =>
        word switch
        {
            "scl" => Line.Scl,
            "sda" => Line.Sda,
            _ => null,
        };

    static Level? ParseLevel(string word) =>
        word switch
        {
            "low" => Level.Low,
            "release" => Level.Released,
            "high" => Level.High,
            _ => null,
        };

    static Time? ParseNanoseconds(string word) =>
        ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? Time.Ns((long)Math.Min(count, (ulong)Pins.LongestDelay.Nanoseconds))
            : null;
}
