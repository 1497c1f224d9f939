using static I2cConformance.Tests.CommonWaves;

namespace I2cConformance.Tests;

/// <summary>The elements that are read from a trace. A wave begins at 20 µs, and each phase takes 10 µs.</summary>
internal static class DecoderTests
{
    /// <summary>How long the nine clocks of a byte take.</summary>
    const int ByteMicroseconds = 180;

    public static IEnumerable<Test> All() =>
        [
            Case("a message has its conditions, pulses and bytes where the wave put them", ElementsLieWhereTheyWerePut),
            Case(
                "a stretch is the time from the master's release, and a slave's own low phase ends with its own",
                StretchIsMeasured
            ),
            Case("a period is too short only if it is so between rises and between falls", PeriodIsTheLongerOfTwo),
            Case("of a storm on SDA, the first edges and the last are judged", StormIsCutShort),
            Case("an endless message comes in parts, and reads as one", EndlessMessageComesInParts),
            Case(
                "a part of an endless message ends where the next byte begins, and never at the first NACK",
                PartNeverEndsAtFirstNack
            ),
            Case("a device ID is read only straight after its slave was named", DeviceIdNeedsItsSlaveNamed),
            Case("each release says what its device did, and whether another opposed it", ReleasesAreDecoded),
            Case(
                "with slow edges, a time runs from the end of one to the beginning of the next",
                SlowEdgesShortenTimes
            ),
        ];

    static void ElementsLieWhereTheyWerePut()
    {
        var wave = Addressed.Restart().Write(0xA1).Read(0x80, acked: false).Stop().Start();
        var elements = Decoding.Elements(wave.Trace).ToList();
        Same(
            elements.Where(element => element is Condition or WireByte).Select(PlaceAndTime),
            "START 20-20 Master",
            "address byte, bit 7 30-210 Master",
            "repeated START before message 2 230-230 Master",
            "message 2, address byte, bit 7 240-420 Master",
            "message 2, data byte 1, bit 7 420-600 Master",
            "STOP 620-620 Master",
            "transfer 2, START 630-630 Master"
        );
        PulsesMakeUpTheBytes([.. elements.OfType<Pulse>()], [.. elements.OfType<WireByte>()]);
        Same(
            elements
                .OfType<Start>()
                .Select(start => (start.IsRepeated, Setup: start.Setup?.Length, BusFree: start.BusFree?.Length)),
            (IsRepeated: false, Setup: null, BusFree: null),
            (IsRepeated: true, Setup: Time.Us(10), BusFree: null),
            (IsRepeated: false, Setup: null, BusFree: Time.Us(10))
        );
        Same(
            elements
                .OfType<Segment>()
                .Select(segment =>
                    (segment.Address, segment.Direction, segment.Closing, FirstNack: segment.FirstNack?.Index)
                ),
            (Address: 0x50, Direction: Direction.Write, Closing: Closing.RepeatedStart, FirstNack: null),
            (Address: 0x50, Direction: Direction.Read, Closing: Closing.Stop, FirstNack: 1),
            (Address: null, Direction: null, Closing: Closing.None, FirstNack: null)
        );
    }

    static string PlaceAndTime(Element element) =>
        $"{element.Place} {element.Span.From.Nanoseconds / 1e3}-{element.Span.To.Nanoseconds / 1e3} {element.By}";

    static void PulsesMakeUpTheBytes(Pulse[] pulses, WireByte[] bytes)
    {
        Same(pulses, bytes.SelectMany(item => item.Pulses));
        Same(pulses.Select(pulse => pulse.Place.Clock), [.. Enumerable.Range(0, 9), .. Enumerable.Range(0, 18)]);
        foreach (var pulse in pulses)
            Equal(pulse.Period?.Length, pulse.Place.Clock == 0 ? null : Time.Us(20));
        Same(
            bytes.Select(item => (item.Index, item.Transmitter, item.IsAcked, item.Acknowledge.Bit)),
            (Index: 0, Transmitter: Role.Master, IsAcked: true, Bit: false),
            (Index: 0, Transmitter: Role.Master, IsAcked: true, Bit: false),
            (Index: 1, Transmitter: Role.Slave, IsAcked: false, Bit: true)
        );
    }

