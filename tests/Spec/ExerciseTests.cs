using static I2cConformance.Tests.FeatureWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>A rule is exercised once for each thing that it is about, and by nothing else.</summary>
internal static class ExerciseTests
{
    /// <summary>Traffic with a special first byte, and how often each address rule holds in it.</summary>
    sealed record AddressRow(Wave Wave, string Held)
    {
        public string Name => $"by {string.Concat(Notation.Transactions(Wave.BareLines))}";
    }

    /// <summary>These are exercised by single edges, whose number depends on the data.</summary>
    static readonly string[] EdgeRules = ["t-su-dat", "t-hd-dat", "t-vd", "wired-and", "open-drain"];

    public static IEnumerable<Test> All() =>
        [
            Case("by a master's register read", ByMaster),
            Case("by a slave's part in it", BySlave),
            Case("by SMBus and its packet error code", BySmbus),
            .. CaseForEach(AddressRows, row => row.Name, BySpecialAddress),
            Case(
                "a report lists the rules of optional features only if they came up",
                OptionalRulesAreListedIfExercised
            ),
        ];

    /// <summary>36 pulses in two messages.</summary>
    static Wave RegisterRead =>
        new Wave().Start().Write(0xA0).Write(0xFF).Restart().Write(0xA1).Read(0xFF, acked: false).Stop();

    static IEnumerable<Rule> AllButEdgeRules => Specification.BuiltInRules.Where(rule => !EdgeRules.Contains(rule.Id));

    static AddressRow[] AddressRows =>
        [
            new(new Wave().Start().Write(0x00).Write(0x06).Stop(), "general-call 1"),
            new(new Wave().Start().Write(0x00).Stop(), ""),
            new(
                new Wave().Start().Write(0x01, acked: false).Restart().Write(0xA0).Stop(),
                "reserved-address 1, reserved-ack 1"
            ),
            new(new Wave().Start().Write(0x01, acked: false).Stop(), "reserved-address 1"),
            new(new Wave().Start().Write(0x08, acked: false).Stop(), "reserved-address 1"),
            new(
                new Wave().Start().Write(0x08, acked: false).Restart().Write(0xA0).Stop(),
                "reserved-address 1, reserved-ack 1, hs-entry 1"
            ),
            new(TenBitRead, "ten-bit 2"),
            new(DeviceIdThatWraps(), "device-id 1"),
            new(
                new Wave().Start().Write(0xF8).Write(0xA0, acked: false).Restart().Write(0xF9, acked: false).Stop(),
                ""
            ),
        ];

    static void ByMaster()
    {
        var setPointer = new Request(0x50, Direction.Write, [0xFF]);
        var fetch = new Request(0x50, Direction.Read, [0xFF]);
        var assessment = StandardMode.Check(RegisterRead.AsCall(Status.Ok, setPointer, fetch), Role.Master);
        Equal(
            TimesHeld(assessment, AllButEdgeRules),
            "sda-stable 2, ack-ninth-clock 4, nack-last-read 1, void-message 2, bus-released 1, stop-after-nack 1, "
                + "f-scl 34, t-low 38, t-high 36, t-hd-sta 2, t-su-sta 1, t-su-sto 1, "
                + "wire-matches-request 1, result-matches-wire 1, terminates 1, no-crash 1"
        );
    }

    static void BySlave()
    {
        var oracle = new ModelOracle(new RegisterFile());
        var assessment = StandardMode.CheckSlave(RegisterRead.Trace, oracle, DisturbanceKind.Start);
        Equal(
            TimesHeld(assessment, AllButEdgeRules),
            "sda-stable 40, ack-ninth-clock 10, bus-released 1, terminates 1, no-crash 1, "
                + "address-match 2, start-resets 1, slave-quiet 20, matches-model 2"
        );
    }

    static void BySmbus()
    {
        var assessment = StandardModeWith(Profile.Smbus | Profile.Pec).Check(WordRead(code: 0x30, SmbusWave()));
        Contains(TimesHeld(assessment, Specification.BuiltInRules), "smbus-timeout 6, smbus-extend 6, smbus-pec 1");
    }

    static void BySpecialAddress(AddressRow row) =>
        Equal(TimesHeld(StandardMode.Check(row.Wave.BareLines), RuleGroups.Addresses), row.Held);

    static void OptionalRulesAreListedIfExercised()
    {
        static bool IsListed(Rule rule, int timesHeld) =>
            new RuleResult(rule, new Tally(timesHeld, Violated: 0, Undecidable: 0)).IsWorthListing;

        var optional = Specification.BuiltInRules.Where(rule =>
            !IsListed(rule, timesHeld: 0) && IsListed(rule, timesHeld: 1)
        );
        Same(
            optional.Select(rule => rule.Id),
            "port-bits",
            "start-when-free",
            "clock-sync",
            "arbitration",
            "reserved-address",
            "reserved-ack",
            "general-call",
            "ten-bit",
            "device-id",
            "hs-entry",
            "bus-clear",
            "smbus-timeout",
            "smbus-extend",
            "smbus-pec"
        );
    }

    /// <summary>The three bytes of a device ID, and the first two again.</summary>
    static Wave DeviceIdThatWraps()
    {
        var wave = new Wave().Start().Write(0xF8).Write(0xA0).Restart().Write(0xF9);
        wave.Read(1, acked: true).Read(2, acked: true).Read(3, acked: true);
        return wave.Read(1, acked: true).Read(2, acked: false).Stop();
    }

    /// <summary>Each of these rules that held, and how often. It fails if any rule at all was broken.</summary>
    static string TimesHeld(Assessment assessment, IEnumerable<Rule> rules)
    {
        HasNoViolations(assessment);
        var exercised = rules.Select(rule => rule.Id).Where(id => assessment.TallyOf(id).Held > 0);
        return string.Join(", ", exercised.Select(id => $"{id} {assessment.TallyOf(id).Held}"));
    }
}
