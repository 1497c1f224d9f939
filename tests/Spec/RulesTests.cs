using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>For each basic rule of a master, a trace that keeps it and one that breaks it and no other.</summary>
internal static class RulesTests
{
    public static IEnumerable<Test> All() =>
        [
            .. CaseForEach(Pairs, pair => pair.Name, IsKeptAndBroken),
            Case("every rule has such a pair", EveryRuleHasAPair),
        ];

    static Wave Probed => Addressed.Stop();

    static RulePair[] Pairs =>
        [
            new("sda-stable", "STOP after one bit", Probed.Trace, Addressed.Bits(1, 1).Stop().Trace),
            new(
                "sda-stable",
                "START after seven bits",
                Addressed.Restart().Write(0xA0).Stop().Trace,
                Addressed.Bits(0, 7).Restart().Write(0xA0).Stop().Trace
            ),
            new(
                "wired-and",
                "high against an ACK",
                new Wave().Start().Bits(0xA0).Sda(false, Wave.Slave).Clock(slave: false).Stop().Trace,
                new Wave()
                    .Start()
                    .Bits(0xA0)
                    .Sda(false, Wave.Slave)
                    .Set(Wave.Master, Line.Sda, Level.High)
                    .Clock(slave: false)
                    .Stop()
                    .Trace
            ),
            new("ack-ninth-clock", "STOP after eight bits", Probed.Trace, new Wave().Start().Bits(0xA0).Stop().Trace),
            new(
                "ack-ninth-clock",
                "the master keeps SDA",
                Probed.Trace,
                new Wave().Start().Bits(0xA0).Clock(master: false).Stop().Trace
            ),
            new("stretch-honored", "runt", Resumed(Time.Us(4)), Resumed(Time.Us(4) - new Time(1))),
            new(
                "stretch-honored",
                "goes on",
                Held.Wait(Time.Ms(30)).AsCall(Status.Timeout, Probe),
                Held.Wait(Time.Us(10)).Scl(false).Scl(true, Wave.Slave).Stop().AsCall(Status.Ok, Probe)
            ),
            new(
                "nack-last-read",
                "ACK then STOP",
                OneByteRead(0x12, acked: false).Trace,
                OneByteRead(0x12, acked: true).Trace
            ),
            new("void-message", "START then STOP", Probed.Trace, new Wave().Start().Stop().Trace),
            new("bus-released", "no STOP", Probed.AsCall(Status.Ok, Probe), Addressed.Rise().AsCall(Status.Ok, Probe)),
            new(
                "bus-released",
                "SDA low after a time-out",
                Held.Wait(Time.Ms(30)).AsCall(Status.Timeout, Probe),
                Addressed.Scl(false, Wave.Slave).Rise(master: false).Wait(Time.Ms(30)).AsCall(Status.Timeout, Probe)
            ),
            new(
                "stop-after-nack",
                "data after a NACK",
                new Wave().Start().Write(0xA0, acked: false).Stop().Trace,
                new Wave().Start().Write(0xA0, acked: false).Write(0, acked: false).Stop().Trace
            ),
            new("open-drain", "high unopposed", Probed.Trace, Probed.Set(Wave.Master, Line.Scl, Level.High).Trace),
            new(
                "wire-matches-request",
                "another address",
                Probed.AsCall(Status.Ok, Probe),
                Probed.AsCall(Status.Ok, Probe with { Address = 0x51 })
            ),
            new(
                "wire-matches-request",
                "another byte",
                Addressed.Write(7).Stop().AsCall(Status.Ok, Probe with { Data = [7] }),
                Addressed.Write(7).Stop().AsCall(Status.Ok, Probe with { Data = [6] })
            ),
            new(
                "wire-matches-request",
                "STOP for repeated START",
                Addressed.Restart().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe),
                Probed.Start().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe)
            ),
            new(
                "result-matches-wire",
                "NACK for ACK",
                Probed.AsCall(Status.Ok, Probe),
                Probed.AsCall(Status.Nack, Probe)
            ),
            new(
                "result-matches-wire",
                "success for NACK",
                new Wave().Start().Write(0xA0, acked: false).Stop().AsCall(Status.Error, Probe),
                new Wave().Start().Write(0xA0, acked: false).Stop().AsCall(Status.Ok, Probe)
            ),
            new(
                "result-matches-wire",
                "another byte",
                OneByteRead(0x12, acked: false).AsCall(Status.Ok, new Request(0x50, Direction.Read, [0x12])),
                OneByteRead(0x12, acked: false).AsCall(Status.Ok, new Request(0x50, Direction.Read, [0x13]))
            ),
            new(
                "terminates",
                "hang",
                Probed.AsCall(Status.Ok, Probe),
                Addressed.AsCall(new Ending.Hung("spun"), Probe)
            ),
            new("port-bits", "another pin changed", OnPort(NoFindings), OnPort("changed bit 0")),
            new(
                "no-crash",
                "crash",
                Probed.AsCall(Status.Ok, Probe),
                Addressed.AsCall(new Ending.Crashed("exit", "exited"), Probe)
            ),
        ];

    static void IsKeptAndBroken(RulePair pair) =>
        RulePair.KeptAndBroken(StandardModeWith(pair.Profile), pair.Rule, pair.Keeps, pair.Breaks);

    static void EveryRuleHasAPair()
    {
        var builtIn = Specification.BuiltInRules.Select(rule => rule.Id).ToList();
        string[] covered =
        [
            .. Pairs.Select(pair => pair.Rule),
            .. TimingTests.CoveredRules,
            .. SlaveRulesTests.CoveredRules,
            .. FeatureRulesTests.CoveredRules,
        ];

        var lacking = string.Join(", ", builtIn.Except(covered));
        Holds(
            lacking is "",
            $"""
            No pair of traces tests the rule: {lacking}
            Every rule needs one trace that keeps it, and one that breaks it and no other rule. Add the row
                new("the-rule-id", "what goes wrong", traceThatKeepsIt, traceThatBreaksIt)
            to the table Pairs in one of these files:
                tests/Spec/RulesTests.cs         for a rule of every master
                tests/Spec/SlaveRulesTests.cs    for a rule of a slave
                tests/Spec/FeatureRulesTests.cs  for a rule of an optional feature, or of SMBus
            A limit of the timing table goes in tests/Spec/TimingTests.cs. To write a trace, see tests/Support/Wave.cs
            """
        );

        var unknown = string.Join(", ", covered.Except(builtIn));
        Holds(unknown is "", $"A pair tests a rule that src/Spec/Rules/RuleGroups.cs does not list: {unknown}");
    }

    static Wave OneByteRead(int value, bool acked) => AddressedToRead.Read(value, acked).Stop();

    /// <summary>A probe, in which the master did this to the other pins of its port.</summary>
    static Trace OnPort(string change)
    {
        var trace = Probed.AsCall(Status.Ok, Probe);
        return trace with { Calls = [trace.Calls[0] with { PortChange = change }] };
    }

    /// <summary>After a stretch, the master leaves SCL high for this long and finishes its byte.</summary>
    static Trace Resumed(Time high)
    {
        var wave = Held.Wait(Time.Us(50)).Scl(true, Wave.Slave).Wait(high).Scl(false);
        return wave.Bits(0, 7).Clock(slave: false).Stop().Trace;
    }
}
