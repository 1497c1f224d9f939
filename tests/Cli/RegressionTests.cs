namespace I2cConformance.Tests;

/// <summary>Cases that are kept with a target, and policies that accept or regrade known faults.</summary>
internal static class RegressionTests
{
    /// <summary>The one case that the master of <see cref="PickyTarget"/> gets wrong.</summary>
    const string RareCase = "i2c-conform case 1\ntransfer\n  write 0x2A data DE AD BE EF\n";

    static readonly string[] KeptCaseNames = ["rare.case", "cases/deep/RARE.CASE"];

    /// <summary>For the faulty Arduino example, which drives its lines high.</summary>
    static readonly PolicyRow[] TargetPolicies =
    [
        new("", Code: 1, ["error wired-and", "warning open-drain"], Stale: []),
        new("[rules]\nwired-and = 'off'", Code: 0, ["warning open-drain"], Stale: []),
        new(
            "[rules]\nWired_And = 'warning'\nopen-drain = 'error'",
            Code: 1,
            ["error open-drain", "warning wired-and"],
            Stale: []
        ),
        new(
            "[accept]\nwired-and = 'A series resistor limits the current.'",
            Code: 0,
            ["warning open-drain", "accepted wired-and"],
            Stale: []
        ),
        new("[accept]\nt-low = 'Mended since.'", Code: 1, ["error wired-and", "warning open-drain"], Stale: ["t-low"]),
        new(
            "[accept]\nwired-and = { reason = 'Known.', kinds = ['sda', 'SCL'] }",
            Code: 0,
            ["warning open-drain", "accepted wired-and"],
            Stale: ["wired-and SCL"]
        ),
        new(
            "[accept.wired-and]\nreason = 'Known.'\nkinds = 'SCL'",
            Code: 1,
            ["error wired-and", "warning open-drain"],
            Stale: ["wired-and SCL"]
        ),
    ];

    /// <summary>For a capture whose low phases last 4 µs.</summary>
    static readonly PolicyRow[] CapturePolicies =
    [
        new("", Code: 1, ["error t-low"], Stale: []),
        new("rules.t-low = 'off'", Code: 0, [], Stale: []),
        new("rules.t-low = 'warning'", Code: 0, ["warning t-low"], Stale: []),
        new("limits.t_low = '4us'", Code: 0, [], Stale: []),
        new("[accept]\nt-low = 'Known.'\nt-high = 'Mended.'", Code: 0, ["accepted t-low"], Stale: ["t-high"]),
    ];

