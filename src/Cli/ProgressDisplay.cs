using System.Diagnostics;
using Spectre.Console;

namespace I2cConformance.Cli;

/// <summary>Shows progress on standard error until it is disposed of: a bar on a terminal, and plain lines in a pipe.</summary>
/// <param name="terminal">Where to show it.</param>
/// <param name="quietAtFirst">Work that is over in a moment shows nothing, and does not pay for the bar.</param>
internal sealed class ProgressDisplay(Terminal terminal, bool quietAtFirst = false) : IDisposable
{
    static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10),
        BetweenFrames = TimeSpan.FromMilliseconds(50);

    readonly Stopwatch clock = Stopwatch.StartNew();
    readonly TaskCompletionSource done = new();
    readonly HashSet<string> announced = [];
    TimeSpan due =
        !quietAtFirst ? TimeSpan.Zero
        : terminal.IsLive ? TimeSpan.FromMilliseconds(300)
        : TimeSpan.FromSeconds(2);
    volatile Frame? latest;
    Task? bar;

    /// <param name="doing">What the work is.</param>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="detail">Gives any more words.</param>
    /// <param name="news">Each different one is shown at once.</param>
    public void Show(string doing, double share, Func<string>? detail = null, string? news = null)
    {
        if (clock.Elapsed < due && (news is null || !announced.Add(news)))
            return;
        announced.Add(news ?? "");
        due = clock.Elapsed + (terminal.IsLive ? BetweenFrames : BetweenLines);
        if (terminal.IsLive)
        {
            latest = new(share, detail?.Invoke() ?? doing);
            bar ??= Task.Run(DrawBar);
        }
        else
            terminal.Error.WriteLine($"{doing}: {share * 100:0} %{(detail is null ? "" : ", " + detail())}");
    }

    public void Dispose()
    {
        done.TrySetResult();
        bar?.Wait();
    }

    void DrawBar() =>
        AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(terminal.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn(),
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .Start(context =>
            {
                var task = context.AddTask("starting", maxValue: 1);
                do (task.Value, task.Description) = (latest!.Share, Markup.Escape(latest.Words));
                while (!done.Task.Wait(BetweenFrames));
            });

    sealed record Frame(double Share, string Words);
}
