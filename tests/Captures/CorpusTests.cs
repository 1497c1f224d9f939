using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

internal static class CorpusTests
{
    /// <summary>The errors in a session, by the first of these words that its name has. The edges behind each are described in the manual. No other has any.</summary>
    static readonly (string Words, string Rules)[] Errors =
    [
        ("128_1ms_delay", "sda-stable t-low"),
        ("128_2ms_delay", "sda-stable t-low"),
        ("128_3ms_delay", "sda-stable t-low"),
        ("uid_bytewrite5_6ms_delay.sr", ""),
        ("uid_seqrndread17_page", ""),
        ("uid_seqrndread32", ""),
        ("uid_seqrndread48", ""),
        ("24aa025uid", "t-low"),
        ("microsoft-wireless-optical-mouse-init", "sda-stable f-scl t-low t-high"),
        ("sensirion_sht21_humidity35", "t-high"),
        ("st_m24c02_powerup", "ack-ninth-clock"),
        ("trekstor_ebr30_a_i2c_30s", "sda-stable void-message"),
    ];

    static readonly (string Name, int Code, string Says)[] Others =
    [
        ("ghdl_i2c_tb.vcd", 0, "in 3 transactions"),
        ("icarus_i2c_master_tb.vcd", 0, "The timescale is 1 s"),
        ("modelsim_opencores_padoen.vcd", 0, "SCL is tb_i2c_master.scl_wire and SDA is tb_i2c_master.sda_wire"),
        ("sigrok_ds3231_ex1.vcd", 0, "sampled at 4 MHz"),
        ("sigrok_ds3231_ex1_default.csv", 0, "sampled at 4 MHz"),
        ("sigrok_ds3231_ex1_time.csv", 0, "sampled at 4 MHz"),
        ("tektronix_mdo4104c_ds1307.csv", 0, "SCL is CH2 and SDA is CH1"),
        ("nvc_axi_i2c.fst", 1, "SCL was low for 1.25 µs"),
        ("saleae2_decoded_table_not_a_trace.csv", 2, "table of decoded frames"),
        ("saleae2_session_i2c.sal", 2, "Export Raw Data"),
        ("saleae2_analog_upstream_report.json", 2, "Export the two lines"),
        ("manifest.tsv", 2, "this is not a waveform"),
        ("rigol_ds1102e.csv", 2, "both SCL and SDA are needed"),
        .. ((string[])["saleae2_digital_0.bin", "saleae2_analog_scl.bin.gz", "saleae2_analog_sda.bin.gz"]).Select(
            name => (name, 2, "give both files")
        ),
        .. (
            (string[])
                [
                    "icarus_no_traffic_scl_z.vcd",
                    "xcelium_8bit_sda.vcd",
                    "ghdl_nine_values.vcd",
                    "gtkwave_extensions_dumpoff.vcd",
                    "questa.vcd",
                    "vivado.vcd",
                    "wokwi.vcd",
                    "keysight_mso7034a.csv",
                    "rigol_ds1054z.csv",
                    "saleae2_digital.csv",
                ]
        ).Select(name => (name, 3, "no clock could be judged")),
    ];

    public static IEnumerable<Test> All() =>
        !Corpus.IsPresent
            ? []
            :
            [
                .. File.ReadLines(Corpus.Sigrok("manifest.tsv"))
                    .Skip(1)
                    .Select(line => line.Split('\t'))
                    .Select(row => Case(row[0], () =>
                        {
                            var path = Corpus.Sigrok(row[0]);
                            var judged = Judged.OfFiles(path);
                            Equal(((string?)judged.Capture["scl"], (string?)judged.Capture["sda"]), (row[2], row[3]));
                            Equal(
                                string.Join(
                                    ' ',
                                    judged
                                        .Findings.Select(finding => finding.Split(' ')[0])
                                        .Where(word => word != "warning")
                                ),
                                Errors.FirstOrDefault(known => row[0].Contains(known.Words)).Rules ?? ""
                            );
                            Holds(judged.Code is 0 or 1);
                            if (row[5] == "yes")
                                Same(
                                    Whole(Judged.Decoded(path)),
                                    File.ReadLines(Path.ChangeExtension(path, "expected"))
                                );
                        })),
                .. Others.Select(file => Case($"exit {file.Code} for {file.Name}", () =>
                    {
                        using var scratch = new Scratch();
                        var ran = Scratch.Command("check", Corpus.Other(file.Name), "--out", scratch.Folder);
                        Equal(ran.Code, file.Code);
                        Contains(ran.Output + ran.Errors, file.Says);
                    })),
                Case("no file is left out", () =>
                {
                    Same(
                        Others.Select(file => file.Name).Order(),
                        Directory.GetFiles(Corpus.Other()).Select(Path.GetFileName).Order()
                    );
                    Equal(
                        File.ReadLines(Corpus.Sigrok("manifest.tsv")).Count() - 1,
                        Directory.GetFiles(Corpus.Sigrok(), "*.sr").Length
                    );
                }),
                Case("sigrok's exports decode as their session does", () =>
                {
                    foreach (var export in Directory.GetFiles(Corpus.Other(), "sigrok_ds3231_ex1*"))
                        Same(Whole(Judged.Decoded(export)), File.ReadLines(Corpus.Sigrok("ds3231_ex1.expected")));
                }),
                Case("the oscilloscope's file has the bytes that its manifest gives", () =>
                    Same(
                        Judged.Decoded(Corpus.Other("tektronix_mdo4104c_ds1307.csv")),
                        "S 68W A 00 A P",
                        "S 68R A 25 A 23 A 21 A 06 A 13 A 11 A 21 N P"
                    )
                ),
                Case("the Saleae analog pair agrees with its independent report", () =>
                {
                    var messages = JsonNode.Parse(
                        File.ReadAllText(Corpus.Other("saleae2_analog_upstream_report.json"))
                    )!["transactions"]!.AsArray();
                    static string Answer(JsonNode? item) => (bool)item!["ack"]! ? " A" : " N";
                    Equal(messages.Count, 307);
                    Same(
                        string.Join(' ', Judged.Decoded(Directory.GetFiles(Corpus.Other(), "*.bin.gz")))
                            .Replace("Sr", "S")
                            .Replace(" P", "")
                            .Split("S ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
                        messages.Select(message =>
                            message!["address"] is var address
                                ? $"{(int)address!["value"]!:X2}{((bool)address["read"]! ? 'R' : 'W')}{Answer(address)}"
                                    + string.Concat(
                                        message["data"]!
                                            .AsArray()
                                            .Select(item => $" {(int)item!["value"]!:X2}{Answer(item)}")
                                    )
                                : ""
                        )
                    );
                }),
                Case("724 MB of samples are checked in under 150 MB", () =>
                    StreamingTests.FitsInMemory(Corpus.Sigrok("melexis_mlx90614_3600s_24deg.sr"), "in 780 transactions")
                ),
            ];

    /// <summary>The reference decodes have no unfinished bytes or transactions.</summary>
    static IEnumerable<string> Whole(IEnumerable<string> transactions) =>
        transactions
            .Where(line => line.EndsWith('P'))
            .Select(line => string.Join(' ', line.Split(' ').Where(token => token[0] != 'b')));
}
