using System.Diagnostics;
using Spectre.Console;

namespace I2cConformance.Cli;

/// <summary>Shows a search's progress on standard error: a bar on a terminal, and plain lines in a pipe.</summary>
internal static class ProgressDisplay
{
    static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    public static Report Show(Terminal terminal, Func<Action<SearchProgress>, Report> search) => terminal.IsLive ? WithBar(terminal, search) : WithLines(terminal, search);

    static string Describe(SearchProgress progress) => Words.Count(progress.Cases, "case") + (progress.Shrinking is { } rule ? $", looking into {rule}" : "");

    static Report WithBar(Terminal terminal, Func<Action<SearchProgress>, Report> search) =>
        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(context =>
            {
                var task = context.AddTask("starting", maxValue: 1);
                var sinceShown = Stopwatch.StartNew();
                return search(progress =>
                {
                    if (progress.Shrinking is null && sinceShown.ElapsedMilliseconds < 50)
                        return;
                    (task.Value, task.Description) = (progress.Share, Markup.Escape(Describe(progress)));
                    sinceShown.Restart();
                });
            });

    static Report WithLines(Terminal terminal, Func<Action<SearchProgress>, Report> search)
    {
        var (clock, due) = (Stopwatch.StartNew(), TimeSpan.Zero);
        HashSet<string> named = [];
        return search(progress =>
        {
            if (clock.Elapsed < due && (progress.Shrinking is null || named.Contains(progress.Shrinking)))
                return;
            named.Add(progress.Shrinking ?? "");
            terminal.Error.WriteLine($"searching: {progress.Share * 100:0} %, {Describe(progress)}");
            due = clock.Elapsed + BetweenLines;
        });
    }
}
