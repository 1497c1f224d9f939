using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>Getting out of trouble: the standard's advice, and the limits that SMBus adds. Those apply only under its profile.</summary>
internal static class RecoveryRules
{
    /// <summary>A device may give up on a low clock after the first, and must have by the second.</summary>
    internal static readonly Time EarliestTimeout = Time.Ms(25),
        LatestTimeout = Time.Ms(35);

    internal static readonly Time LongestHigh = Time.Us(50);

    static readonly Time LongestPeriod = Time.Us(100),
        SlaveExtension = Time.Ms(25),
        MasterExtension = Time.Ms(10);

    public static readonly Rule BusClear = Rule.Warning(
            "bus-clear",
            "UM10204 3.1.16",
            "A master that finds SDA held low gives nine clocks to free it."
        )
        .Optional()
        .ForEvery<Exchange>(
            (exchange, limits) =>
                !limits.Profile.HasFlag(Profile.Recovery)
                    ? NotApplicable
                    : exchange switch
                    {
                        { ClearingClocks: null } or { Call.Ending: not Ending.Returned } => NotApplicable,
                        { HeldByOthers: Line.Sda, ClearingClocks: < 9 and var given } => Broken(
                            $"With SDA held low, the master gave {Words.Count(given, "clock")} and left the bus blocked."
                        ),
                        _ => Held,
                    }
        );

    // A slave's 25 ms are for its whole transaction, so a master may count earlier stretches towards its time-out.
    public static readonly Rule SmbusTimeout = Rule.Error(
            "smbus-timeout",
            "UM10204 4.2",
            "On SMBus the clock is at least 10 kHz, and is high for at most 50 µs. A device gives up on a low clock after 25 to 35 ms."
        )
        .Optional()
        .ForEvery<WireByte>(
            (item, limits) =>
                !IsSmbus(limits) ? NotApplicable
                : item.Pulses is var pulses
                && pulses
                    .Select(pulse => pulse.High.AtMost(LongestHigh))
                    .FirstOrDefault(verdict => !verdict.IsHeld, Held)
                    is { IsHeld: false } high
                    ? high.Explained("long high phase", "")
                : pulses
                    .Select(pulse => pulse.Low.AtMost(LatestTimeout))
                    .FirstOrDefault(verdict => !verdict.IsHeld, Held)
                    is { IsHeld: false } low
                    ? low.Explained("no time-out", "The transfer went on past the time-out.")
                : pulses
                    .Skip(1)
                    .All(pulse => !pulse.Stretched && pulse.Period!.Value.AtMost(LongestPeriod).Breach is not null)
                    ? pulses[1]
                        .Period!.Value.AtMost(LongestPeriod)
                        .Explained("slow clock", "")
                        .Unless(item.By == Role.Unknown)
                : Held
        )
        .ForEvery<Overrun>(
            (overrun, limits) =>
                !IsSmbus(limits) || !overrun.GaveUp ? NotApplicable
                : overrun.WaitedBefore + overrun.Waited + LongestPeriod < EarliestTimeout
                    ? Broken(
                        "early time-out",
                        $"The master gave up after {overrun.Waited.Rounded(3)}, where a slave may stretch for {EarliestTimeout}."
                    )
                : overrun.Waited > LatestTimeout
                    ? Broken(
                        "no time-out",
                        $"The master waited {overrun.Waited.Rounded(3)}, where it must give up by {LatestTimeout}."
                    )
                : Held
        )
        .ForEvery<Turn>(turn =>
            turn is { FollowsTimeout: true, Moved: null }
                ? turn.HoldsSda
                    ? Broken(
                        $"After SCL had been low for {LatestTimeout}, the slave went on with the message and held SDA low."
                    )
                    : Held
                : NotApplicable
        )
        .ForEvery<Trial>(trial =>
            SlaveRules.Survived(
                trial,
                DisturbanceKind.LongLow,
                $"After SCL had been low for less than {EarliestTimeout}"
            )
        );

