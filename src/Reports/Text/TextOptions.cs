namespace I2cConformance.Reports;

/// <summary>How a report is laid out, and which saved files it can point to.</summary>
public sealed record TextOptions
{
    /// <summary>The width to wrap at, in characters, from 60 up. Commands and paths are never wrapped.</summary>
    public int Width { get; init; } = TextPage.UsualWidth;

    /// <summary>Whether to use ANSI colours.</summary>
    public bool Colour { get; init; }

    /// <summary>What <see cref="Evidence.Save"/> returned. Without it, the report names no files.</summary>
    public IReadOnlyDictionary<Counterexample, SavedFiles>? Saved { get; init; }

    /// <summary>Given the path of a case file, gives the command that replays it.</summary>
    public Func<string, string>? ReplayCommand { get; init; }
}
