using PuppeteerSharp;

namespace I2cConformance.Tests;

/// <summary>The HTML report, in headless Chromium.</summary>
internal static class BrowserTests
{
    const string View = "(({ from, length }) => [+from, +length])(document.querySelector('svg').dataset)";

    public static IEnumerable<Test> All() =>
        [
            Case("a finding's waveform is drawn, marked, zoomed and panned", () =>
                Open(
                    HtmlReport.Render(
                        Conformance.Test(Masters.BuiltIn("delay-then-wait-master"), new() { Cases = 1_000 })
                    ),
                    async page =>
                    {
                        Contains(
                            await page.EvaluateExpressionAsync<string>("document.body.innerText"),
                            "FAIL",
                            "Timing margins",
                            "Stretch waited out",
                            "stretch-honored",
                            "691 ns"
                        );
                        Contains(
                            await page.EvaluateExpressionAsync<string>("document.querySelector('svg').textContent"),
                            "write 0x08",
                            "3.999 µs, at least 4 µs required",
                            "SCLmasterslaveSDAmasterslave"
                        );
                        var whole = await page.EvaluateExpressionAsync<double[]>(View);
                        await page.ClickAsync("figcaption button:nth-child(3)");
                        var marked = await page.EvaluateExpressionAsync<double[]>(View);
                        Holds(marked[1] < whole[1] / 5);
                        Equal(
                            await page.EvaluateExpressionAsync<double>(
                                "Math.round(document.querySelector('rect.mark').width.baseVal.value / document.querySelector('svg').clientWidth * 10)"
                            ),
                            3
                        );

                        var box = await (await page.QuerySelectorAsync("svg")).BoundingBoxAsync();
                        await page.Mouse.MoveAsync(box.X + 600, box.Y + 90);
                        await page.Mouse.DownAsync();
                        await page.Mouse.MoveAsync(box.X + 300, box.Y + 90);
                        await page.Mouse.UpAsync();
                        var panned = await page.EvaluateExpressionAsync<double[]>(View);
                        Holds(panned[0] > marked[0] && panned[1] == marked[1]);
                        await page.Mouse.WheelAsync(0, -100);
                        await page.WaitForExpressionAsync($"{View}[1] < {(long)marked[1]}");
                    }
                )
            ),
            Case("hostile text stays text", () => Open(HtmlReport.Render(Hostile.Report), async page =>
                {
                    Contains(await page.GetTitleAsync(), "</title><img");
                    Equal(
                        await page.EvaluateExpressionAsync<string>(
                            "`${window.pwned} ${document.images.length} ${document.querySelectorAll('svg').length}`"
                        ),
                        "undefined 0 2"
                    );
                    Contains(
                        await page.EvaluateExpressionAsync<string>("document.querySelector('text.mark').textContent"),
                        "<img src=x"
                    );
                })),
            Case("a large capture with a hostile name gives a small page", () =>
            {
                using var scratch = new Scratch();
                var wave = new Wave { Low = Time.Ns(4_600) };
                for (var message = 0; message < 40; message++)
                    Enumerable
                        .Range(0, 700)
                        .Aggregate(wave.Start().Write(0xA0), (sofar, value) => sofar.Write(value))
                        .Bits(0, 3)
                        .Stop();
                var ran = Scratch.Command(
                    "check",
                    scratch.Write("<img src=x>.vcd", Dumps.Vcd(wave.Trace)),
                    "--mode",
                    "standard",
                    "--html",
                    "-",
                    "--out",
                    scratch["out"]
                );
                Holds(ran.Output.Length < 1_000_000);
                Open(ran.Output, async page =>
                {
                    Contains(
                        await page.EvaluateExpressionAsync<string>("document.body.innerText"),
                        "<img src=x>.vcd",
                        "sda-stable",
                        "t-low",
                        "252,480 clocks"
                    );
                    Holds((await page.EvaluateExpressionAsync<double[]>(View))[1] < 2e6);
                    await page.ClickAsync("figcaption button:nth-child(4)");
                    Holds((await page.EvaluateExpressionAsync<double[]>(View))[1] > 9e7);
                });
            }),
        ];

    /// <summary>The page must also load nothing else, and raise no error.</summary>
    static void Open(string html, Func<IPage, Task> use) =>
        Task.Run(async () =>
            {
                using var scratch = new Scratch();
                await using var browser = await Puppeteer.LaunchAsync(
                    new()
                    {
                        ExecutablePath = scratch.Run("sh", "-c", "command -v chromium").Output.Trim(),
                        Args =
                        [
                            "--disable-gpu",
                            "--disable-quic",
                            "--disable-component-update",
                            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                        ],
                        DefaultViewport = new() { Width = 1_200, Height = 900 },
                        Timeout = 120_000,
                    }
                );
                var page = await browser.NewPageAsync();
                List<string> events = [];
                page.PageError += (_, error) => events.Add(error.Message);
                page.Console += (_, entry) => events.Add(entry.Message.Text);
                page.Request += (_, sent) => events.Add(Path.GetFileName(sent.Request.Url));
                await page.GoToAsync(new Uri(scratch.WriteBytes("report.html", Dumps.Utf8(html))).AbsoluteUri);
                await use(page);
                Same(events, "report.html");
            })
            .GetAwaiter()
            .GetResult();
}