    // Each device has its own allowance, so bare lines show a fault only past their sum.
    public static readonly Rule SmbusExtend = Rule.Error(
            "smbus-extend",
            "UM10204 4.2",
            "On SMBus a master lengthens the low phases of a byte by at most 10 ms in all, and a slave those of a transaction by at most 25 ms."
        )
        .Optional()
        .ForEvery<WireByte>(
            (item, limits) =>
                !IsSmbus(limits)
                    ? NotApplicable
                    : Total(
                        item.Pulses.Select(pulse => Time.Max(Time.Zero, pulse.Low.Length - pulse.Stretch - LongestHigh))
                    ) switch
                    {
                        var added when added <= MasterExtension => Held,
                        var added when item.By == Role.Unknown && added <= MasterExtension + SlaveExtension =>
                            Undecidable,
                        var added => Broken(
                            $"The low phases of one byte were lengthened by {added.Rounded(3)}, where a master is allowed {MasterExtension}."
                        ),
                    }
        )
        .ForEvery<SlaveRun>(
            (run, limits) =>
                !IsSmbus(limits) ? NotApplicable
                : run.Segments.GroupBy(segment => segment.Place.Transfer).Select(Stretching).DefaultIfEmpty().Max()
                    is var most
                && most <= SlaveExtension
                    ? Held
                : Broken(
                    $"The slave stretched one transaction by {most.Rounded(3)} in all, where it is allowed {SlaveExtension}."
                )
        );

    public static readonly Rule SmbusPec = Rule.Error(
            "smbus-pec",
            "SMBus",
            "With packet error checking, a transaction ends with the CRC-8 of all its bytes, and a master does not accept a wrong one."
        )
        .Optional()
        .ForEvery<Segment>(
            (segment, limits) =>
                !limits.Profile.HasFlag(Profile.Pec) || !segment.EndsWithPec ? NotApplicable
                : segment.Pec == 0 ? Held
                : Broken(
                        "wrong code",
                        $"The transaction ended with 0x{segment.Bytes[^1].Value:X2}, which is not its packet error code."
                    )
                    .At(segment.Bytes[^1])
                    .Blaming(segment.Bytes[^1].Transmitter)
                    .Unless(segment.IsUndersampled(limits))
        )
        .ForEvery<Exchange>(
            (exchange, limits) =>
                !HasWrongPec(exchange, limits) || exchange.Segments[^1].Bytes[^1].Transmitter == Role.Master
                    ? NotApplicable
                : exchange.Call.Status == Status.Ok
                    ? Broken(
                            "accepted",
                            "The master reported success, though the last byte it read was not the packet error code."
                        )
                        .At(exchange.Segments[^1].Bytes[^1])
                : Held
        )
        .ForEvery<Exchange>(
            (exchange, limits) =>
                LacksPec(exchange, limits) && !HasWrongPec(exchange, limits)
                    ? TargetRules.Delivered(exchange)
                    : NotApplicable
        )
        .ForEvery<Answer>(answer => AddressRules.Answered(answer, Topic.Pec));

    public static ValueList<Rule> All => [BusClear, SmbusTimeout, SmbusExtend, SmbusPec];

    internal static bool HasWrongPec(Exchange exchange, Limits limits) =>
        limits.Profile.HasFlag(Profile.Pec) && exchange.Segments is [.., { EndsWithPec: true, Pec: not 0 }];

    internal static bool LacksPec(Exchange exchange, Limits limits) =>
        limits.Profile.HasFlag(Profile.Pec)
        && exchange.Delivery is Delivery.Unfinished or Delivery.Different { Kind: "wrong length" };

    static bool IsSmbus(Limits limits) => (limits.Profile & Profile.Smbus) != 0;

    static Time Stretching(IEnumerable<Segment> transaction) =>
        Total(
            transaction
                .SelectMany(segment => segment.Bytes)
                .SelectMany(item => item.Pulses)
                .Select(pulse => pulse.Stretch)
        );

    static Time Total(IEnumerable<Time> times) => new(times.Sum(time => time.Picoseconds));
}
