using System.Globalization;
using System.Text;

namespace I2cConformance.Reports;

/// <summary>The values are ANSI codes.</summary>
internal enum Ink
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>Text for a terminal. All of it passes through <see cref="Printable"/>, so nothing a target says can act as a control code.</summary>
internal sealed class Page(int width = Page.UsualWidth, bool colour = false)
{
    public const int UsualWidth = 100;

    const int TopicWidth = 15;

    readonly StringBuilder text = new();

    public int Width => width;

    public static string Printable(string words)
    {
        var safe = new StringBuilder(words.Length);
        foreach (var letter in words)
            if (
                char.GetUnicodeCategory(letter)
                is UnicodeCategory.Control
                    or UnicodeCategory.Format
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator
            )
                safe.Append(letter is '\n' or '\t' ? " " : $"\\u{(int)letter:X4}");
            else
                safe.Append(letter);
        return safe.ToString();
    }

    public static string PrintableLines(string text) => string.Join('\n', text.Split('\n').Select(Printable));

    /// <summary>One line that is never wrapped.</summary>
    public void Line(params ReadOnlySpan<(string Words, Ink Ink)> parts)
    {
        foreach (var (words, ink) in parts)
            text.Append(colour && ink != Ink.Plain ? $"\e[{(int)ink}m{Printable(words)}\e[0m" : Printable(words));
        text.Append('\n');
    }

    public void Line(string words, Ink ink = Ink.Plain) => Line((words, ink));

    /// <summary>Wrapped, with later lines indented as far as the label is long.</summary>
    public void Paragraph(string label, string words, Ink ink = Ink.Plain) =>
        Fill(label, Unbreakable(Printable(words)), ink);

    /// <summary>A paragraph about the whole run.</summary>
    public void Topic(string name, string words) => Paragraph(name.PadRight(TopicWidth), words);

    /// <summary>A list about the whole run, wrapped only between the items. An empty one is left out.</summary>
    public void Topic(string name, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
            Fill(
                name.PadRight(TopicWidth),
                items.Select((item, index) => index < items.Count - 1 ? item + "," : item),
                Ink.Plain
            );
    }

    /// <summary>A paragraph about one finding.</summary>
    public void Field(string name, string words, Ink ink = Ink.Plain) => Paragraph(FieldLabel(name), words, ink);

    /// <summary>A field that is never wrapped, so that it can be copied.</summary>
    public void Verbatim(string name, string words) => Line((FieldLabel(name), Ink.Faint), (words, Ink.Plain));

    public override string ToString() => text.ToString();

    static string FieldLabel(string name) => $"  {name, -11}";

    /// <summary>Words, with each unit kept beside its number.</summary>
    static List<string> Unbreakable(string words)
    {
        List<string> pieces = [];
        foreach (var word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            if (
                pieces.Count > 0
                && word.TrimEnd('.', ',', ';', ':', ')')
                    is "s"
                        or "ms"
                        or "µs"
                        or "ns"
                        or "ps"
                        or "Hz"
                        or "kHz"
                        or "MHz"
                        or "GHz"
                        or "V"
                        or "%"
            )
                pieces[^1] += " " + word;
            else
                pieces.Add(word);
        return pieces;
    }

    void Fill(string label, IEnumerable<string> words, Ink ink)
    {
        var line = "";
        foreach (var word in words)
        {
            if (line.Length > 0 && label.Length + line.Length + 1 + word.Length > width)
            {
                Line((label, Ink.Faint), (line, ink));
                (label, line) = (new(' ', label.Length), "");
            }
            line += line.Length > 0 ? " " + word : word;
        }
        Line((label, Ink.Faint), (line, ink));
    }
}
