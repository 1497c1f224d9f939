using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace I2cConformance.Reports;

/// <summary>The values are ANSI codes.</summary>
internal enum Ink { Plain = 0, Bold = 1, Faint = 2, Red = 31, Green = 32, Yellow = 33 }

/// <summary>Text for a terminal. All of it passes through <see cref="Printable"/>, so nothing a target says can act as a control code.</summary>
internal sealed partial class Page(int width = Page.UsualWidth, bool colour = false)
{
    public const int UsualWidth = 100;

    readonly StringBuilder text = new();

    public int Width => width;

    public static string Printable(string words) => string.Concat(words.Select(letter =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
            ? letter is '\n' or '\t' ? " " : $"\\u{(int)letter:X4}"
            : letter.ToString()));

    /// <summary>One line that is never wrapped.</summary>
    public void Line(params ReadOnlySpan<(string Words, Ink Ink)> parts)
    {
        foreach (var (words, ink) in parts)
            text.Append(colour && ink != Ink.Plain ? $"\e[{(int)ink}m{Printable(words)}\e[0m" : Printable(words));
        text.Append('\n');
    }

    public void Line(string words, Ink ink = Ink.Plain) => Line((words, ink));

    /// <summary>Wrapped, with later lines indented as far as the label is long.</summary>
    public void Paragraph(string label, string words, Ink ink = Ink.Plain) => Fill(label, Breaks().Split(Printable(words).Trim()), ink);

    /// <summary>Like a paragraph, but wrapped only between the items.</summary>
    public void List(string label, IReadOnlyList<string> items) => Fill(label, items.Select((item, index) => index < items.Count - 1 ? item + "," : item), Ink.Plain);

    public override string ToString() => text.ToString();

    /// <summary>Spaces, but for one between a number and its unit.</summary>
    [GeneratedRegex(@" +(?!(?:[mµnp]?s|[kMG]?Hz|V|%)(?!\w))")]
    private static partial Regex Breaks();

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
