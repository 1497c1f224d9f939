using PuppeteerSharp;

namespace I2cConformance.Tests;

/// <summary>The HTML report, in headless Chromium.</summary>
internal static class BrowserTests
{
    // Expressions that run in the page. Those about a waveform are about the first.
    const string PageText = "document.body.innerText";
    const string Waveform = "document.querySelector('svg')";
    const string ViewFrom = $"Number({Waveform}.dataset.from)";
    const string ViewLength = $"Number({Waveform}.dataset.length)";
    const string MarkWidth = "document.querySelector('rect.mark').width.baseVal.value";

    const string ViolationButton = "figcaption button:nth-child(3)";
    const string AllButton = "figcaption button:nth-child(4)";

    public static IEnumerable<Test> All() =>
        [
            Case("a finding's waveform is drawn, marked, zoomed and panned", WaveformIsInteractive),
            Case("hostile text stays text", () =>
                Open(HtmlReport.Render(HostileReport.Report), ShowsHostileTextAsText)
            ),
            Case("a large capture with a hostile name gives a small page", LargeCaptureGivesSmallPage),
        ];

    static void WaveformIsInteractive()
    {
        var report = Conformance.Test(Masters.BuiltIn("delay-then-wait-master"), new() { Cases = 1_000 });
        Open(HtmlReport.Render(report), async page =>
        {
            var text = await Text(page, PageText);
            Contains(text, "FAIL", "Timing margins", "Stretch waited out", "stretch-honored", "691 ns");
            var labels = await Text(page, $"{Waveform}.textContent");
            Contains(labels, "write 0x08", "3.999 µs, at least 4 µs required", "SCLmasterslaveSDAmasterslave");
            await ZoomsToViolation(page);
            await PansAndZoomsByMouse(page);
        });
    }

    static async Task ZoomsToViolation(IPage page)
    {
        var openingLength = await Number(page, ViewLength);
        await page.ClickAsync(ViolationButton);
        Holds(await Number(page, ViewLength) < openingLength / 5);

        var tenthsMarked = await Number(page, $"Math.round({MarkWidth} / {Waveform}.clientWidth * 10)");
        Equal(tenthsMarked, 3);
    }

    static async Task PansAndZoomsByMouse(IPage page)
    {
        var from = await Number(page, ViewFrom);
        var length = await Number(page, ViewLength);
        var waveform = await page.QuerySelectorAsync("svg");
        var box = await waveform.BoundingBoxAsync();

        await page.Mouse.MoveAsync(box.X + 600, box.Y + 90);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + 300, box.Y + 90);
        await page.Mouse.UpAsync();
        Holds(await Number(page, ViewFrom) > from);
        Equal(await Number(page, ViewLength), length);

        await page.Mouse.WheelAsync(deltaX: 0, deltaY: -100);
        await page.WaitForExpressionAsync($"{ViewLength} < {(long)length}");
    }

    static async Task ShowsHostileTextAsText(IPage page)
    {
        Contains(await page.GetTitleAsync(), "</title><img");
        Equal(await Text(page, "String(window.pwned)"), "undefined");
        Equal(await Number(page, "document.images.length"), 0);
        Equal(await Number(page, "document.querySelectorAll('svg').length"), 2);
        Contains(await Text(page, "document.querySelector('text.mark').textContent"), "<img src=x");
    }

    static void LargeCaptureGivesSmallPage()
    {
        using var scratch = new Scratch();
        var capture = scratch.Write("<img src=x>.vcd", Dumps.Vcd(LongFaultyTrace()));
        var html = Scratch
            .Command("check", capture, "--mode", "standard", "--html", "-", "--out", scratch["out"])
            .Output;
        Holds(html.Length < 1_000_000);
        Open(html, async page =>
        {
            Contains(await Text(page, PageText), "<img src=x>.vcd", "sda-stable", "t-low", "252,480 clocks");
            Holds(await Number(page, ViewLength) < 2e6);
            await page.ClickAsync(AllButton);
            Holds(await Number(page, ViewLength) > 9e7);
        });
    }

    /// <summary>Every low phase is too short, and every message ends inside a byte.</summary>
    static Trace LongFaultyTrace()
    {
        var wave = new Wave { Low = Time.Ns(4_600) };
        for (var message = 0; message < 40; message++)
        {
            wave.Start().Write(0xA0);
            for (var value = 0; value < 700; value++)
                wave.Write(value);
            wave.Bits(0, 3).Stop();
        }
        return wave.Trace;
    }

    static Task<string> Text(IPage page, string expression) => page.EvaluateExpressionAsync<string>(expression);

    static Task<double> Number(IPage page, string expression) => page.EvaluateExpressionAsync<double>(expression);

    /// <summary>Runs checks on a page, which must also load nothing else and raise no error.</summary>
    static void Open(string html, Func<IPage, Task> check) =>
        Task.Run(() => OpenAsync(html, check)).GetAwaiter().GetResult();

    static async Task OpenAsync(string html, Func<IPage, Task> check)
    {
        using var scratch = new Scratch();
        await using var browser = await Puppeteer.LaunchAsync(ChromiumOptions(scratch));
        var page = await browser.NewPageAsync();
        List<string> events = [];
        page.PageError += (_, error) => events.Add(error.Message);
        page.Console += (_, entry) => events.Add(entry.Message.Text);
        page.Request += (_, sent) => events.Add(Path.GetFileName(sent.Request.Url));

        var path = scratch.WriteBytes("report.html", Dumps.Utf8(html));
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        await check(page);
        Same(events, "report.html");
    }

    static LaunchOptions ChromiumOptions(Scratch scratch)
    {
        // Chromium's sandbox refuses to run as root.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        return new()
        {
            ExecutablePath = scratch.Run("sh", "-c", "command -v chromium").Output.Trim(),
            Args = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. sandbox],
            DefaultViewport = new() { Width = 1_200, Height = 900 },
            Timeout = 120_000,
        };
    }
}
