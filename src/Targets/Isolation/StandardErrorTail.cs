using System.Text;

namespace I2cConformance.Targets;

/// <summary>
/// The last lines that a process wrote to standard error, which often say why it died. Blank lines and .NET stack
/// frames are left out. One thread may add text while another reads it.
/// </summary>
internal sealed class StandardErrorTail
{
    const int MostLines = 2;
    const int LongestLine = 200;

    readonly Lock gate = new();
    readonly Queue<string> lines = [];
    readonly StringBuilder unfinishedLine = new();

    /// <summary>The runtime has said that managed code ran out of stack.</summary>
    public bool SawStackOverflow { get; private set; }

    public void Clear()
    {
        lock (gate)
            lines.Clear();
    }

    public void Add(ReadOnlySpan<char> text)
    {
        lock (gate)
        {
            foreach (var letter in text)
            {
                if (letter == '\n')
                    EndLine();
                else if (unfinishedLine.Length < LongestLine)
                    unfinishedLine.Append(letter);
            }
        }
    }

    /// <summary>The crash, with the last lines quoted in its description.</summary>
    public Ending.Crashed QuotedIn(Ending.Crashed crash)
    {
        lock (gate)
        {
            EndLine();
            if (lines.Count == 0)
                return crash;
            return crash with { How = $"{crash.How}, after printing \"{string.Join(' ', lines)}\"" };
        }
    }

    void EndLine()
    {
        var line = unfinishedLine.ToString();
        unfinishedLine.Clear();
        if (line.TrimEnd() == "Stack overflow.")
            SawStackOverflow = true;

        var isStackFrame = line.StartsWith("   at ", StringComparison.Ordinal);
        if (isStackFrame || string.IsNullOrWhiteSpace(line))
            return;
        lines.Enqueue(line.Trim());
        if (lines.Count > MostLines)
            lines.Dequeue();
    }
}
