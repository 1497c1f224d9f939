namespace I2cConformance.Tests;

/// <summary>Where High-speed mode's own limits apply, with the values of UM10204's table for 100 pF.</summary>
internal static class HighSpeedTests
{
    static readonly Specification Rules = Specification.Of(Mode.HighSpeed);

    /// <summary>An edge of the High-speed message, by its clock, and the most nanoseconds that it may take.</summary>
    static (Line Line, bool IsRising, int Clock, int Limit, string Words)[] Edges =>
        [
            (Line.Scl, true, 1, 40, "SCL rose"),
            (Line.Scl, true, 8, 40, "SCL rose"),
            (Line.Scl, true, 9, 80, "SCL rose"),
            (Line.Scl, true, 10, 40, "SCL rose"),
            (Line.Scl, false, 3, 40, "SCL fell"),
            (Line.Sda, true, 2, 80, "SDA rose"),
            (Line.Sda, false, 3, 80, "SDA fell"),
        ];

    public static IEnumerable<Test> All() => [.. Edges.Select(row => Case($"{row.Words} in clock {row.Clock}", () =>
                {
                    IEnumerable<string> Broken(int nanoseconds)
                    {
                        var checker = new Checker(Rules, null);
                        checker.Judge(
                            new Transition(row.Line, row.IsRising, new(Time.Zero, Time.Ns(nanoseconds)))
                            {
                                Place = new(1, 2, row.Clock, Stage.Bit),
                                By = Role.Unknown,
                                IsHighSpeed = true,
                            }
                        );
                        return checker.Result().Violations.Select(group => group.First.Message[..row.Words.Length]);
                    }
                    Same(Broken(row.Limit));
                    Same(Broken(row.Limit + 1), row.Words);
                })), Case("the master code is a Fast-mode byte, and all after the repeated START is High-speed", () => Same(Decoding.Elements(Fast(Entered().Write(0xA0)).Stop().Trace).Where(element => element is not LineRelease).Select(element => (element.Place.Message, element.IsHighSpeed)).Distinct(), (1, false), (2, true))), Case("a clock that was legal at High speed is too fast after the STOP", () =>
            {
                var wave = Fast(Entered().Write(0xA0)).Stop().Start();
                var trace = Quick(wave)
                    .Write(0xA0)
                    .Stop()
                    .Asked(Status.Ok, new(0x50, Direction.Write, []), new(0x50, Direction.Write, []));
                Same(
                    Rules
                        .CheckMasterTwice(trace)
                        .Violations.Where(group => group.First.Rule.Id == "t-high")
                        .Select(group => (group.First.Place.Message, group.Count)),
                    (1, 9L)
                );
            }), Case("a master code at High speed is too fast", () =>
            {
                var trace = Quick(Fast(new Wave()).Start())
                    .Write(0x09, acked: false)
                    .Restart()
                    .Write(0xA0)
                    .Stop()
                    .Asked(Status.Ok, new Request(0x50, Direction.Write, []));
                Same(
                    Rules
                        .CheckMasterTwice(trace)
                        .Violations.Where(group => group.First.Rule.Id == "t-high")
                        .Select(group => group.Count),
                    9
                );
            }), Case("a hold time that was legal in the master code is too long at High speed", () =>
            {
                var wave = new Wave
                {
                    Low = Time.Ns(1_500),
                    High = Time.Ns(1_100),
                    Hold = Time.Ns(71),
                }
                    .Start()
                    .Write(0x09, acked: false)
                    .Restart()
                    .Write(0xA0)
                    .Stop();
                var specification = new Specification(
                    Rules.Limits with
                    {
                        HighSpeed = Rules.Limits.HighSpeed! with { Low = Time.Ns(1_500) },
                    },
                    Specification.BuiltInRules
                );
                // The master moves SDA for the first four bits of 0xA0.
                Same(
                    specification
                        .CheckMasterTwice(wave.Asked(Status.Ok, new Request(0x50, Direction.Write, [])))
                        .Violations.Select(group => $"{group.First.Rule.Id} {group.Count}"),
                    "t-vd 4"
                );
            })];

    static Wave Entered() => Quick(Fast(new Wave()).Start().Write(0x09, acked: false).Restart());

    static Wave Fast(Wave wave) => Paced(wave, 1_500, 1_100);

    static Wave Quick(Wave wave) => Paced(wave, 200, 100);

    static Wave Paced(Wave wave, int low, int high)
    {
        (wave.Low, wave.High, wave.Hold) = (Time.Ns(low), Time.Ns(high), Time.Ns(30));
        return wave;
    }
}
