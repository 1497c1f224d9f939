using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>What must hold of any shrunk case.</summary>
internal static class ShrinkingTests
{
    static readonly string[] Masters =
    [
        "impatient",
        "early-ack-sample",
        "early-restart",
        "early-ack",
        "ignored-nack",
        "stray-pulse",
        "no-restart",
        "always-ok",
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Masters
                .Select(name => $"{name}-master")
                .Concat(["missed-start-slave", "eavesdropping-slave", "late-ack-sample-slave"])
                .Select(model => Case($"{model} keeps its fault, settles and replays", () =>
                    {
                        using var judge = Judge.Of(TargetLoader.Load($"model:{model}"), Specification.BuiltInRules);
                        var failing = new Examiner(judge, new())
                            .RandomCases.Sample(4_000, new Rnd(11), 100)
                            .Select(scenario => Run(judge, scenario))
                            .Where(outcome => outcome.Violations.Count > 0)
                            .Take(8)
                            .ToList();
                        Equal(failing.Count, 8);
                        foreach (
                            var (start, fault) in failing.Select(outcome =>
                                (outcome.Scenario, outcome.Violations[0].Fault)
                            )
                        )
                        {
                            bool Fails(TestCase candidate) => Run(judge, candidate).Find(fault) is not null;
                            var small = judge.Space.Shrink(start, Fails, 5_000).Simplest;
                            Equal(judge.Space.Shrink(small, Fails, 5_000).Simplest, small);
                            Same(Steps(small).Where(step => judge.Objection(step) is null && Fails(step)));
                            Holds(
                                Conformance
                                    .Replay(judge.Target, [CaseFile.Parse(small.ToString())])
                                    .Findings.Any(finding =>
                                        (finding.Rule.Id, finding.Culprit) == (fault.Rule, fault.Culprit)
                                    )
                            );
                        }
                    })),
            .. Masters.Select(name => Case($"no small case of {name}-master is simpler than its counterexample", () =>
                {
                    using var judge = Judge.Of(Targets.Masters.BuiltIn($"{name}-master"), Specification.BuiltInRules);
                    var example = Conformance
                        .Test(judge.Target, new() { Sweep = false, Cases = 1_000 })
                        .Findings[0]
                        .Counterexamples[0];
                    var simpler = Small()
                        .Where(scenario => judge.Space.Order.Compare(scenario, example.Scenario) < 0)
                        .ToList();
                    Holds(simpler.Count > 0);
                    Same(
                        simpler
                            .Where(scenario => Run(judge, scenario).Find(example.Violation.Fault) is not null)
                            .Select(Brief)
                    );
                })),
        ];

    static Engine.Outcome Run(Judge judge, TestCase scenario) => judge.Run(scenario, Patience.Quick, Isolation.Shared);

    /// <summary>The case with any one line, or any one byte of data, taken out.</summary>
    static IEnumerable<TestCase> Steps(TestCase scenario)
    {
        var text = scenario.ToString();
        foreach (
            var part in System
                .Text.RegularExpressions.Regex.Matches(text, @"(?<=\n).*\n")
                .Concat(System.Text.RegularExpressions.Regex.Matches(text, @" [0-9A-F]{2}\b(?<=data.*)"))
        )
            if (Parse(text.Remove(part.Index, part.Length)) is { } step)
                yield return step;

        static TestCase? Parse(string text)
        {
            try
            {
                return CaseFile.Parse(text);
            }
            catch (InputException)
            {
                return null;
            }
        }
    }

    /// <summary>Every transfer of one or two messages of up to two bytes, from a few values, with up to one NACK or stretch in its first.</summary>
    static IEnumerable<Scenario> Small()
    {
        byte[] values = [0x00, 0x01, 0x80];
        ValueList<byte>[] payloads =
        [
            [],
            .. values.Select(value => (ValueList<byte>)[value]),
            .. from first in values from second in values select (ValueList<byte>)[first, second],
        ];
        var plain = payloads
            .Select(data => Message.Write(0x08, data))
            .Concat(payloads.Skip(1).Select(data => Message.Read(0x08, data)))
            .ToList();
        var disturbed =
            from message in plain.Where(message => message.Data.Count < 2)
            from variant in Enumerable
                .Range(0, message.Direction == Direction.Write ? message.Data.Count + 1 : 1)
                .Select(index => message.Nacked(index))
                .Concat(
                    from slot in Enumerable.Range(0, message.Clocks).Select(clock => new Slot(clock)).Append(Slot.End)
                    from length in (long[])[1, 249, 250, 1_000, 4_679, 4_680, 20_000]
                    from isLate in (bool[])[false, true]
                    select message.Stretched(slot, Time.Ns(length), isLate)
                )
            select variant;
        return plain
            .Concat(disturbed)
            .Select(message => Scenario.Of(message))
            .Concat(from first in plain from second in plain select Scenario.Of(first, second));
    }
}
