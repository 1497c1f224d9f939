using System.Text.Json;

namespace I2cConformance.Tests;

/// <summary>
/// Users have written these kinds under <c>[accept]</c>, and have saved these cases. Version 0.1.0 gave them all for
/// the seeded faults, so the file is never written again.
/// </summary>
internal static class ReleasedKindsTests
{
    sealed record Row(string Target, string Rule, string Kind, string Case);

    public static IEnumerable<Test> All() =>
        CaseForEach(Rows(), row => $"{row.Rule}: {row.Kind}", ReplaysWithTheSameKind);

    static Row[] Rows()
    {
        var json = File.ReadAllText(Scratch.InRepository("tests/Engine/released-kinds.json"));
        return JsonSerializer.Deserialize<Row[]>(json, JsonSerializerOptions.Web)!;
    }

    static void ReplaysWithTheSameKind(Row row)
    {
        var report = Conformance.Replay(TargetLoader.Load(row.Target), [CaseFile.Parse(row.Case)]);
        var faults =
            from finding in report.Findings
            from counterexample in finding.Counterexamples
            select counterexample.Violation.Fault;
        var acceptance = new Acceptance(row.Rule, "It is known.", [row.Kind]);
        Holds(faults.Any(acceptance.Covers));
    }
}
