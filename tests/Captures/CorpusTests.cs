using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>Real captures give the verdicts and the transactions that are known of them.</summary>
internal static class CorpusTests
{
    const string NoClock = "no clock could be judged";

    /// <summary>
    /// The errors of a session are those of the first entry that its name matches, and no other session has any. The
    /// manual describes the edges behind each.
    /// </summary>
    static readonly KnownErrors[] SessionErrors =
    [
        new("128_1ms_delay", "sda-stable t-low"),
        new("128_2ms_delay", "sda-stable t-low"),
        new("128_3ms_delay", "sda-stable t-low"),
        new("uid_bytewrite5_6ms_delay.sr", ""),
        new("uid_seqrndread17_page", ""),
        new("uid_seqrndread32", ""),
        new("uid_seqrndread48", ""),
        new("24aa025uid", "t-low"),
        new("microsoft-wireless-optical-mouse-init", "sda-stable f-scl t-low t-high"),
        new("sensirion_sht21_humidity35", "t-high"),
        new("st_m24c02_powerup", "ack-ninth-clock"),
        new("trekstor_ebr30_a_i2c_30s", "sda-stable void-message"),
    ];

    static readonly OtherFile[] OtherFiles =
    [
        new("ghdl_i2c_tb.vcd", 0, "in 3 transactions"),
        new("icarus_i2c_master_tb.vcd", 0, "The timescale is 1 s"),
        new("modelsim_opencores_padoen.vcd", 0, "SCL is tb_i2c_master.scl_wire and SDA is tb_i2c_master.sda_wire"),
        new("sigrok_ds3231_ex1.vcd", 0, "sampled at 4 MHz"),
        new("sigrok_ds3231_ex1_default.csv", 0, "sampled at 4 MHz"),
        new("sigrok_ds3231_ex1_time.csv", 0, "sampled at 4 MHz"),
        new("tektronix_mdo4104c_ds1307.csv", 0, "SCL is CH2 and SDA is CH1"),
        new("nvc_axi_i2c.fst", 1, "SCL was low for 1.25 µs"),
        new("saleae2_decoded_table_not_a_trace.csv", 2, "table of decoded frames"),
        new("saleae2_session_i2c.sal", 2, "Export Raw Data"),
        new("saleae2_analog_upstream_report.json", 2, "Export the two lines"),
        new("manifest.tsv", 2, "this is not a waveform"),
        new("rigol_ds1102e.csv", 2, "both SCL and SDA are needed"),
        new("saleae2_digital_0.bin", 2, "give both files"),
        new("saleae2_analog_scl.bin.gz", 2, "give both files"),
        new("saleae2_analog_sda.bin.gz", 2, "give both files"),
        new("icarus_no_traffic_scl_z.vcd", 3, NoClock),
        new("xcelium_8bit_sda.vcd", 3, NoClock),
        new("ghdl_nine_values.vcd", 3, NoClock),
        new("gtkwave_extensions_dumpoff.vcd", 3, NoClock),
        new("questa.vcd", 3, NoClock),
        new("vivado.vcd", 3, NoClock),
        new("wokwi.vcd", 3, NoClock),
        new("keysight_mso7034a.csv", 3, NoClock),
        new("rigol_ds1054z.csv", 3, NoClock),
        new("saleae2_digital.csv", 3, NoClock),
    ];

    public static IEnumerable<Test> All()
    {
        if (!Corpus.IsPresent)
            return [];
        return
        [
            .. Manifest().Select(session => Case(session.Name, () => CheckSession(session))),
            .. OtherFiles.Select(file => Case($"exit {file.Code} for {file.Name}", () => CheckOtherFile(file))),
            Case("no file is left out", NoFileIsLeftOut),
            Case("sigrok's exports decode as their session does", SigrokExports),
            Case("the oscilloscope's file has the bytes that its manifest gives", OscilloscopeBytes),
            Case("the Saleae analog pair agrees with its independent report", SaleaeAnalogPair),
            Case("724 MB of samples are checked in under 150 MB", () =>
                StreamingTests.FitsInMemory(Corpus.Sigrok("melexis_mlx90614_3600s_24deg.sr"), "in 780 transactions")
            ),
        ];
    }

