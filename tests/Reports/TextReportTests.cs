namespace I2cConformance.Tests;

/// <summary>The report that the terminal shows, and the files that it points to.</summary>
internal static class TextReportTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("the waveform shows each drive, and marks the interval", WaveformShowsDrives),
            ForAll(
                "a report fits its width, and marks the spot",
                SimulationTests.Scenarios(Mode.Standard),
                FitsItsWidth,
                count: 100
            ),
            Case("a scenario is told in words", ScenarioIsDescribed),
            Case("what a master says cannot steer the terminal", ControlCodesAreEscaped),
            Case("saving again adds nothing, and an edited case is kept", SavingAgainAddsNothing),
        ];

    static void WaveformShowsDrives()
    {
        var trace = ShortHighAfterStretch();
        var violation = Specification.Of(Mode.Standard).Check(trace).Violations[0].First;
        var page = new TextPage();
        TextWaveform.Draw(page, trace, violation, Decoding.Elements(trace), new Timebase.Exact());
        Same(
            page.ToString().TrimEnd().Split('\n'),
            "                S     7     6       <1 ms>    5   4",
            "  SCL        ──────┐  ┌──┐  ┌──┐              ┌┐  ┌──┐",
            "                   └──┘  └──┘  └──────────────┘└──┘  └──",
            "    master   ······▄▄▄···▄▄▄···▄▄▄·············▄▄▄···▄▄▄",
            "    slave    ··················▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄··········",
            "  SDA        ───┐   ┌─────┐     ┌───────────────────────",
            "                └───┘     └─────┘",
            "    master   ···▄▄▄▄······▄▄▄▄▄▄························",
            "    slave    ···········································",
            "                                              ^^ 2 µs",
            "             ▄ pulls low   · lets go   0 ns to 1.07 ms, not to scale"
        );
    }

    static Trace ShortHighAfterStretch()
    {
        var wave = new Wave
        {
            Low = Time.Us(6),
            High = Time.Us(6),
            StartHold = Time.Us(6),
            Hold = Time.Us(2),
        };
        wave.Start().Bits(2, 2);
        wave.Scl(false, Wave.Slave).Rise().Wait(Time.Ms(1)).Scl(true, Wave.Slave);
        wave.Wait(Time.Us(2)).Scl(false).Clock();
        return wave.Trace;
    }

    static void FitsItsWidth(Scenario scenario)
    {
        // With no long stretch and no stuck line, the master always gets far enough to show its fault.
        var transfers = scenario.Select(WithoutLongStretches).Transfers;
        var mild = new Scenario([.. transfers.Select(transfer => transfer with { Stuck = null })]);
        var report = Conformance.Replay(Masters.BuiltIn("short-low-master"), [mild]);
        var text = TextReport.Render(report, new() { Width = 80 });
        Same(text.Split('\n').Where(line => line.Length > 80));
        Contains(text, "^");
    }

    static Message WithoutLongStretches(Message message)
    {
        var brief = message.Stretches.Where(stretch => stretch.Length < Time.Ms(1));
        return message with { Stretches = [.. brief] };
    }

    static void ScenarioIsDescribed()
    {
        var scenario = ParseScenario(
            "transfer; write 50 data 00 1F; stretch 5us before end;"
                + "read 50 data A5; stretch 1ms before byte 1 bit 3 with late data;"
                + "transfer after 2ms; write 51; nack address"
        );
        Same(
            CaseDescription.Of(scenario),
            "1. Write 00 1F to 0x50. The slave stretches the clock by 5 µs before the repeated START. "
                + "Then, in the same transaction, read 1 byte from 0x50. The slave sends A5. "
                + "The slave stretches the clock by 1 ms before bit 3 of data byte 1, "
                + "and gives its bit at the last legal moment.",
            "2. The bus is idle for 2 ms. Write to 0x51 with no data. Nobody answers."
        );
    }

    static void ControlCodesAreEscaped()
    {
        var master = Masters.InProcess("a\e]0;b\u202E", pins => new Throws(pins));
        var text = TextReport.Render(Conformance.Replay(master, [ParseScenario("transfer; write 21")]));
        Contains(text, @"no \u001B[2Jluck", @"a\u001B]0;b\u202E");
        Holds(!text.Contains('\e'));
    }

    static void SavingAgainAddsNothing()
    {
        using var scratch = new Scratch();
        var report = Conformance.Replay(Masters.BuiltIn("short-low-master"), [ParseScenario("transfer; write 08")]);
        string SaveCase() => Evidence.Save(report, scratch.Folder).Values.Single().Case;

        var first = SaveCase();
        var again = SaveCase();
        Equal(again, first);

        File.AppendAllText(first, "# my note\n");
        var afterEdit = SaveCase();
        Equal(OneLine(CaseFile.Load(afterEdit)), "transfer; write 0x08");
        Contains(File.ReadAllText(first), "# my note");
        Equal(Directory.GetFiles(scratch.Folder).Length, 3);
    }
}
