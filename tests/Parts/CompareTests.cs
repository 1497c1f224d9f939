using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>The <c>compare</c> command, on a capture that is made up and on captures of real parts.</summary>
internal static class CompareTests
{
    /// <summary>Only the byte from before the capture differs, and the one that it wrote is checked.</summary>
    static readonly Counts Agreeing = new(ExitCode: 0, Same: 10, Excused: 1, Differing: 0, BytesChecked: 1);

    public static IEnumerable<Test> All() =>
        [
            Case("contents from before the capture are excused, and what it wrote is not", ExcusesOnlyOldContents),
            Case("any slave target will do", ComparesTargetFile),
            Case("a target that breaks the protocol differs", BrokenRuleIsDifference),
            Case("a capture with nothing for the target is not a pass", NothingToCompareIsInconclusive),
            Case("a master is refused", RefusesMaster),
            .. Corpus.IsPresent ? OnRealCaptures() : [],
        ];

    static IEnumerable<Test> OnRealCaptures() =>
        [
            Case("the 24AA025UID captures agree with one write time, busy NACKs and all", Real24aa025uidAgrees),
            Case("they do not with another page size, or another write time", Real24aa025uidNeedsItsSettings),
            Case("the CAT24C256 captures agree", RealCat24c256Agrees),
            Case("the DS3231 capture agrees", () => CompareReal("ds3231", "ds3231*.sr", expectedCode: 0)),
            Case("so do those of the SSD1306 and four more EEPROMs", OtherRealPartsAgree),
        ];

    static void ExcusesOnlyOldContents()
    {
        Equal(CountsFor("model:reference-slave"), Agreeing);

        var ran = Compare("model:reference-slave", Capture(readBack: 0x43));
        Equal(ran.Code, 1);
        Contains(
            ran.Output,
            "Transfer 4, message 2, data byte 1. The captured part sent 0x43",
            "FAIL  1 difference in 11 answers"
        );
    }

    static void ComparesTargetFile() => Equal(CountsFor(Scratch.InRepository("examples/c-slave/pins.toml")), Agreeing);

    static void BrokenRuleIsDifference()
    {
        var ran = Compare("model:eavesdropping-slave", Capture());
        Contains(ran.Output, "Transfer 2", "The target broke slave-quiet.");
    }

    static void NothingToCompareIsInconclusive()
    {
        var ran = Compare("model:pcf8574", Capture());
        Equal(ran.Code, 3);
        Contains(ran.Output, "No message is for 0x20. The addresses that answer are 0x50, 0x68.");
    }

    static void RefusesMaster()
    {
        var ran = Compare("model:reference-master", Capture(), "--json", "-");
        Contains(ran.Errors, "only a slave can be compared");
    }

    static void Real24aa025uidAgrees()
    {
        var captures = CompareReal("24aa025uid,write_time=3.5ms", "24aa025uid_*.sr", expectedCode: 0);

        var referenceDecodes = Directory.GetFiles(Corpus.Sigrok(), "24aa025uid_*.expected").Select(File.ReadAllText);
        var refusedAddresses = referenceDecodes.Sum(decode => decode.Split("50W N").Length - 1);
        Equal(Total(captures, "busy_nacks"), refusedAddresses);

        var crossPage = captures.Single(capture =>
            $"{capture["file"]}".Contains("crosspage", StringComparison.Ordinal)
        );
        Equal((int)crossPage["bytes_checked"]!, 16);
    }

    static void Real24aa025uidNeedsItsSettings()
    {
        CompareReal("24aa025uid,write_time=3.5ms,page=32", "24aa025uid_*pagewrite17*.sr", expectedCode: 1);
        CompareReal("24aa025uid,write_time=2.5ms", "24aa025uid_*_3ms_delay.sr", expectedCode: 1);
        CompareReal("24aa025uid,write_time=4.5ms", "24aa025uid_*_4ms_delay.sr", expectedCode: 1);
    }

    static void RealCat24c256Agrees()
    {
        const string Model = "cat24c256,address=0x51,write_time=2.25ms..2.3ms";
        var captures = CompareReal(Model, "onsemi_cat24c256*.sr", expectedCode: 0);
        Holds(Total(captures, "busy_nacks") > 16_000);
        Holds(Total(captures, "bytes_checked") > 8_000);
    }

    static void OtherRealPartsAgree()
    {
        CompareReal("ssd1306", "ssd1306*.sr", expectedCode: 0);
        CompareReal("24c128", "atmel_at24c128*.sr", expectedCode: 0);
        CompareReal("24c16", "atmel_at24c16c*.sr", expectedCode: 0);
        CompareReal("24aa02", "microchip_24lc02b*.sr", expectedCode: 0);
        CompareReal("m24c02,write_time=1ms..5ms", "st_m24c02*.sr", expectedCode: 0);
    }

    /// <summary>
    /// Register 7 of a slave at 0x50 is read as 09, written with 42 and read back. In between, a slave at 0x68 is
    /// written a byte that looks like the first one's address.
    /// </summary>
    static Trace Capture(int readBack = 0x42)
    {
        static Wave ReadRegister(Wave wave, int value) =>
            wave.Start().Write(0xA0).Write(7).Restart().Write(0xA1).Read(value, acked: false).Stop();

        var wave = ReadRegister(new Wave(), value: 0x09);
        wave = wave.Start().Write(0xD0).Write(0xA0).Stop();
        wave = wave.Start().Write(0xA0).Write(7).Write(0x42).Stop();
        return ReadRegister(wave, readBack).BareLines;
    }

    static ProcessResult Compare(string target, Trace capture, params string[] options)
    {
        using var scratch = new Scratch();
        using var dump = new StringWriter();
        VcdWriter.Write(dump, capture);
        var file = scratch.Write("talk.vcd", dump.ToString());
        return Scratch.Command(["compare", target, file, .. options]);
    }

    /// <summary>Compares a model with the real captures whose names match, and gives the JSON for each.</summary>
    static List<JsonNode> CompareReal(string model, string pattern, int expectedCode)
    {
        var files = Directory.GetFiles(Corpus.Sigrok(), pattern);
        var ran = Scratch.Command(["compare", $"model:{model}", .. files, "--json", "-"]);
        Equal(ran.Code, expectedCode, $"{model} on {pattern}");
        return CapturesIn(ran);
    }

    static List<JsonNode> CapturesIn(ProcessResult ran) =>
        [.. JsonNode.Parse(ran.Output)!["captures"]!.AsArray().OfType<JsonNode>()];

    static int Total(List<JsonNode> captures, string key) => captures.Sum(capture => (int)capture[key]!);

    static Counts CountsFor(string target)
    {
        var ran = Compare(target, Capture(), "--json", "-");
        var capture = CapturesIn(ran)[0];
        int Count(string key) => (int)capture[key]!;
        return new Counts(ran.Code, Count("same"), Count("excused"), Count("differing"), Count("bytes_checked"));
    }

    /// <summary>What the command says of one capture.</summary>
    sealed record Counts(int ExitCode, int Same, int Excused, int Differing, int BytesChecked);
}
