using System.Text;

namespace I2cConformance.Tests;

/// <summary>Reading and writing the case files of masters.</summary>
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

    static readonly Scenario Meaning = MeaningOfFormat1();

    /// <summary>Ways in which editors save a text file.</summary>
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
            Case("format 1 is read and written", () => IsReadAndWritten(Format1, Meaning)),
            ForAll("any scenario survives its file", SimulationTests.Scenarios(Mode.Standard), SurvivesItsFile),
            .. Editors.Select(editor => Case($"saved with {editor.Name}", () => OpensAfter(editor.Save))),
            .. Mistakes.Select(mistake =>
                Case(mistake.Message, () => Contains(Refusal(() => ParseScenario(mistake.Lines)), mistake.Message))
            ),
            Case("a later format asks for an upgrade", () =>
                Contains(Refusal(() => CaseFile.Parse("i2c-conform case 2\n")), "format 2", "Upgrade")
            ),
            Case("a file that cannot be a case is refused", RefusesWhatCannotBeACase),
            ForAll("a damaged file is refused or read as some case", Damage.Of(Format1), IsRefusedOrRead, count: 2_000),
        ];

    /// <summary>The text is read as the case, whatever its letter case and spacing, and is written for it.</summary>
    public static void IsReadAndWritten(string text, TestCase meaning)
    {
        Equal(CaseFile.Parse(text), meaning);
        Equal(meaning.ToString(), text);
        Equal(CaseFile.Parse(text.ToUpperInvariant().Replace(' ', '\t')), meaning);
    }

    public static void SurvivesItsFile(TestCase testCase) => Equal(CaseFile.Parse(testCase.ToString()), testCase);

    public static void IsRefusedOrRead(string text)
    {
        var read = Damage.ReadOrRefused(() => CaseFile.Parse(text), "case");
        if (read is not null)
            SurvivesItsFile(read);
    }

    static Scenario MeaningOfFormat1()
    {
        var write = Message
            .Write(0x50, 0x00, 0x1F)
            .Nacked(2)
            .Stretched(new Slot(0), Time.Ns(4_700))
            .Stretched(new Slot(17), Time.Ms(25), lateData: true);
        var read = Message.Read(0x51, 0xA5).Stretched(Slot.End, Time.Forever);
        var first = Transfer.Of(write with { DataValid = Time.Ns(900) }, read) with { Pause = Time.Ms(1) };
        var second = Transfer.Of(Message.Write(0x08).Absent()) with { Stuck = Line.Sda };
        return Scenario.Of(first, second);
    }

    static void OpensAfter(Func<string, byte[]> save)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["a.case"], save(Format1));
        Equal(CaseFile.Load(scratch["a.case"]), Meaning);
    }

    static void RefusesWhatCannotBeACase()
    {
        using var scratch = new Scratch();
        var tooLarge = scratch.Write("big", new string('#', (1 << 20) + 1));
        Contains(Refusal(() => CaseFile.Load(scratch["none"])), "none: there is no such file.");
        Contains(Refusal(() => CaseFile.Load(scratch.Folder)), "this is a folder");
        Contains(Refusal(() => CaseFile.Load(tooLarge)), "limit of 1 MiB");
    }
}
