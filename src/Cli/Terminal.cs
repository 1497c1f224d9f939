namespace I2cConformance.Cli;

/// <summary>Where the command writes, and what that place can show.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public Func<Stream> Input { get; init; } = Console.OpenStandardInput;

    public int Width { get; init; } = Page.UsualWidth;

    public bool Colour { get; init; }

    /// <summary>A person is watching <see cref="Error"/>, so a line can be redrawn.</summary>
    public bool IsLive { get; init; }

    public static Terminal OfProcess(TextWriter output)
    {
        var isCapable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(output, Console.Error)
        {
            Width =
                !Console.IsOutputRedirected && Console.WindowWidth > 0
                    ? Math.Clamp(Console.WindowWidth, 60, 120)
                    : Page.UsualWidth,
            Colour =
                isCapable
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            IsLive = isCapable && !Console.IsOutputRedirected && !Console.IsErrorRedirected,
        };
    }

    public void Print(Action<Page> write) => Output.Write(Render(write));

    public string Render(Action<Page> write)
    {
        var page = new Page(Width, Colour);
        write(page);
        return page.ToString();
    }

    public void Complain(string message) => Say("error", message);

    public void Note(string message) => Say("note", message);

    void Say(string kind, string message)
    {
        Output.Flush();
        Error.WriteLine($"{kind}: {Page.PrintableLines(message)}");
    }
}
