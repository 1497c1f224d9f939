namespace I2cConformance.Tests;

/// <summary>Cases kept with a target, and known faults.</summary>
internal static class RegressionTests
{
    const string Rare = "i2c-conform case 1\ntransfer\n  write 0x2A data DE AD BE EF\n";

    static readonly (string Policy, int Code, string[] Findings, string[] Stale)[] Policies =
    [
        ("", 1, ["error wired-and", "warning open-drain"], []),
        ("[rules]\nwired-and = 'off'", 0, ["warning open-drain"], []),
        ("[rules]\nWired_And = 'warning'\nopen-drain = 'error'", 1, ["error open-drain", "warning wired-and"], []),
        (
            "[accept]\nwired-and = 'A series resistor limits the current.'",
            0,
            ["warning open-drain", "accepted wired-and"],
            []
        ),
        ("[accept]\nt-low = 'Mended since.'", 1, ["error wired-and", "warning open-drain"], ["t-low"]),
        (
            "[accept]\nwired-and = { reason = 'Known.', kinds = ['sda', 'SCL'] }",
            0,
            ["warning open-drain", "accepted wired-and"],
            ["wired-and SCL"]
        ),
        (
            "[accept.wired-and]\nreason = 'Known.'\nkinds = 'SCL'",
            1,
            ["error wired-and", "warning open-drain"],
            ["wired-and SCL"]
        ),
    ];

