namespace I2cConformance.Tests;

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

    static readonly Script Meaning = Script
        .Of(
            Transaction.Of(
                Operation.Write(0x50, 0x00, 0x1F) with
                {
                    Pause = new(Slot.End, Time.Ms(1)),
                    Spike = new(new(14), SpikeSite.SclHigh, Time.Ns(40)),
                    Cut = new(new(26)),
                },
                new Operation(0x51, Direction.Read, [0xA0]) { IsForAnother = true, SinceStop = Time.Ms(2) }
            ),
            Transaction.Of() with
            {
                Pause = Time.Ms(5),
            },
            Transaction.Of(Operation.Read(0x50, 3) with { Cut = new(new(7), IsAbandoned: true) })
        )
        .Paced(Phase.SlowFall, Time.Ns(120))
        .Paced(Phase.StartHold, Time.Us(5));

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

    static readonly (string Lines, string Needs)[] Unfair =
    [
        ("pace t-low 4.6us; transfer; write 50", "an SCL low time of 4.6 µs"),
        ("pace slow-fall 300ns; transfer; write 50", "an SCL fall of 300 ns"),
        ("transfer; write 50; spike 10ns on sda in address ack", "spikes in standard mode"),
        ("transfer; write 50; another answers", "another slave at 0x50"),
    ];

    public static IEnumerable<Test> All() =>
        [
            Case("format 1 is read and written", () =>
            {
                Equal(CaseFile.Parse(Format1), Meaning);
                Equal(Meaning.ToString(), Format1);
                Equal(CaseFile.Parse(Format1.ToUpperInvariant().Replace(' ', '\t')), Meaning);
            }),
            ForAll("any script survives its file", GeneratedMasterTests.Scripts(Mode.Fast), script =>
                Equal(CaseFile.Parse(script.ToString()), script)
            ),
            .. Mistakes.Select(mistake =>
                Case($"refuses: {mistake.Lines}", () => Contains(Refusal(() => Scripted(mistake.Lines)), mistake.Error))
            ),
            .. Unfair.Select(unfair =>
                Case($"will not replay: {unfair.Lines}", () =>
                    Contains(
                        Refusal(() => Conformance.Replay(Slaves.BuiltIn("reference-slave"), [Scripted(unfair.Lines)])),
                        $"the case needs {unfair.Needs},"
                    )
                )
            ),
            Case("a case of the other role is refused", () =>
            {
                Contains(
                    Refusal(() =>
                        Conformance.Replay(Slaves.BuiltIn("reference-slave"), [Parsed("transfer; write 50")])
                    ),
                    "is for a master"
                );
                Contains(
                    Refusal(() => Conformance.Replay(Masters.BuiltIn("reference-master"), [Meaning])),
                    "is for a slave"
                );
            }),
            ForAll(
                "a damaged case is read or refused",
                Damage.Of(Format1),
                text =>
                {
                    if (Damage.Survivor(() => CaseFile.Parse(text), "case") is { } script)
                        Equal(CaseFile.Parse(script.ToString()), script);
                },
                count: 3_000
            ),
        ];
}
