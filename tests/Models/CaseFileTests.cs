using System.Text;

namespace I2cConformance.Tests;

internal static class CaseFileTests
{
    /// <summary>Every feature of format 1. It must open the same in every later release.</summary>
    const string Format1 = """
        i2c-conform case 1
        transfer after 1ms
          write 0x50 data 00 1F
            nack byte 2
            valid after 900ns
            stretch 4.7us before address bit 7
            stretch 25ms before byte 1 ack with late data
          read 0x51 data A5
            stretch forever before end
        transfer
          stuck sda
          write 0x08
            nack address

        """;

    static readonly Scenario Meaning = Scenario.Of(
        Transfer.Of(
            Message
                .Write(0x50, 0x00, 0x1F)
                .Nacked(2)
                .Stretched(new(0), Time.Ns(4_700))
                .Stretched(new(17), Time.Ms(25), lateData: true) with
            {
                DataValid = Time.Ns(900),
            },
            Message.Read(0x51, 0xA5).Stretched(Slot.End, Time.Forever)
        ) with
        {
            Pause = Time.Ms(1),
        },
        Transfer.Of(Message.Write(0x08).Absent()) with
        {
            Stuck = Line.Sda,
        }
    );

    public static readonly (string Name, Func<string, byte[]> Save)[] Editors =
    [
        ("a BOM", text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]),
        ("UTF-16", text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]),
        ("big-endian UTF-16 and no BOM", Encoding.BigEndianUnicode.GetBytes),
        ("CRLF", text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))),
        ("a title and no last line end", text => Encoding.UTF8.GetBytes("# Board 3, µC side\n\n" + text.TrimEnd())),
    ];

    static readonly (string Lines, string Message)[] Mistakes =
    [
        ("write 50", "case:2: a 'transfer' line must come first."),
        ("transfer", "case:2: the transfer has no 'write' or 'read' line."),
        ("transfer; write 0xA0", "case:3: '0xa0' is not a 7-bit address"),
        ("transfer; write 50 data 100", "case:3: '100' is not a byte"),
        ("transfer; write 50; nack byte 1", "case:4: the message has only 0 data bytes."),
        ("transfer; read 50 data 00; nack byte 1", "case:4: in a read the slave can refuse only the address."),
        ("transfer; write 50; stretch 5 before end", "case:4: '5' is not a time"),
        ("transfer; write 50; stretch 11s before end", "case:4: '11s' is not a time of up to 10 s"),
        ("transfer; write 50; stretch 5us before byte 1 ack", "case:4: the message ends before that place."),
        ("transfer; wirte 50", "case:3: 'wirte' is not a keyword."),
        (
            "transfer" + string.Concat(Enumerable.Repeat("; write 50", 4_097)),
            "case:4099: a case holds at most 4,096 messages"
        ),
    ];

    public static IEnumerable<Test> All() =>
        [
            Case("format 1 is read and written", () =>
            {
                Equal(CaseFile.Parse(Format1), Meaning);
                Equal(Meaning.ToString(), Format1);
                Equal(CaseFile.Parse(Format1.ToUpperInvariant().Replace(' ', '\t')), Meaning);
            }),
            ForAll("any scenario survives its file", SimulationTests.Scenarios(Mode.Standard), scenario =>
                Equal(CaseFile.Parse(scenario.ToString()), scenario)
            ),
            .. Editors.Select(editor => Case($"saved with {editor.Name}", () =>
                {
                    using var scratch = new Scratch();
                    File.WriteAllBytes(scratch["a.case"], editor.Save(Format1));
                    Equal(CaseFile.Load(scratch["a.case"]), Meaning);
                })),
            .. Mistakes.Select(mistake =>
                Case(mistake.Message, () => Contains(Refusal(() => Parsed(mistake.Lines)), mistake.Message))
            ),
            Case("a later format asks for an upgrade", () =>
                Contains(Refusal(() => CaseFile.Parse("i2c-conform case 2\n")), "format 2", "Upgrade")
            ),
            Case("a file that cannot be a case is refused", () =>
            {
                using var scratch = new Scratch();
                Contains(Refusal(() => CaseFile.Load(scratch["none"])), "none: there is no such file.");
                Contains(Refusal(() => CaseFile.Load(scratch.Folder)), "this is a folder");
                Contains(Refusal(() => CaseFile.Load(scratch.Write("big", new('#', (1 << 20) + 1)))), "limit of 1 MiB");
            }),
            ForAll(
                "a damaged file is refused or read as some case",
                Damage.Of(Format1),
                text =>
                {
                    if (Damage.Survivor(() => CaseFile.Parse(text), "case") is { } scenario)
                        Equal(CaseFile.Parse(scenario.ToString()), scenario);
                },
                count: 2_000
            ),
        ];
}
