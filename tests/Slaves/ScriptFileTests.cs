namespace I2cConformance.Tests;

/// <summary>Reading, writing and replaying the case files of slaves.</summary>
internal static class ScriptFileTests
{
    /// <summary>Every line of format 1. It must keep its meaning in every release.</summary>
    const string Format1 = """
        i2c-conform slave case 1
        pace t-hd-sta 5us
        pace slow-fall 120ns
        transfer
          write 0x50 data 00 1F
            pause 1ms before end
            spike 40ns on scl-high in byte 1 bit 2
            cut before byte 2 ack
          read 0x51 data A0
            another answers
            begin 2ms after stop
        transfer after 5ms
          void
        transfer
          read 0x50 length 3
            abandon before address bit 0

        """;

    static readonly Script Meaning = MeaningOfFormat1();

    static readonly (string Lines, string Error)[] Mistakes =
    [
        ("transfer", "case:2: a transfer has either"),
        ("transfer; void; write 50", "case:2: a transfer has either"),
        ("transfer; read 50", "case:3: expected 'read 0x50 length 2'"),
        ("transfer; read 50 length 0", "case:3: the length must be a number from 1"),
        ("transfer; write 50; cut before byte 1 ack", "case:4: the message ends before that place"),
        (
            "transfer; write 50; cut before address ack; abandon before address ack",
            "case:5: the message already has such a line"
        ),
        ("transfer; write 50; pace t-low 5us", "case:4: a pace is for the whole case"),
        ("pace t-rise 5us", "case:2: expected 'pace NAME 5us'"),
        ("transfer; write 50; stretch 5us before end", "case:4: 'stretch' is not a keyword"),
        ("transfer; read 50 length 65535; read 50 length 1", "case:4: a case holds at most"),
    ];

    /// <summary>Scripts that ask for more than the reference slave is held to.</summary>
    static readonly (string Lines, string Needs)[] Unfair =
    [
        ("pace t-low 4.6us; transfer; write 50", "an SCL low time of 4.6 µs"),
        ("pace slow-fall 300ns; transfer; write 50", "an SCL fall of 300 ns"),
        ("transfer; write 50; spike 10ns on sda in address ack", "spikes in standard mode"),
        ("transfer; write 50; another answers", "another slave at 0x50"),
    ];

    public static IEnumerable<Test> All() =>
        [
            Case("format 1 is read and written", () => CaseFileTests.IsReadAndWritten(Format1, Meaning)),
            ForAll(
                "any script survives its file",
                GeneratedMasterTests.Scripts(Mode.Fast),
                CaseFileTests.SurvivesItsFile
            ),
            .. Mistakes.Select(mistake =>
                Case($"refuses: {mistake.Lines}", () =>
                    Contains(Refusal(() => ParseScript(mistake.Lines)), mistake.Error)
                )
            ),
            .. Unfair.Select(unfair =>
                Case($"will not replay: {unfair.Lines}", () =>
                    Contains(RefusalBySlave(ParseScript(unfair.Lines)), $"the case needs {unfair.Needs},")
                )
            ),
            Case("a case of the other role is refused", () =>
            {
                Contains(RefusalBySlave(ParseScenario("transfer; write 50")), "is for a master");
                Contains(RefusalByMaster(Meaning), "is for a slave");
            }),
            ForAll(
                "a damaged case is read or refused",
                Damage.Of(Format1),
                CaseFileTests.IsRefusedOrRead,
                count: 3_000
            ),
        ];

    static Script MeaningOfFormat1()
    {
        var write = Operation.Write(0x50, 0x00, 0x1F) with
        {
            Pause = new Pause(Slot.End, Time.Ms(1)),
            Spike = new Spike(new Slot(14), SpikeSite.SclHigh, Time.Ns(40)),
            Cut = new Cut(new Slot(26)),
        };
        var read = new Operation(0x51, Direction.Read, [0xA0]) { IsForAnother = true, SinceStop = Time.Ms(2) };
        var voidMessage = Transaction.Of() with { Pause = Time.Ms(5) };
        var abandoned = Operation.Read(0x50, 3) with { Cut = new Cut(new Slot(7), IsAbandoned: true) };
        return Script
            .Of(Transaction.Of(write, read), voidMessage, Transaction.Of(abandoned))
            .Paced(Phase.SlowFall, Time.Ns(120))
            .Paced(Phase.StartHold, Time.Us(5));
    }

    static string RefusalBySlave(TestCase testCase) =>
        Refusal(() => Conformance.Replay(Slaves.BuiltIn("reference-slave"), [testCase]));

    static string RefusalByMaster(TestCase testCase) =>
        Refusal(() => Conformance.Replay(Masters.BuiltIn("reference-master"), [testCase]));
}