    static void StretchIsMeasured()
    {
        var wave = Held.Wait(Time.Us(7)).EndStretch().Clock(slave: false);
        var afterAddress = Decoding.Elements(wave.Trace).Where(element => element.Place.Clock >= 9).ToList();
        Same(
            afterAddress.OfType<Pulse>().Select(pulse => (pulse.Stretched, pulse.Stretch, Low: pulse.Low.Length)),
            (Stretched: true, Stretch: Time.Us(7), Low: Time.Us(17)),
            (Stretched: false, Stretch: Time.Zero, Low: Time.Us(10))
        );
        Same(
            afterAddress.OfType<DataChange>().Select(change => (change.By, Hold: change.Hold.Length, change.OwnLow)),
            (By: Role.Slave, Hold: Time.Ns(100), OwnLow: Time.Us(17)),
            (By: Role.Slave, Hold: Time.Ns(100), OwnLow: Time.Zero)
        );

        var onBareLines = Decoding.Elements(wave.BareLines).OfType<Pulse>();
        Holds(onBareLines.All(pulse => pulse is { Stretched: false, By: Role.Unknown }));
    }

    static void PeriodIsTheLongerOfTwo()
    {
        Equal(SecondPeriod(low: 1, high: 2, nextLow: 4, nextHigh: 8), Time.Us(6));
        Equal(SecondPeriod(low: 8, high: 4, nextLow: 2, nextHigh: 1), Time.Us(6));
        Equal(SecondPeriod(low: 4, high: 1, nextLow: 2, nextHigh: 8), Time.Us(5));
        Equal(SecondPeriod(low: 8, high: 1, nextLow: 2, nextHigh: 4), Time.Us(6));
    }

    /// <summary>The period of the second of two clocks, whose phases are given in microseconds.</summary>
    static Time? SecondPeriod(int low, int high, int nextLow, int nextHigh)
    {
        var wave = new Wave { Low = Time.Us(low), High = Time.Us(high) };
        wave.Start().Clock();
        wave.Low = Time.Us(nextLow);
        wave.High = Time.Us(nextHigh);
        return Decoding.Elements(wave.Clock().Trace).OfType<Pulse>().Last().Period?.Length;
    }

    static void StormIsCutShort()
    {
        var wave = new Wave().Start();
        for (var edge = 0; edge < 100; edge++)
            wave.Wait(Time.Ns(10)).Sda(high: edge % 2 == 0);
        var changes = Decoding.Elements(wave.Clock(master: false).Trace).OfType<DataChange>();
        var firstEdges = Enumerable.Range(1, 63).Select(edge => 10L * edge);
        Same(changes.Select(change => change.Hold.Length.Nanoseconds), [.. firstEdges, 1_000]);
    }

    static void EndlessMessageComesInParts()
    {
        var values = Enumerable.Range(0, 150).ToList();
        var trace = values.Aggregate(Addressed, (wave, value) => wave.Write(value)).Stop().BareLines;
        var parts = Decoding.Elements(trace).OfType<Segment>();
        Same(
            parts.Select(part => (part.Bytes.Count, part.IsContinuation, part.Closing, part.Began)),
            (Count: 64, IsContinuation: false, Closing: Closing.None, Began: Time.Us(20)),
            (Count: 64, IsContinuation: true, Closing: Closing.None, Began: AfterBytes(64)),
            (Count: 23, IsContinuation: true, Closing: Closing.Stop, Began: AfterBytes(128))
        );
        Equal(Decoding.Elements(trace).OfType<WireByte>().Count(), 151);

        var data = string.Concat(values.Select(value => $"{value:X2} A "));
        Same(Notation.Transactions(trace), $"S 50W A {data}P");
    }

    static void PartNeverEndsAtFirstNack()
    {
        Equal(FirstPart(ackedBytes: 70), (Count: 64, Ended: AfterBytes(64)));
        Equal(FirstPart(ackedBytes: 62), (Count: 65, Ended: AfterBytes(65)));
        Equal(FirstPart(ackedBytes: 10), (Count: 64, Ended: AfterBytes(64)));
    }

