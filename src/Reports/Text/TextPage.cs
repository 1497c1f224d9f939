using System.Text;
using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>
/// Builds text for a terminal, wrapped to its width and with control codes escaped. There are two kinds of labelled
/// paragraph: a topic is about the whole run and starts at the margin, and a field is indented under one finding.
/// </summary>
/// <param name="width">In characters.</param>
/// <param name="colour">Whether styles are shown, with ANSI codes.</param>
internal sealed class TextPage(int width = TextPage.UsualWidth, bool colour = false)
{
    public const int UsualWidth = 100;
    public const int LeastWidth = 60;

    const int TopicNameWidth = 15;
    const int FieldNameWidth = 11;

    readonly StringBuilder output = new();

    public int Width => width;

    /// <summary>Adds one line, which is never wrapped.</summary>
    public void Line(params ReadOnlySpan<StyledText> parts)
    {
        foreach (var part in parts)
            output.Append(Rendered(part));
        output.Append('\n');
    }

    public void BlankLine() => output.Append('\n');

    /// <summary>Adds wrapped text after a label. Later lines are indented as far as the label is long.</summary>
    public void Paragraph(string label, string text, TextStyle style = TextStyle.Plain) =>
        AddWrapped(label, WordWrap.Split(ControlCodes.Escape(text)), style);

    public void Topic(string name, string text) => Paragraph(TopicLabel(name), text);

    /// <summary>Adds a list that is wrapped only between its items. An empty list is left out.</summary>
    public void ListTopic(string name, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
            return;
        var withCommas = items.Select((item, index) => index < items.Count - 1 ? item + "," : item);
        AddWrapped(TopicLabel(name), withCommas, TextStyle.Plain);
    }

    /// <summary>Adds a topic that is never wrapped, so that it can be copied.</summary>
    public void UnwrappedTopic(string name, string text) => Line(Faint(TopicLabel(name)), Plain(text));

    public void Field(string name, string text, TextStyle style = TextStyle.Plain) =>
        Paragraph(FieldLabel(name), text, style);

    /// <summary>Adds a field of several paragraphs, with the name beside the first.</summary>
    public void Field(string name, IEnumerable<string> paragraphs)
    {
        foreach (var (index, paragraph) in paragraphs.Index())
            Field(index == 0 ? name : "", paragraph);
    }

    /// <summary>Adds a field that is never wrapped, so that it can be copied.</summary>
    public void UnwrappedField(string name, string text) => Line(Faint(FieldLabel(name)), Plain(text));

    public override string ToString() => output.ToString();

    static string TopicLabel(string name) => name.PadRight(TopicNameWidth);

    static string FieldLabel(string name) => "  " + name.PadRight(FieldNameWidth);

    string Rendered(StyledText part)
    {
        var text = ControlCodes.Escape(part.Text);
        return colour && part.Style != TextStyle.Plain ? $"\e[{(int)part.Style}m{text}\e[0m" : text;
    }

    void AddWrapped(string label, IEnumerable<string> words, TextStyle style)
    {
        var indent = new string(' ', label.Length);
        foreach (var (index, line) in WordWrap.Lines(words, width - label.Length).Index())
            Line(Faint(index == 0 ? label : indent), new StyledText(line, style));
    }
}
