using System.Diagnostics;

namespace I2cConformance.Cli;

/// <summary>Shows progress on standard error until it is disposed of: a bar on a terminal, or lines in a log.</summary>
/// <param name="terminal">Where to show it.</param>
/// <param name="quietAtFirst">Whether to wait a moment, so that brief work shows nothing and pays for no bar.</param>
internal sealed class ProgressDisplay(Terminal terminal, bool quietAtFirst = false) : IDisposable
{
    static readonly TimeSpan QuietBeforeBar = TimeSpan.FromMilliseconds(300);
    static readonly TimeSpan QuietBeforeLines = TimeSpan.FromSeconds(2);
    static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    readonly Stopwatch clock = Stopwatch.StartNew();
    readonly HashSet<string> shownNews = [];
    TimeSpan nextUpdate = quietAtFirst ? QuietTime(terminal) : TimeSpan.Zero;
    LiveProgressBar? bar;

    /// <summary>May be called as often as the caller likes. Most calls come too soon, and do nothing.</summary>
    /// <param name="activity">What the work is, such as "searching".</param>
    /// <param name="share">How much of it is done, from 0 to 1.</param>
    /// <param name="detail">Makes any more words. It is called only if they will be shown.</param>
    /// <param name="news">Something that has happened. The first call that gives it is never too soon.</param>
    public void Show(string activity, double share, Func<string>? detail = null, string? news = null)
    {
        var hasFreshNews = news is not null && !shownNews.Contains(news);
        if (!hasFreshNews && clock.Elapsed < nextUpdate)
            return;
        if (news is not null)
            shownNews.Add(news);

        if (terminal.IsInteractive)
            UpdateBar(share, detail?.Invoke() ?? activity);
        else
            WriteLine(activity, share, detail?.Invoke());
    }

    public void Dispose() => bar?.Dispose();

    static TimeSpan QuietTime(Terminal terminal) => terminal.IsInteractive ? QuietBeforeBar : QuietBeforeLines;

    void UpdateBar(double share, string text)
    {
        nextUpdate = clock.Elapsed + LiveProgressBar.BetweenFrames;
        if (bar is null)
            bar = new LiveProgressBar(terminal.Error, share, text);
        else
            bar.Update(share, text);
    }

    void WriteLine(string activity, double share, string? detail)
    {
        nextUpdate = clock.Elapsed + BetweenLines;
        var line = $"{activity}: {share * 100:0} %";
        terminal.Error.WriteLine(detail is null ? line : $"{line}, {detail}");
    }
}