    /// <summary>The first part of a write of 70 bytes, of which the slave acknowledges so many.</summary>
    static (int Count, Time Ended) FirstPart(int ackedBytes)
    {
        var wave = Addressed;
        for (var number = 1; number <= 70; number++)
            wave.Write(0, acked: number <= ackedBytes);
        var part = Decoding.Elements(wave.Stop().BareLines).OfType<Segment>().First();
        return (part.Bytes.Count, part.Ended);
    }

    /// <summary>When so many bytes of the first message have ended. Its first clock begins at 30 µs.</summary>
    static Time AfterBytes(int count) => Time.Us(30 + count * ByteMicroseconds);

    static void DeviceIdNeedsItsSlaveNamed()
    {
        static Wave Named() => new Wave().Start().Write(0xF8).Write(0xA0);
        static bool IsSelected(Wave wave) =>
            Decoding.Elements(wave.Restart().Write(0xF9).Stop().BareLines).OfType<Segment>().Last().IsIdSelected;

        Holds(IsSelected(Named()));
        Holds(!IsSelected(Named().Restart().Write(0xA0)));
        Holds(!IsSelected(Addressed));
    }

    static void ReleasesAreDecoded()
    {
        var step = Time.Us(1);
        // Both pull SDA low, and let go of it in turn.
        var wave = new Wave().Sda(false).Wait(step).Sda(false, Wave.Slave);
        wave.Wait(step).Sda(true).Wait(step).Sda(true, Wave.Slave);
        // The master drives SCL high, and the slave then pulls against it.
        wave.Wait(step).Set(Wave.Master, Line.Scl, Level.High);
        wave.Wait(step).Sda(false).Wait(step).Scl(false, Wave.Slave);

        var releases = Decoding.Elements(wave.Trace).OfType<LineRelease>();
        Same(
            releases.Select(release => $"{release.At} {release.By} {release.Line} {release.Level} {release.Opposed}"),
            "22 µs Master Sda Released True",
            "23 µs Slave Sda Released False",
            "24 µs Master Scl High False",
            "26 µs Master Scl High True"
        );
    }

    static void SlowEdgesShortenTimes()
    {
        var wave = new Wave { Hold = Time.Us(2) };
        var trace = wave.Start().Write(0xA0).Restart().Write(0xA0).Stop().Start().BareLines;
        var ramps = trace.Samples.Select(sample => new Ramp(sample.At - Time.Ns(100), sample.At + Time.Ns(200)));
        var elements = Decoding.Elements(trace with { Ramps = [.. ramps] }).ToList();
        var phaseLessEdge = Time.Ns(9_700);

        var pulse = elements.OfType<Pulse>().First();
        Equal(pulse.Low.Length, phaseLessEdge);
        Equal(pulse.RawPulse.Low, phaseLessEdge);
        Equal(pulse.High.Length, phaseLessEdge);
        Equal(pulse.RawPulse.High, phaseLessEdge);

        var restart = elements.OfType<Start>().ElementAt(1);
        Equal(restart.Hold.Length, phaseLessEdge);
        Equal(restart.Setup?.Length, phaseLessEdge);
        Equal(restart.Low?.Length, phaseLessEdge);
        Equal(elements.OfType<Start>().Last().BusFree?.Length, phaseLessEdge);

        var change = elements.OfType<DataChange>().First();
        Equal(change.Hold.Length, Time.Ns(1_700));
        Equal(change.Valid.Length, Time.Ns(2_000));
        Equal(change.Setup.Length, Time.Ns(7_700));

        // Edges count from the end of a message's first pulse up to its closing, so each has 9 falls and 8 rises.
        var sclEdges = elements.OfType<Transition>().Where(edge => edge.Line == Line.Scl);
        var counts = sclEdges.CountBy(edge => (edge.Place.Transfer, edge.Place.Message, edge.IsRising));
        Same(counts.Select(count => count.Value), 9, 8, 9, 8);
    }
}
