namespace I2cConformance.Cli;

/// <summary>The command's standard streams, and what they can show. Tests give it streams of their own.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    const int GreatestWidth = 120;

    public Func<Stream> Input { get; init; } = Console.OpenStandardInput;

    public int Width { get; init; } = TextPage.UsualWidth;

    public bool Colour { get; init; }

    /// <summary>Whether a person is watching <see cref="Error"/>, so that a line there can be redrawn.</summary>
    public bool IsInteractive { get; init; }

    public static Terminal OfProcess(TextWriter output)
    {
        var takesAnsiCodes = Environment.GetEnvironmentVariable("TERM") != "dumb" && !Console.IsOutputRedirected;
        return new(output, Console.Error)
        {
            Width = ConsoleWidth(),
            Colour = takesAnsiCodes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            IsInteractive = takesAnsiCodes && !Console.IsErrorRedirected,
        };
    }

    public void Print(Action<TextPage> write) => Output.Write(Render(write));

    /// <summary>Gives what <see cref="Print"/> would print.</summary>
    public string Render(Action<TextPage> write)
    {
        var page = new TextPage(Width, Colour);
        write(page);
        return page.ToString();
    }

    public void WriteError(string message) => WriteDiagnostic("error", message);

    public void WriteNote(string message) => WriteDiagnostic("note", message);

    static int ConsoleWidth()
    {
        if (Console.IsOutputRedirected || Console.WindowWidth <= 0)
            return TextPage.UsualWidth;
        return Math.Clamp(Console.WindowWidth, TextPage.LeastWidth, GreatestWidth);
    }

    void WriteDiagnostic(string kind, string message)
    {
        // The output is buffered, and both streams may go to one screen.
        Output.Flush();
        Error.WriteLine($"{kind}: {ControlCodes.EscapeEachLine(message)}");
    }
}
