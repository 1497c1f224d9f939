using Spectre.Console;

namespace I2cConformance.Cli;

/// <summary>
/// A bar that is redrawn until it is disposed of, and is then cleared. It has a thread of its own, so the work never
/// waits for the terminal, nor for Spectre.Console to load.
/// </summary>
internal sealed class LiveProgressBar : IDisposable
{
    public static readonly TimeSpan BetweenFrames = TimeSpan.FromMilliseconds(50);

    readonly TaskCompletionSource finished = new();
    readonly Task drawing;
    volatile Frame latest;

    public LiveProgressBar(TextWriter output, double share, string text)
    {
        latest = new(share, text);
        drawing = Task.Run(() => Draw(output));
    }

    public void Update(double share, string text) => latest = new(share, text);

    public void Dispose()
    {
        finished.TrySetResult();
        drawing.Wait();
    }

    void Draw(TextWriter output)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(output) });
        var textColumn = new TaskDescriptionColumn { Alignment = Justify.Left };
        console
            .Progress()
            .AutoClear(enabled: true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), textColumn)
            .Start(RedrawUntilFinished);
    }

    void RedrawUntilFinished(ProgressContext context)
    {
        var task = context.AddTask("starting", maxValue: 1);
        var isFinished = false;
        while (!isFinished)
        {
            var frame = latest;
            task.Value = frame.Share;
            task.Description = Markup.Escape(frame.Text);
            isFinished = finished.Task.Wait(BetweenFrames);
        }
    }

    /// <summary>What the bar shows. It is one object, so that the two threads never see half of an update.</summary>
    sealed record Frame(double Share, string Text);
}
