using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>What cannot be decided from the two lines alone, above all when they were sampled coarsely.</summary>
internal static class BareLinesTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("bare lines cannot show who drove them", DriversAreUnknown),
            Case("a coarse trace is not held to the address rules", CoarseAddressesAreNotJudged),
            Case("a void message is only a warning if the supply would explain it", SupplyExplainsVoidMessage),
            Case("what too few samples could have made is undecidable", TooFewSamplesAreUndecidable),
            Case(
                "a coarse trace is in doubt where a phase, or a START between bytes, may have been missed",
                CloseEdgesRaiseDoubt
            ),
        ];

    static void DriversAreUnknown()
    {
        var assessment = StandardMode.Check(Addressed.Stop().BareLines);
        var ids = Specification.BuiltInRules.Select(rule => rule.Id);
        Same(
            ids.Where(id => assessment.TallyOf(id).Standing == Standing.Undecidable),
            "wired-and",
            "ack-ninth-clock",
            "stretch-honored",
            "open-drain"
        );
    }

    static void CoarseAddressesAreNotJudged()
    {
        var reserved = new Wave().Start().Write(0x06).Stop();
        Equal(Faults(reserved, Time.Ns(4_700), RuleGroups.Addresses), "reserved-address 1");
        Equal(Faults(reserved, Time.Ns(4_701), RuleGroups.Addresses), NoFindings);
    }

    static void SupplyExplainsVoidMessage()
    {
        var checker = new Checker(StandardMode, null);
        var wave = new Wave().Start().Stop().Start().Write(0xA0).Stop();
        foreach (var segment in Decoding.Elements(wave.BareLines).OfType<Segment>())
            checker.Judge(segment with { MayBeSupply = true });

        var group = checker.Result().Violations.Single();
        Equal(group.First.Rule.Id, "void-message");
        Equal(group.First.Fault.Severity, Severity.Warning);
        Equal(group.Count, 1);
    }

    static void TooFewSamplesAreUndecidable()
    {
        Equal(FramingFaults(CutShort(high: Time.Ns(2_001)), resolution: Time.Ns(2_001)), NoFindings);
        Equal(FramingFaults(CutShort(high: Time.Ns(2_000)), resolution: Time.Ns(2_000)), "sda-stable 1");
        Equal(FramingFaults(CutShort(high: Time.Ns(2_002)), resolution: Time.Ns(2_001)), "sda-stable 1");

        var hiddenStart = BothLinesFall(Addressed).Stop();
        Equal(FramingFaults(hiddenStart, resolution: Time.Ns(2_001)), NoFindings);
        Equal(FramingFaults(hiddenStart, resolution: Time.Zero), "sda-stable 1");

        var voidMessage = new Wave().Start().Stop();
        Equal(FramingFaults(voidMessage, resolution: Time.Ns(4_701)), NoFindings);
        Equal(FramingFaults(voidMessage, resolution: Time.Ns(4_700)), "void-message 1");
    }

    static void CloseEdgesRaiseDoubt()
    {
        var microsecond = Time.Us(1);
        var picosecond = new Time(1);
        var shortLow = new Wave { Low = microsecond };
        var shortestLow = new Wave { Low = picosecond, Hold = Time.Zero };
        Holds(HasCloseEdges(shortLow.Start().Clock(), microsecond));
        Holds(HasCloseEdges(shortestLow.Start().Clock(), picosecond));
        Holds(HasCloseEdges(BothLinesFall(Addressed), microsecond));

        Holds(!Segments(Addressed.Restart().Clock(), microsecond).Any(segment => segment.HasCloseEdges));
        Holds(!HasCloseEdges(Addressed, microsecond));
        Holds(!HasCloseEdges(Addressed.Clock(), microsecond));
        Holds(!HasCloseEdges(Addressed.Clock(master: false), microsecond));
        Holds(!HasCloseEdges(BothLinesFall(new Wave().Start()), microsecond));
        Holds(!HasCloseEdges(BothLinesFall(Addressed).Clock(), microsecond));
        Holds(!HasCloseEdges(BothLinesFall(Addressed.Clock()), microsecond));
    }

    static bool HasCloseEdges(Wave wave, Time resolution) => Segments(wave, resolution).Single().HasCloseEdges;

    /// <summary>Ends the wave with a STOP, and decodes its lines.</summary>
    static IEnumerable<Segment> Segments(Wave wave, Time resolution) =>
        Decoding.Elements(wave.Stop().BareLines with { Resolution = resolution }).OfType<Segment>();

    /// <summary>SDA and SCL fall in one sample, which may be a bit or a repeated START.</summary>
    static Wave BothLinesFall(Wave wave) => wave.Rise().Wait(PhaseTime).Sda(false).Scl(false);

    /// <summary>A STOP after three bits of a data byte.</summary>
    static Wave CutShort(Time high)
    {
        var wave = new Wave { High = high };
        return wave.Start().Write(0xA0).Bits(0, 3).Stop();
    }

    static string FramingFaults(Wave wave, Time resolution) =>
        Faults(wave, resolution, [.. RuleGroups.Founding, .. RuleGroups.Framing]);

    static string Faults(Wave wave, Time resolution, ValueList<Rule> rules)
    {
        var specification = new Specification(Limits.Of(Mode.Standard), rules);
        return specification.Check(wave.BareLines with { Resolution = resolution }).CountedFaults();
    }
}