    static readonly BadPolicy[] BadPolicies =
    [
        new("[rules]\nt-lwo = 'off'", ":2: unknown key 't-lwo' in [rules]. Did you mean 't-low'?"),
        new("[rules]\nt-low = 'fatal'", ":2: 't-low' must be \"warning\" or \"error\" or \"off\"."),
        new("[accept]\nt-low = ' '", ":2: 't-low' must be a reason in quotes."),
        new("[accept]\nt-low = true", ":2: 't-low' must be a reason in quotes."),
        new("[accept]\nt-low = { kinds = ['a'] }", ":2: 't-low' needs 'reason'."),
        new("[rules]\nt-low = 'off'\n[accept]\nt-low = 'x'", ":4: t-low is switched off"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. KeptCaseNames.Select(name =>
                Case($"{name} runs first, and finds what the search would not", () => KeptCaseRunsFirst(name))
            ),
            Case("the key 'cases' says where they are, and a broken one stops the run", KeyNamesKeptCases),
            .. TargetPolicies.Select(row => Case($"the policy {Shown(row.Toml)}", () => AppliesToTarget(row))),
            Case("one kind of a fault can be accepted, and the others still fail", OneKindIsAccepted),
            Case("advice can be made an error, and a rule that does not exist cannot", OnlyRealRulesAreRegraded),
            .. CapturePolicies.Select(row =>
                Case($"check with the policy {Shown(row.Toml)}", () => AppliesToCapture(row))
            ),
            .. BadPolicies.Select(bad => Case($"the policy {Shown(bad.Toml)} is refused", () => IsRefused(bad))),
        ];

    static void KeptCaseRunsFirst(string name)
    {
        using var scratch = new Scratch();
        string[] test = ["test", PickyTarget(scratch), "--cases", "1"];
        Equal(SearchOutput.By(scratch, test).Code, 0);

        var path = scratch.Write(name, RareCase);
        var ofOtherRole = scratch.Write("slave.case", "i2c-conform slave case 1\ntransfer\nwrite 50");
        scratch.Write("._rare.case", "\0");
        var found = SearchOutput.By(scratch, test);
        Same(found.Findings, "error result-matches-wire");
        Equal((string?)found.Json["findings"]![0]!["counterexample"]!["file"], path);
        Contains(found.Notes, $"1 saved case ran first. A rule was broken in {path}.");
        Contains(found.Notes, $"another role, mode or feature: {ofOtherRole}");
    }

    static void KeyNamesKeptCases()
    {
        using var scratch = new Scratch();
        scratch.Write("elsewhere/a.case", RareCase);
        scratch.Write("b.case", "i2c-conform case 1\ntransfer\nwrite zz");

        var lookingElsewhere = PickyTarget(scratch, "cases = ['elsewhere']");
        Equal(SearchOutput.By(scratch, "test", lookingElsewhere, "--cases", "1").Code, 1);

        var lookingBesideItself = PickyTarget(scratch);
        Contains(Scratch.Command("test", lookingBesideItself).Errors, "b.case:3:");

        var lookingNowhere = PickyTarget(scratch, "cases = ['nowhere']");
        Contains(Scratch.Command("test", lookingNowhere).Errors, ":1: there is no file or folder");
    }

    static void AppliesToTarget(PolicyRow row)
    {
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Scratch.InRepository("examples/arduino")))
            File.Copy(file, scratch[Path.GetFileName(file)]);
        var target = scratch.Write("t.toml", $"{File.ReadAllText(scratch["faulty.toml"])}\n{row.Toml}");
        HasOutcome(SearchOutput.By(scratch, "test", target, "--cases", "1000"), row);
    }

    static void AppliesToCapture(PolicyRow row)
    {
        using var scratch = new Scratch();
        var capture = scratch.Write("a.vcd", FormatTests.ShortLowVcd);
        string[] check = ["check", capture, "--mode", "standard", "--policy", scratch.Write("p.toml", row.Toml)];
        HasOutcome(SearchOutput.By(scratch, check), row);

        var asText = Scratch.Command([.. check, "--out", scratch["out"]]);
        Equal(asText.Code, row.Code);
    }

    static void HasOutcome(SearchOutput found, PolicyRow expected)
    {
        Equal(found.Code, expected.Code);
        Same(found.Findings, expected.Findings);
        Same(found.Stale, expected.Stale);
    }

    static void OneKindIsAccepted()
    {
        var policy = new Policy().Accept("stretch-honored", "Known.", "STOP lost", "never seen");
        var master = Masters.BuiltIn("impatient-master", new() { Policy = policy });
        var report = Conformance.Test(master, new() { Cases = 1_000 });
        Same(report.Findings.Select(finding => finding.Fails), true, false);
        Same(report.Findings.Select(HasLostStop), false, true);
        Contains(
            TextReport.Render(report),
            "accepted: stretch-honored",
            "Reason     Known.",
            "Kinds      \"STOP lost\"",
            "Stale          stretch-honored of kind \"never seen\"",
            "1 error, 0 warnings and 1 accepted"
        );
    }

    static bool HasLostStop(Finding finding) =>
        finding.Counterexamples.Any(example => example.Violation.Fault.Kind == "STOP lost");

    static void OnlyRealRulesAreRegraded()
    {
        var strict = new Policy().WithSeverity("terminates", Severity.Error);
        var master = Masters.BuiltIn("no-timeout-master", new() { Policy = strict });
        Equal(Conformance.Test(master, new() { Cases = 2 }).Conclusion, Conclusion.Fail);

        var mistyped = new Policy().Off("t-lwo");
        var refusal = Refusal(() => Conformance.Test(Masters.BuiltIn("reference-master", new() { Policy = mistyped })));
        Contains(refusal, "Did you mean 't-low'?");
    }

    static void IsRefused(BadPolicy policy)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("p.toml", policy.Toml);
        Contains(Refusal(() => TargetFile.LoadPolicy(path)), policy.Says);
    }

    static string Shown(string toml) => $"'{toml.Replace('\n', ' ')}'";

    /// <summary>Writes a master that misreports one payload, which no search would come upon.</summary>
    /// <returns>The path of its target file, which begins with the given keys.</returns>
    static string PickyTarget(Scratch scratch, string topLevelKeys = "")
    {
        var source = $$"""
            #include <string.h>
            #define target_transfer sound_transfer
            #include "{{Scratch.InRepository("tests/Fixtures/sharing_master.c")}}"
            #undef target_transfer
            conform_status target_transfer(conform_message *messages, size_t count)
            {
                conform_status status = sound_transfer(messages, count);
                if (messages->address != 0x2A || messages->length != 4)
                    return status;
                return memcmp(messages->data, "\xDE\xAD\xBE\xEF", 4) == 0 ? CONFORM_NACK : status;
            }
            """;
        scratch.Write("m.c", source);
        return scratch.Write("t.toml", $"{topLevelKeys}\n[c]\nsources = ['m.c']");
    }

    /// <summary>A policy, with the exit code, the findings and the stale acceptances that it must give.</summary>
    sealed record PolicyRow(string Toml, int Code, string[] Findings, string[] Stale);

    /// <summary>A wrong policy, and a part of the message that it must get.</summary>
    sealed record BadPolicy(string Toml, string Says);
}
