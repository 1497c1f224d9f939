using System.Globalization;
using System.Text;

namespace I2cConformance.Reports;

/// <summary>
/// Makes text safe to show. Names and messages come from targets and files, and a control code in one could steer the
/// terminal or reorder the words around it.
/// </summary>
internal static class ControlCodes
{
    /// <summary>Gives one line. A line end or a tab becomes a space, and any other code becomes its number.</summary>
    public static string Escape(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (IsControl(letter))
                safe.Append(Spelt(letter));
            else
                safe.Append(letter);
        }
        return safe.ToString();
    }

    /// <summary>Like <see cref="Escape"/>, but the line ends stay.</summary>
    public static string EscapeEachLine(string text) => string.Join('\n', text.Split('\n').Select(Escape));

    static bool IsControl(char letter) =>
        char.GetUnicodeCategory(letter) switch
        {
            UnicodeCategory.Control or UnicodeCategory.Format => true,
            UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => true,
            _ => false,
        };

    static string Spelt(char code) => code is '\n' or '\t' ? " " : $"\\u{(int)code:X4}";
}
