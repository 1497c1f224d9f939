namespace I2cConformance.Reports;

/// <summary>How text looks on a terminal that has colours. Each value is the style's ANSI code.</summary>
internal enum TextStyle
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// <summary>A part of a line that is all in one style.</summary>
internal readonly record struct StyledText(string Text, TextStyle Style)
{
    public static StyledText Plain(string text) => new(text, TextStyle.Plain);

    public static StyledText Bold(string text) => new(text, TextStyle.Bold);

    public static StyledText Faint(string text) => new(text, TextStyle.Faint);

    public static StyledText Red(string text) => new(text, TextStyle.Red);

    public static StyledText Green(string text) => new(text, TextStyle.Green);

    public static StyledText Yellow(string text) => new(text, TextStyle.Yellow);
}
