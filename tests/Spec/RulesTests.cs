namespace I2cConformance.Tests;

/// <summary>For every rule but those of the timing table, a trace that keeps it and one that breaks it and no other.</summary>
internal static class RulesTests
{
    static readonly Request Probe = new(0x50, Direction.Write, []);

    static Wave Addressed => new Wave().Start().Write(0xA0);

    static Wave Probed => Addressed.Stop();

    /// <summary>The slave holds SCL in the first clock of a data byte, and the master has just let go.</summary>
    static Wave Held => Addressed.Scl(false, Wave.Slave).Rise();

    static Wave Reading(int value, bool acked) => new Wave().Start().Write(0xA1).Read(value, acked).Stop();

    static (string Rule, string How, Trace Keeps, Trace Breaks)[] Pairs =>
        [
            ("sda-stable", "STOP after one bit", Probed.Trace, Addressed.Bits(1, 1).Stop().Trace),
            (
                "sda-stable",
                "START after seven bits",
                Addressed.Restart().Write(0xA0).Stop().Trace,
                Addressed.Bits(0, 7).Restart().Write(0xA0).Stop().Trace
            ),
            (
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
            ("ack-ninth-clock", "STOP after eight bits", Probed.Trace, new Wave().Start().Bits(0xA0).Stop().Trace),
            (
                "ack-ninth-clock",
                "the master keeps SDA",
                Probed.Trace,
                new Wave().Start().Bits(0xA0).Clock(master: false).Stop().Trace
            ),
            ("stretch-honored", "runt", Resumed(Time.Us(4)), Resumed(Time.Us(4) - new Time(1))),
            (
                "stretch-honored",
                "goes on",
                Held.Wait(Time.Ms(30)).Asked(Status.Timeout, Probe),
                Held.Wait(Time.Us(10)).Scl(false).Scl(true, Wave.Slave).Stop().Asked(Status.Ok, Probe)
            ),
            ("nack-last-read", "ACK then STOP", Reading(0x12, acked: false).Trace, Reading(0x12, acked: true).Trace),
            ("void-message", "START then STOP", Probed.Trace, new Wave().Start().Stop().Trace),
            ("bus-released", "no STOP", Probed.Asked(Status.Ok, Probe), Addressed.Rise().Asked(Status.Ok, Probe)),
            (
                "bus-released",
                "SDA low after a time-out",
                Held.Wait(Time.Ms(30)).Asked(Status.Timeout, Probe),
                Addressed.Scl(false, Wave.Slave).Rise(master: false).Wait(Time.Ms(30)).Asked(Status.Timeout, Probe)
            ),
            (
                "stop-after-nack",
                "data after a NACK",
                new Wave().Start().Write(0xA0, acked: false).Stop().Trace,
                new Wave().Start().Write(0xA0, acked: false).Write(0, acked: false).Stop().Trace
            ),
            ("open-drain", "high unopposed", Probed.Trace, Probed.Set(Wave.Master, Line.Scl, Level.High).Trace),
            (
                "wire-matches-request",
                "another address",
                Probed.Asked(Status.Ok, Probe),
                Probed.Asked(Status.Ok, Probe with { Address = 0x51 })
            ),
            (
                "wire-matches-request",
                "another byte",
                Addressed.Write(7).Stop().Asked(Status.Ok, Probe with { Data = [7] }),
                Addressed.Write(7).Stop().Asked(Status.Ok, Probe with { Data = [6] })
            ),
            (
                "wire-matches-request",
                "STOP for repeated START",
                Addressed.Restart().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe),
                Probed.Start().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe)
            ),
            ("result-matches-wire", "NACK for ACK", Probed.Asked(Status.Ok, Probe), Probed.Asked(Status.Nack, Probe)),
            (
                "result-matches-wire",
                "success for NACK",
                new Wave().Start().Write(0xA0, acked: false).Stop().Asked(Status.Error, Probe),
                new Wave().Start().Write(0xA0, acked: false).Stop().Asked(Status.Ok, Probe)
            ),
            (
                "result-matches-wire",
                "another byte",
                Reading(0x12, acked: false).Asked(Status.Ok, new Request(0x50, Direction.Read, [0x12])),
                Reading(0x12, acked: false).Asked(Status.Ok, new Request(0x50, Direction.Read, [0x13]))
            ),
            ("terminates", "hang", Probed.Asked(Status.Ok, Probe), Addressed.Asked(new Ending.Hung("spun"), Probe)),
            ("port-bits", "another pin changed", OnPort(""), OnPort("changed bit 0")),
            (
                "no-crash",
                "crash",
                Probed.Asked(Status.Ok, Probe),
                Addressed.Asked(new Ending.Crashed("exit", "exited"), Probe)
            ),
        ];

    public static IEnumerable<Test> All() =>
        [
            .. Pairs.Select(pair =>
                Case($"{pair.Rule}, {pair.How}", () =>
                    KeptAndBroken(Specification.Of(Mode.Standard), pair.Rule, pair.Keeps, pair.Breaks)
                )
            ),
            Case("every rule has such a pair", () =>
                Same(
                    Pairs
                        .Select(pair => pair.Rule)
                        .Concat(TimingTests.Rules)
                        .Concat(SlaveRulesTests.Rules)
                        .Concat(FeatureRulesTests.Rules)
                        .Distinct()
                        .Order(),
                    Specification.BuiltInRules.Select(rule => rule.Id).Order()
                )
            ),
            Case("a violation says who, where and by how much", () =>
            {
                var wave = Addressed
                    .Write(0)
                    .Bits(0, 2)
                    .Rise()
                    .Wait(Time.Ns(3_900))
                    .Scl(false)
                    .Bits(0, 5)
                    .Clock(slave: false)
                    .Stop();
                var violation = Specification.Of(Mode.Standard).Check(wave.Trace).Violations.Single().First;
                Equal(
                    (violation.Rule.Id, violation.Rule.Section, violation.Fault.Culprit),
                    ("t-high", "UM10204 6.1", Role.Master)
                );
                Equal(violation.Place.ToString(), "data byte 2, bit 5");
                Equal(violation.From, Time.Us(20 + 10 + 20 * 20 + 10));
                Equal(violation.Message, "SCL was high for 3.9 µs; at least 4 µs is required.");
            }),
            Case("a slave that moves SDA with SCL high is the culprit, and no fault of the master", () =>
            {
                var trace = Addressed.Bits(7, 3).Rise().Wait(Time.Us(5)).Sda(false, Wave.Slave).Trace;
                Same(
                    Specification
                        .Of(Mode.Standard)
                        .Check(trace)
                        .Violations.Select(group => (group.First.Rule.Id, group.First.Fault.Culprit)),
                    ("sda-stable", Role.Slave)
                );
                Equal(Specification.Of(Mode.Standard).Check(trace, only: Role.Master).Violations.Count, 0);
            }),
            Case("waiting for ever on a held clock is only a warning", () =>
                Same(
                    Specification
                        .Of(Mode.Standard)
                        .Check(Held.Wait(Time.Seconds(9)).Asked(new Ending.Hung("waited"), Probe))
                        .Violations.Select(group => (group.First.Rule.Id, group.First.Fault.Severity)),
                    ("terminates", Severity.Warning)
                )
            ),
            Case("a user's rule is judged like any other", () =>
            {
                var rule = Rule.Error("no-0x50", "board", "Nothing is at 0x50.")
                    .ForEvery<Segment>(segment =>
                        segment.Address == 0x50 ? Verdict.Broken("It was addressed.") : Verdict.Held
                    );
                KeptAndBroken(
                    Specification.Of(Mode.Standard).With(rule),
                    rule.Id,
                    new Wave().Start().Write(0xA2).Stop().Trace,
                    Probed.Trace
                );
            }),
            Case("notation", () =>
                Same(
                    Notation.Transactions(
                        new Wave()
                            .Start()
                            .Write(0xD0)
                            .Write(0x0E)
                            .Restart()
                            .Write(0xD1)
                            .Read(0x1F, acked: false)
                            .Stop()
                            .Start()
                            .Write(0xA0)
                            .Bits(5, 3)
                            .Lines
                    ),
                    "S 68W A 0E A Sr 68R A 1F N P",
                    "S 50W A b101"
                )
            ),
        ];

    public static void KeptAndBroken(Specification specification, string rule, Trace keeps, Trace breaks)
    {
        var kept = specification.Check(keeps);
        Same(kept.Violations.Select(group => group.First.Message));
        Equal(
            kept.Tallies[specification.Rules.Select(known => known.Id).ToList().IndexOf(rule)].Standing,
            Standing.Held
        );
        Same(specification.Check(breaks).Violations.Select(group => group.First.Rule.Id).Distinct(), rule);
    }

    static Trace OnPort(string change) =>
        Probed.Trace with
        {
            Calls = [Probed.Asked(Status.Ok, Probe).Calls[0] with { PortChange = change }],
        };

    static Trace Resumed(Time high) =>
        Held.Wait(Time.Us(50)).Scl(true, Wave.Slave).Wait(high).Scl(false).Bits(0, 7).Clock(slave: false).Stop().Trace;
}
