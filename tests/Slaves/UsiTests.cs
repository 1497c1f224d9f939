namespace I2cConformance.Tests;

/// <summary>The AVR's USI: where the AVR312 race begins, and where and how long the fixed slave stretches.</summary>
internal static class UsiTests
{
    public static IEnumerable<Test> All() =>
        [
            // The handler takes its latency and 12 cycles more to write USISR, after the detector's 300 ns.
            ThresholdCase("cpu=4MHz", nanoseconds: 9_300),
            ThresholdCase("latency=40", nanoseconds: 6_800),
            ThresholdCase("cpu=16MHz", nanoseconds: 2_550),
            Case("a hold that waits for the fall puts the ACK out of step instead", HoldAtFallMovesAck),
            Case("the fixed slave stretches at its three points, and nowhere else", StretchesAtThreePoints),
            ImpatientMasterCase("after the START", clock: 0),
            ImpatientMasterCase("before the ACK", clock: 8),
            ImpatientMasterCase("after the ACK", clock: 9),
            Case(
                "it takes the published 4 to 5 µs after the START and 7 µs before the ACK, "
                    + "and the manual has its times",
                TakesPublishedTimes
            ),
        ];

    static Test ThresholdCase(string settings, long nanoseconds)
    {
        var name = $"with {settings} the fault begins at a START hold of {nanoseconds} ns";
        return Case(name, () => RaceBeginsAt(settings, Time.Ns(nanoseconds)));
    }

    static Test ImpatientMasterCase(string point, int clock) =>
        Case($"a master that does not wait {point} is caught", () => ImpatientMasterIsCaught(clock));

    static void RaceBeginsAt(string settings, Time startHold)
    {
        var target = Slaves.BuiltIn($"avr312-slave,{settings}", new Bench(Mode.Fast));
        var report = Conformance.Test(target, new() { Cases = 1_500 });
        var finding = report.Findings.Single(finding => finding.Rule.Id == "slave-quiet");
        var example = finding.Counterexamples[0];
        Equal(example.Thresholds.Single(), new("a START hold time", startHold, startHold - Time.Ns(1)));
        Equal(example.Violation.Place.ToString(), "address byte, bit 0");
    }

    static void HoldAtFallMovesAck()
    {
        var report = Conformance.Test(Slaves.BuiltIn("avr312-slave,overflow_hold=at-fall"));
        Contains(Findings(report).First(), "sda-stable: ", "pace t-hd-sta 4.8us");
    }

    static void StretchesAtThreePoints()
    {
        var bus = WriteOneByte();
        Same(bus.Check().Violations.Select(group => group.First.Message));

        var stretched = Decoding.Elements(bus.Trace).OfType<Pulse>().Where(pulse => pulse.Stretched);
        Same(stretched.Select(pulse => pulse.Place.Clock), 0, 8, 9, 17);
    }

    static void ImpatientMasterIsCaught(int clock)
    {
        var violation = WriteOneByte(impatientAt: clock).Check().Violations[0].First;
        Equal(violation.Rule.Id, "stretch-honored");
        Equal(violation.Fault.Culprit, Role.Master);
        Equal(violation.Place.Clock, clock);
    }

    static void TakesPublishedTimes()
    {
        var elements = Decoding.Elements(WriteOneByte().Trace);
        var start = elements.OfType<Start>().First().At;
        var address = elements.OfType<WireByte>().First();
        var data = elements.OfType<WireByte>().Last();

        var toFirstRise = address.Pulses[0].Rose - start;
        Holds(toFirstRise.Nanoseconds is >= 4_000 and <= 5_000);
        Equal(address.Acknowledge.Low.Length, Time.Us(7));

        var eightBits = address.Pulses[7].Ended - address.Pulses[0].Rose;
        var acknowledge = address.Acknowledge.Ended - address.Pulses[7].Ended;
        var wholeAddress = address.Acknowledge.Ended - start;
        var wholeDataByte = data.Acknowledge.Ended - address.Acknowledge.Ended;
        Time[] times = [toFirstRise, eightBits, acknowledge, wholeAddress, wholeDataByte];
        var manual = File.ReadAllText(Scratch.InRepository("docs/usi.md"));
        Contains(manual, [.. times.Select(time => $"| {time.Rounded(2)} |")]);
    }

    /// <summary>Writes one byte at 400 kHz to the fixed slave at 8 MHz.</summary>
    /// <param name="impatientAt">A clock in which the master does not wait for SCL to rise.</param>
    static SimulatedBus WriteOneByte(int? impatientAt = null)
    {
        var timing = MasterTiming.For(Limits.Of(Mode.Fast));
        ByteMaster Master(Pins pins) => new(new ImpatientAtOneClock(new OpenDrainPins(pins), timing, impatientAt));

        var bus = new SimulatedBus(Master, Mode.Fast);
        var registers = new ModelDevice(new RegisterFile(), bus.Port.Bus);
        bus.Port.Bus.Attach(new UsiSlave(bus.Port, new Avr(), StartHandler.TestsScl, registers));
        bus.Transfer(new MessageBuffer(0x50, Direction.Write, [0x55]));
        return bus;
    }

    /// <summary>The reference master's signalling, except that one high phase does not wait out a stretch.</summary>
    sealed class ImpatientAtOneClock(OpenDrainPins pins, MasterTiming timing, int? impatientAt)
        : Signalling(pins, timing)
    {
        int clock;

        public override bool HighPhase(Time length)
        {
            var isImpatient = clock == impatientAt;
            clock++;
            if (!isImpatient)
                return base.HighPhase(length);

            Pins.Set(Line.Scl, high: true);
            Pins.Wait(length);
            return true;
        }
    }
}
