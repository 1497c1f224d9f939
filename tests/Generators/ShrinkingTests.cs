using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>What must hold of any shrunk case.</summary>
internal static class ShrinkingTests
{
    const int MaxRuns = 5_000;

    const int FailingCasesPerModel = 8;

    static readonly string[] FaultyMasters =
    [
        "impatient-master",
        "early-ack-sample-master",
        "early-restart-master",
        "early-ack-master",
        "ignored-nack-master",
        "stray-pulse-master",
        "no-restart-master",
        "always-ok-master",
    ];

    static readonly string[] FaultySlaves = ["missed-start-slave", "eavesdropping-slave", "late-ack-sample-slave"];

    public static IEnumerable<Test> All()
    {
        foreach (var model in FaultyMasters.Concat(FaultySlaves))
            yield return Case($"{model} keeps its fault, settles and replays", () => FailingCasesShrinkWell(model));
        foreach (var model in FaultyMasters)
            yield return Case($"no small case of {model} is simpler than its counterexample", () => IsMinimal(model));
    }

    static void FailingCasesShrinkWell(string model)
    {
        using var judge = Judge.Of(TargetLoader.Load($"model:{model}"), Specification.BuiltInRules);
        var failing = CaseSequence
            .RandomCases(judge.Space, new())
            .Sample(4_000, new Rnd(11), 100)
            .Select(testCase => Run(judge, testCase))
            .Where(outcome => outcome.Violations.Count > 0)
            .Take(FailingCasesPerModel)
            .ToList();
        Equal(failing.Count, FailingCasesPerModel);
        foreach (var outcome in failing)
            ShrinksWell(judge, outcome.Case, outcome.Violations[0].Fault);
    }

    /// <summary>Shrinking again changes nothing, no single deletion still fails, and the saved case replays.</summary>
    static void ShrinksWell(Judge judge, TestCase failing, Fault fault)
    {
        bool Fails(TestCase candidate) => Run(judge, candidate).Find(fault) is not null;

        var shrunk = judge.Space.Shrink(failing, Fails, MaxRuns).Simplest;
        Equal(judge.Space.Shrink(shrunk, Fails, MaxRuns).Simplest, shrunk);
        Same(SingleDeletions(shrunk).Where(smaller => judge.Objection(smaller) is null && Fails(smaller)), []);

        var replayed = Conformance.Replay(judge.Target, [CaseFile.Parse(shrunk.ToString())]);
        Holds(replayed.Findings.Any(finding => finding.Rule.Id == fault.Rule && finding.Culprit == fault.Culprit));
    }

    static void IsMinimal(string model)
    {
        using var judge = Judge.Of(Masters.BuiltIn(model), Specification.BuiltInRules);
        var report = Conformance.Test(judge.Target, new() { Sweep = false, Cases = 1_000 });
        var example = report.Findings[0].Counterexamples[0];
        var simpler = SmallScenarios().Where(small => judge.Space.Order.Compare(small, example.Scenario) < 0).ToList();

        Holds(simpler.Count > 0);
        Same(simpler.Where(small => Run(judge, small).Find(example.Violation.Fault) is not null).Select(OneLine), []);
    }

    static Engine.Outcome Run(Judge judge, TestCase testCase) => judge.Run(testCase, Patience.Quick, Isolation.Shared);

    /// <summary>The case with any one line, or any one byte of data, taken out of its file.</summary>
    static IEnumerable<TestCase> SingleDeletions(TestCase testCase)
    {
        var text = testCase.ToString();
        var lines = Regex.Matches(text, @"(?<=\n).*\n");
        var dataBytes = Regex.Matches(text, @" [0-9A-F]{2}\b(?<=data.*)");
        return lines
            .Concat(dataBytes)
            .Select(match => ParseOrNull(text.Remove(match.Index, match.Length)))
            .OfType<TestCase>();
    }

    static TestCase? ParseOrNull(string text)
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

    /// <summary>Every transfer of one or two small messages, and every shorter message with one disturbance.</summary>
    static IEnumerable<Scenario> SmallScenarios()
    {
        var plain = SmallMessages();
        var disturbed = plain.Where(message => message.Data.Count < 2).SelectMany(WithOneDisturbance);
        var singles = plain.Concat(disturbed).Select(message => Scenario.Of(message));
        var pairs = from first in plain from second in plain select Scenario.Of(first, second);
        return singles.Concat(pairs);
    }

    /// <summary>Every write and read of up to two bytes, from a few values.</summary>
    static List<Message> SmallMessages()
    {
        byte[] values = [0x00, 0x01, 0x80];
        ValueList<byte>[] payloads =
        [
            .. from value in values select ValueList.Create([value]),
            .. from first in values from second in values select ValueList.Create([first, second]),
        ];
        return
        [
            Message.Write(0x08),
            .. payloads.Select(data => Message.Write(0x08, data)),
            .. payloads.Select(data => Message.Read(0x08, data)),
        ];
    }

    static IEnumerable<Message> WithOneDisturbance(Message message)
    {
        var refusableBytes = message.Direction == Direction.Write ? message.Data.Count + 1 : 1;
        var nacked = Enumerable.Range(0, refusableBytes).Select(index => message.Nacked(index));
        int[] stretchNanoseconds = [1, 249, 250, 1_000, 4_679, 4_680, 20_000];
        bool[] falseAndTrue = [false, true];
        var stretched =
            from slot in Enumerable.Range(0, message.Clocks).Select(clock => new Slot(clock)).Append(Slot.End)
            from nanoseconds in stretchNanoseconds
            from lateData in falseAndTrue
            select message.Stretched(slot, Time.Ns(nanoseconds), lateData);
        return nacked.Concat(stretched);
    }
}
