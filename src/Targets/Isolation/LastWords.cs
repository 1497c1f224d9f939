using System.Text;

namespace I2cConformance.Targets;

/// <summary>The last lines that a worker wrote to standard error, which often say why it died. Stack frames are left out.</summary>
internal sealed class LastWords
{
    const int MostLines = 2,
        LongestLine = 200;

    readonly Lock gate = new();
    readonly Queue<string> lines = [];
    readonly StringBuilder line = new();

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
            foreach (var letter in text)
                if (letter == '\n')
                    EndLine();
                else if (line.Length < LongestLine)
                    line.Append(letter);
    }

    /// <summary>The crash, with those lines added to it.</summary>
    public Ending.Crashed Explain(Ending.Crashed crash)
    {
        lock (gate)
        {
            EndLine();
            return lines.Count == 0
                ? crash
                : crash with
                {
                    How = $"{crash.How}, after printing \"{string.Join(' ', lines)}\"",
                };
        }
    }

    void EndLine()
    {
        var text = line.ToString();
        line.Clear();
        SawStackOverflow |= text.TrimEnd() == "Stack overflow.";
        if (text.Trim() is not { Length: > 0 } words || text.StartsWith("   at ", StringComparison.Ordinal))
            return;
        lines.Enqueue(words);
        if (lines.Count > MostLines)
            lines.Dequeue();
    }
}
