namespace I2cConformance.Tests;

internal static class UsiTests
{
    static readonly (string Point, int Clock)[] StretchPoints =
    [
        ("after the START", 0),
        ("before the ACK", 8),
        ("after the ACK", 9),
    ];

    /// <summary>The handler takes its latency and 12 cycles more to write USISR, after the detector's 300 ns.</summary>
    static readonly (string Settings, long Nanoseconds)[] Builds =
    [
        ("cpu=4MHz", 9_300),
        ("latency=40", 6_800),
        ("cpu=16MHz", 2_550),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Builds.Select(build =>
                Case($"with {build.Settings} the fault begins at a START hold of {build.Nanoseconds} ns", () =>
                {
                    var report = Conformance.Test(
                        Slaves.BuiltIn($"avr312-slave,{build.Settings}", new(Mode.Fast)),
                        new() { Cases = 1_500 }
                    );
                    var example = report.Findings.Single(finding => finding.Rule.Id == "slave-quiet").Counterexamples[
                        0
                    ];
                    Equal(
                        example.Thresholds.Single(),
                        new("a START hold time", Time.Ns(build.Nanoseconds), Time.Ns(build.Nanoseconds - 1))
                    );
                    Equal(example.Violation.Place.ToString(), "address byte, bit 0");
                })
            ),
            Case("a hold that waits for the fall puts the ACK out of step instead", () =>
                Contains(
                    Findings(Conformance.Test(Slaves.BuiltIn("avr312-slave,overflow_hold=at-fall"))).First(),
                    "sda-stable: ",
                    "pace t-hd-sta 4.8us"
                )
            ),
            Case("the fixed slave stretches at its three points, and nowhere else", () =>
            {
                var bus = Exchange(deafAt: -1);
                Same(bus.Check().Violations.Select(group => group.First.Message));
                Same(
                    Decoding
                        .Elements(bus.Trace)
                        .OfType<Pulse>()
                        .Where(pulse => pulse.Stretched)
                        .Select(pulse => pulse.Place.Clock),
                    0,
                    8,
                    9,
                    17
                );
            }),
            .. StretchPoints.Select(point =>
                Case($"a master that does not wait {point.Point} is caught", () =>
                    Same(
                        Exchange(point.Clock)
                            .Check()
                            .Violations.Take(1)
                            .Select(group => (group.First.Rule.Id, group.First.Fault.Culprit, group.First.Place.Clock)),
                        ("stretch-honored", Role.Master, point.Clock)
                    )
                )
            ),
            Case(
                "it takes the published 4 to 5 µs after the START and 7 µs before the ACK, and the manual has its times",
                () =>
                {
                    var elements = Decoding.Elements(Exchange(deafAt: -1).Trace);
                    var (start, (address, data)) = (
                        elements.OfType<Start>().First().At,
                        (elements.OfType<WireByte>().First(), elements.OfType<WireByte>().Last())
                    );
                    Holds(address.Pulses[0].Rose - start is { Nanoseconds: >= 4_000 and <= 5_000 });
                    Equal(address.Acknowledge.Low.Length, Time.Us(7));
                    Time[] times =
                    [
                        address.Pulses[0].Rose - start,
                        address.Pulses[7].Ended - address.Pulses[0].Rose,
                        address.Acknowledge.Ended - address.Pulses[7].Ended,
                        address.Acknowledge.Ended - start,
                        data.Acknowledge.Ended - address.Acknowledge.Ended,
                    ];
                    Contains(
                        File.ReadAllText(Scratch.InRepository("docs/usi.md")),
                        [.. times.Select(time => $"| {time.Rounded(2)} |")]
                    );
                }
            ),
        ];

    /// <summary>One byte written at 400 kHz to the fixed slave at 8 MHz.</summary>
    static SimulatedBus Exchange(int deafAt)
    {
        var bus = new SimulatedBus(
            pins => new ByteMaster(new DeafAtOneClock(new(pins), Timing.For(Limits.Of(Mode.Fast)), deafAt)),
            Mode.Fast
        );
        bus.Port.Bus.Attach(
            new UsiSlave(bus.Port, new(), StartHandler.TestsScl, new ModelLogic(new RegisterFile(), bus.Port.Bus))
        );
        bus.Transfer(new MessageBuffer(0x50, Direction.Write, [0x55]));
        return bus;
    }

    sealed class DeafAtOneClock(OpenDrainPins pins, Timing timing, int deafAt) : Signalling(pins, timing)
    {
        int clock;

        public override bool HighPhase(Time length)
        {
            if (clock++ != deafAt)
                return base.HighPhase(length);
            Pins.Set(Line.Scl, high: true);
            Pins.Wait(length);
            return true;
        }
    }
}