    static IEnumerable<ListedSession> Manifest() =>
        from line in File.ReadLines(Corpus.Sigrok("manifest.tsv")).Skip(1)
        let cells = line.Split('\t')
        select new ListedSession(Name: cells[0], Scl: cells[2], Sda: cells[3], HasReferenceDecode: cells[5] == "yes");

    static void CheckSession(ListedSession session)
    {
        var path = Corpus.Sigrok(session.Name);
        var judged = CheckOutput.OfFiles(path);
        Equal((string?)judged.Capture["scl"], session.Scl);
        Equal((string?)judged.Capture["sda"], session.Sda);

        var errors = judged.Findings.Select(finding => finding.Split(' ')[0]).Where(word => word != "warning");
        var known = Array.Find(SessionErrors, known => session.Name.Contains(known.PartOfName));
        Equal(string.Join(' ', errors), known?.Rules ?? "");
        Holds(judged.Code is 0 or 1);
        if (session.HasReferenceDecode)
            Same(OnlyFinished(CheckOutput.Decoded(path)), File.ReadLines(Path.ChangeExtension(path, "expected")));
    }

    static void CheckOtherFile(OtherFile file)
    {
        using var scratch = new Scratch();
        var ran = Scratch.Command("check", Corpus.Other(file.Name), "--out", scratch.Folder);
        Equal(ran.Code, file.Code);
        Contains(ran.Output + ran.Errors, file.Says);
    }

    static void NoFileIsLeftOut()
    {
        var present = Directory.GetFiles(Corpus.Other()).Select(Path.GetFileName);
        Same(OtherFiles.Select(file => file.Name).Order(), present.Order());
        Equal(Manifest().Count(), Directory.GetFiles(Corpus.Sigrok(), "*.sr").Length);
    }

    static void SigrokExports()
    {
        foreach (var export in Directory.GetFiles(Corpus.Other(), "sigrok_ds3231_ex1*"))
            Same(OnlyFinished(CheckOutput.Decoded(export)), File.ReadLines(Corpus.Sigrok("ds3231_ex1.expected")));
    }

    static void OscilloscopeBytes() =>
        Same(
            CheckOutput.Decoded(Corpus.Other("tektronix_mdo4104c_ds1307.csv")),
            "S 68W A 00 A P",
            "S 68R A 25 A 23 A 21 A 06 A 13 A 11 A 21 N P"
        );

    /// <summary>The independent report lists messages, and does not say which began with a repeated START.</summary>
    static void SaleaeAnalogPair()
    {
        var report = JsonNode.Parse(File.ReadAllText(Corpus.Other("saleae2_analog_upstream_report.json")))!;
        var reported = report["transactions"]!.AsArray();
        Equal(reported.Count, 307);

        var transactions = CheckOutput.Decoded(Directory.GetFiles(Corpus.Other(), "*.bin.gz"));
        var messages = string.Join(' ', transactions)
            .Replace("Sr", "S")
            .Replace(" P", "")
            .Split("S ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Same(messages, reported.Select(message => InNotation(message!)));
    }

    static string InNotation(JsonNode message)
    {
        var address = message["address"]!;
        var direction = (bool)address["read"]! ? 'R' : 'W';
        var data = message["data"]!.AsArray().Select(item => $" {Value(item!)} {Answer(item!)}");
        return $"{Value(address)}{direction} {Answer(address)}{string.Concat(data)}";

        static string Value(JsonNode item) => $"{(int)item["value"]!:X2}";

        static char Answer(JsonNode item) => (bool)item["ack"]! ? 'A' : 'N';
    }

    /// <summary>The reference decodes have no unfinished bytes or transactions.</summary>
    static IEnumerable<string> OnlyFinished(IEnumerable<string> transactions) =>
        transactions
            .Where(line => line.EndsWith('P'))
            .Select(line => string.Join(' ', line.Split(' ').Where(token => token[0] != 'b')));

    /// <summary>The rules that the sessions with these words in their names break.</summary>
    sealed record KnownErrors(string PartOfName, string Rules);

    /// <summary>A file that is no sigrok session, with the exit code and some words that checking it gives.</summary>
    sealed record OtherFile(string Name, int Code, string Says);

    /// <summary>A row of the manifest of sigrok sessions.</summary>
    sealed record ListedSession(string Name, string Scl, string Sda, bool HasReferenceDecode);
}
