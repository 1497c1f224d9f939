using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>Where High-speed mode's own limits apply, with the values of UM10204's table for 100 pF.</summary>
internal static class HighSpeedTests
{
    const int MasterCode = 0x09;

    /// <summary>An edge of a High-speed message, its limit in nanoseconds, and how a violation's words begin.</summary>
    sealed record Edge(Line Line, bool IsRising, int Clock, int Limit, string Words);

    public static IEnumerable<Test> All() =>
        [
            .. CaseForEach(Edges, edge => $"{edge.Words} in clock {edge.Clock}", EdgeHasItsLimit),
            Case(
                "the master code is a Fast-mode byte, and all after the repeated START is High-speed",
                BeginsAtRepeatedStart
            ),
            Case("a clock that was legal at High speed is too fast after the STOP", EndsAtStop),
            Case("a master code at High speed is too fast", MasterCodeIsNotHighSpeed),
            Case("a hold time that was legal in the master code is too long at High speed", HoldTimeIsJudgedAgain),
        ];

    static Specification HighSpeedMode => Specification.Of(Mode.HighSpeed);

    static Edge[] Edges =>
        [
            new(Line.Scl, IsRising: true, Clock: 1, Limit: 40, "SCL rose"),
            new(Line.Scl, IsRising: true, Clock: 8, Limit: 40, "SCL rose"),
            new(Line.Scl, IsRising: true, Clock: 9, Limit: 80, "SCL rose"),
            new(Line.Scl, IsRising: true, Clock: 10, Limit: 40, "SCL rose"),
            new(Line.Scl, IsRising: false, Clock: 3, Limit: 40, "SCL fell"),
            new(Line.Sda, IsRising: true, Clock: 2, Limit: 80, "SDA rose"),
            new(Line.Sda, IsRising: false, Clock: 3, Limit: 80, "SDA fell"),
        ];

    static void EdgeHasItsLimit(Edge edge)
    {
        HasNoViolations(JudgeEdge(edge, Time.Ns(edge.Limit)));
        var tooSlow = JudgeEdge(edge, Time.Ns(edge.Limit + 1));
        Equal(tooSlow.Summary(first => first.Message[..edge.Words.Length]), edge.Words);
    }

    static Assessment JudgeEdge(Edge edge, Time duration)
    {
        var transition = new Transition(edge.Line, edge.IsRising, new Ramp(Time.Zero, duration))
        {
            Place = new(Transfer: 1, Message: 2, edge.Clock, Stage.Bit),
            By = Role.Unknown,
            IsHighSpeed = true,
        };
        var checker = new Checker(HighSpeedMode, null);
        checker.Judge(transition);
        return checker.Result();
    }

    static void BeginsAtRepeatedStart()
    {
        var elements = Decoding.Elements(HighSpeedProbe().Trace).Where(element => element is not LineRelease);
        Same(
            elements.Select(element => (element.Place.Message, element.IsHighSpeed)).Distinct(),
            (Message: 1, IsHighSpeed: false),
            (Message: 2, IsHighSpeed: true)
        );
    }

    static void EndsAtStop()
    {
        var trace = HighSpeedProbe().Start().AtHighSpeed().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe);
        var shortHighs = ShortHighs(trace);
        Equal(shortHighs.First.Place.Message, 1);
        Equal(shortHighs.Count, 9);
    }

    static void MasterCodeIsNotHighSpeed()
    {
        var wave = new Wave().AtFastSpeed().Start().AtHighSpeed();
        wave.Write(MasterCode, acked: false).Restart().Write(0xA0).Stop();
        Equal(ShortHighs(wave.AsCall(Status.Ok, Probe)).Count, 9);
    }

    static void HoldTimeIsJudgedAgain()
    {
        var wave = new Wave().AtFastSpeed();
        wave.Hold = Time.Ns(71);
        wave.Start().Write(MasterCode, acked: false).Restart().Write(0xA0).Stop();
        var longLow = HighSpeedMode.Limits.HighSpeed! with { Low = Time.Ns(1_500) };
        var limits = HighSpeedMode.Limits with { HighSpeed = longLow };
        var specification = new Specification(limits, Specification.BuiltInRules);

        // The master moves SDA for the first four bits of 0xA0.
        Equal(specification.CheckMasterTwice(wave.AsCall(Status.Ok, Probe)).CountedFaults(), "t-vd 4");
    }

    static ViolationGroup ShortHighs(Trace trace) =>
        HighSpeedMode.CheckMasterTwice(trace).Violations.Single(group => group.First.Rule.Id == "t-high");

    /// <summary>A master code, an address at High speed, and a STOP.</summary>
    static Wave HighSpeedProbe()
    {
        var entered = new Wave().AtFastSpeed().Start().Write(MasterCode, acked: false).Restart();
        return entered.AtHighSpeed().Write(0xA0).AtFastSpeed().Stop();
    }

    static Wave AtFastSpeed(this Wave wave) => Paced(wave, low: Time.Ns(1_500), high: Time.Ns(1_100));

    static Wave AtHighSpeed(this Wave wave) => Paced(wave, low: Time.Ns(200), high: Time.Ns(100));

    static Wave Paced(Wave wave, Time low, Time high)
    {
        wave.Low = low;
        wave.High = high;
        wave.Hold = Time.Ns(30);
        return wave;
    }
}