    static readonly (string Text, string Says)[] Mistakes =
    [
        ("[rules]\nt-lwo = 'off'", ":2: unknown key 't-lwo' in [rules]. Did you mean 't-low'?"),
        ("[rules]\nt-low = 'fatal'", ":2: 't-low' must be \"warning\" or \"error\" or \"off\"."),
        ("[accept]\nt-low = ' '", ":2: 't-low' must be a reason in quotes."),
        ("[accept]\nt-low = true", ":2: 't-low' must be a reason in quotes."),
        ("[accept]\nt-low = { kinds = ['a'] }", ":2: 't-low' needs 'reason'."),
        ("[rules]\nt-low = 'off'\n[accept]\nt-low = 'x'", ":4: t-low is switched off"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. ((string[])["rare.case", "cases/deep/RARE.CASE"]).Select(name =>
                Case($"{name} runs first, and finds what the search would not", () =>
                {
                    using var scratch = new Scratch();
                    string[] test = ["test", Picky(scratch), "--cases", "1"];
                    Equal(Searched.By(scratch, test).Code, 0);
                    var path = scratch.Write(name, Rare);
                    scratch.Write("slave.case", "i2c-conform slave case 1\ntransfer\nwrite 50");
                    scratch.Write("._rare.case", "\0");
                    var found = Searched.By(scratch, test);
                    Same(found.Findings, "error result-matches-wire");
                    Equal((string?)found.Json["findings"]![0]!["counterexample"]!["file"], path);
                    Contains(
                        found.Notes,
                        $"1 saved case ran first. A rule was broken in {path}.",
                        "another role, mode or feature: " + scratch["slave.case"]
                    );
                })
            ),
            Case("the key 'cases' says where they are, and a broken one stops the run", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("elsewhere/a.case", Rare);
                scratch.Write("b.case", "i2c-conform case 1\ntransfer\nwrite zz");
                Equal(Searched.By(scratch, "test", Picky(scratch, "cases = ['elsewhere']"), "--cases", "1").Code, 1);
                Contains(Scratch.Command("test", Picky(scratch)).Errors, "b.case:3:");
                Contains(
                    Scratch.Command("test", Picky(scratch, "cases = ['nowhere']")).Errors,
                    ":1: there is no file or folder"
                );
            }),
            .. Policies.Select(row => Case($"the policy '{row.Policy.Replace('\n', ' ')}'", () =>
                {
                    using var scratch = new Scratch();
                    var example = Scratch.InRepository("examples/arduino");
                    foreach (var file in Directory.GetFiles(example))
                        File.Copy(file, scratch[Path.GetFileName(file)]);
                    var found = Searched.By(
                        scratch,
                        "test",
                        scratch.Write("t.toml", $"{File.ReadAllText(scratch["faulty.toml"])}\n{row.Policy}"),
                        "--cases",
                        "1000"
                    );
                    Equal(found.Code, row.Code);
                    Same(found.Findings, row.Findings);
                    Same(found.Stale, row.Stale);
                })),
            Case("one kind of a fault can be accepted, and the others still fail", () =>
            {
                var report = Conformance.Test(
                    Masters.BuiltIn(
                        "impatient-master",
                        new() { Policy = new Policy().Accept("stretch-honored", "Known.", "STOP lost", "never seen") }
                    ),
                    new() { Cases = 1_000 }
                );
                Same(
                    report.Findings.Select(finding =>
                        (
                            finding.Fails,
                            finding.Counterexamples.Any(example => example.Violation.Fault.Kind == "STOP lost")
                        )
                    ),
                    (true, false),
                    (false, true)
                );
                Contains(
                    TextReport.Render(report),
                    "accepted: stretch-honored",
                    "Reason     Known.",
                    "Kinds      \"STOP lost\"",
                    "Stale          stretch-honored of kind \"never seen\"",
                    "1 error, 0 warnings and 1 accepted"
                );
            }),
            Case("advice can be made an error, and a rule that does not exist cannot", () =>
            {
                Equal(
                    Conformance
                        .Test(
                            Masters.BuiltIn(
                                "no-timeout-master",
                                new() { Policy = new Policy().WithSeverity("terminates", Severity.Error) }
                            ),
                            new() { Cases = 2 }
                        )
                        .Conclusion,
                    Conclusion.Fail
                );
                Contains(
                    Refusal(() =>
                        Conformance.Test(
                            Masters.BuiltIn("reference-master", new() { Policy = new Policy().Off("t-lwo") })
                        )
                    ),
                    "Did you mean 't-low'?"
                );
            }),
            .. new (string Policy, int Code, string[] Findings, string[] Stale)[]
            {
                ("", 1, ["error t-low"], []),
                ("rules.t-low = 'off'", 0, [], []),
                ("rules.t-low = 'warning'", 0, ["warning t-low"], []),
                ("limits.t_low = '4us'", 0, [], []),
                ("[accept]\nt-low = 'Known.'\nt-high = 'Mended.'", 0, ["accepted t-low"], ["t-high"]),
            }.Select(row => Case($"check with the policy '{row.Policy.Replace('\n', ' ')}'", () =>
                {
                    using var scratch = new Scratch();
                    string[] check =
                    [
                        "check",
                        scratch.Write(
                            "a.vcd",
                            Dumps.Vcd(
                                new Wave { Low = Time.Us(4) }
                                    .Start()
                                    .Write(0xA0)
                                    .Stop()
                                    .Trace
                            )
                        ),
                        "--mode",
                        "standard",
                        "--policy",
                        scratch.Write("p.toml", row.Policy),
                    ];
                    var found = Searched.By(scratch, check);
                    Equal(
                        (found.Code, Scratch.Command([.. check, "--out", scratch["out"]]).Code),
                        (row.Code, row.Code)
                    );
                    Same(found.Findings, row.Findings);
                    Same(found.Stale, row.Stale);
                })),
            .. Mistakes.Select(mistake => Case($"the policy '{mistake.Text.Replace('\n', ' ')}' is refused", () =>
                {
                    using var scratch = new Scratch();
                    Contains(Refusal(() => TargetFile.LoadPolicy(scratch.Write("p.toml", mistake.Text))), mistake.Says);
                })),
        ];

    /// <summary>A master that misreports one payload, which no search would come upon.</summary>
    static string Picky(Scratch scratch, string top = "")
    {
        scratch.Write(
            "m.c",
            $$"""
            #include <string.h>
            #define target_transfer sound_transfer
            #include "{{Scratch.InRepository("tests/Fixtures/sharing_master.c")}}"
            #undef target_transfer
            conform_status target_transfer(conform_message *messages, size_t count)
            {
                conform_status status = sound_transfer(messages, count);
                return messages->address == 0x2A && messages->length == 4 && !memcmp(messages->data, "\xDE\xAD\xBE\xEF", 4) ? CONFORM_NACK : status;
            }
            """
        );
        return scratch.Write("t.toml", $"{top}\n[c]\nsources = ['m.c']");
    }
}
