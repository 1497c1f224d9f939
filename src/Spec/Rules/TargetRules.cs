using static I2cConformance.Spec.Delivery;
using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>What any implementation owes its caller. These need the calls, so bare lines never exercise them.</summary>
internal static class TargetRules
{
    const string Section = "target contract";

    public static readonly Rule WireMatchesRequest = Rule.Error(
            "wire-matches-request",
            Section,
            "The wire carries the messages that were asked for, joined by repeated STARTs, as far as the slave accepts them."
        )
        .ForEvery<Exchange>(
            (exchange, limits) =>
                exchange.HasTenBitAddress
                || RecoveryRules.HasWrongPec(exchange, limits)
                || RecoveryRules.LacksPec(exchange, limits)
                    ? NotApplicable
                    : Delivered(exchange)
        );

    // Any failure will do for a NACK: most drivers cannot say which byte was refused, and some cannot say why.
    public static readonly Rule ResultMatchesWire = Rule.Error(
            "result-matches-wire",
            Section,
            "A master reports success exactly when the slave accepted everything, and returns the bytes that were on the wire."
        )
        .ForEvery<Exchange>(
            (exchange, limits) =>
                (exchange.Delivery, exchange.Call.Status) switch
                {
                    (null, Status.Ok)
                        when exchange is { Course: Course.StuckBus, HeldByOthers: { } line }
                            && limits.Profile.HasFlag(Profile.Recovery) => Broken(
                        "success on a stuck bus",
                        $"The master reported success, though another device was holding {line.Name()} low."
                    ),
                    _ when RecoveryRules.HasWrongPec(exchange, limits) => NotApplicable,
                    (Refused refused, Status.Ok) => Broken(
                            "success despite a NACK",
                            $"The master reported success, but the slave did not acknowledge {Place.TheByte(refused.Byte.Index)}."
                        )
                        .At(refused.Byte.Acknowledge),
                    (Refused, not null) => Held,
                    (Complete complete, Status.Ok or null) => ReturnsWhatWasRead(exchange.Call, complete),
                    (Complete or Unfinished, Status status and not Status.Ok) => Broken(
                            "failure without cause",
                            $"The master reported {status.Name()}, but the slave acknowledged every byte it was sent."
                        )
                        .At(LastAnswer(exchange) ?? (Element)exchange),
                    _ => NotApplicable,
                }
        );

    // The standard puts no limit on a stretch, so waiting for ever on a stuck line is a matter of policy.
    public static readonly Rule Terminates = Rule.Error(
            "terminates",
            Section,
            "Every call returns, and every stretch ends. Waiting for ever on a line that another device holds low is only a warning."
        )
        .ForEvery<Exchange>(exchange =>
            exchange switch
            {
                { Call.Ending: Ending.Returned } => Held,
                { Call.Ending: Ending.Crashed } => NotApplicable,
                { HeldByOthers: Line.Scl, HeldByMaster: not Line.Scl }
                or { HeldByOthers: not null, Course: Course.StuckBus or Course.GaveUp } => Broken(
                        $"{exchange.HeldByOthers.Value.Name()} stuck",
                        $"With {exchange.HeldByOthers.Value.Name()} held low by another device, {Hang(exchange)} A time-out would keep one faulty part from hanging the program."
                    )
                    .AsAdvice(),
                { Course: Course.LostFrame, HeldByOthers: not null } => NotApplicable,
                _ => Broken($"On a healthy bus, {Hang(exchange)}"),
            }
        )
        .ForEvery<SlaveRun>(run =>
            run switch
            {
                { Ending: Ending.Returned } => Held,
                { Ending: Ending.Hung hung, IsInStep: true } => Broken($"The slave {hung.How}."),
                _ => NotApplicable,
            }
        );

    public static readonly Rule NoCrash = Rule.Error(
            "no-crash",
            Section,
            "No call throws, faults, exits or writes outside its buffers."
        )
        .ForEvery<Exchange>(exchange => Survival(exchange.Call.Ending, Role.Master))
        .ForEvery<SlaveRun>(run => Survival(run.Ending, Role.Slave));

    public static readonly Rule PortBits = Rule.Error(
            "port-bits",
            Section,
            "Firmware leaves the other pins of its port as they were."
        )
        .Optional()
        .ForEvery<Exchange>(exchange =>
            exchange.Call.PortChange switch
            {
                null => NotApplicable,
                "" => Held,
                var change => Broken($"The master {change}."),
            }
        );

    public static ValueList<Rule> All => [WireMatchesRequest, ResultMatchesWire, Terminates, NoCrash, PortBits];

    internal static Verdict Delivered(Exchange exchange) =>
        (exchange.Delivery, exchange.Call.Status) switch
        {
            (Complete or Refused, _) => Held,
            (Different different, _) => Broken(different.Kind, different.Text).At(different.Where),
            (Unfinished unfinished, Status.Ok or null) => Broken(
                    "wrong length",
                    $"The master stopped early with no NACK to explain it: {unfinished.Missing}."
                )
                .At(unfinished.Where),
            (Silent, var status) => Broken(
                "no START",
                $"The master put no START on a free bus{(status is { } said ? $", and reported {said.Name()}" : "")}."
            ),
            _ => NotApplicable,
        };

    internal static bool IsDeclined(Exchange exchange) => exchange.Delivery is Declined;

    static Verdict Survival(Ending ending, Role role) =>
        ending switch
        {
            Ending.Crashed crashed => Broken(crashed.Kind, $"The {role.Name()} {crashed.How}."),
            Ending.Returned => Held,
            _ => NotApplicable,
        };

    static string Hang(Exchange exchange) =>
        $"the master did not return: it {((Ending.Hung)exchange.Call.Ending).How}.";

    static Pulse? LastAnswer(Exchange exchange) =>
        exchange
            .Segments.SelectMany(segment => segment.Bytes)
            .LastOrDefault(item => item.Transmitter == Role.Master)
            ?.Acknowledge;

    static Verdict ReturnsWhatWasRead(Call call, Complete complete)
    {
        for (var index = 0; index < call.Requests.Count; index++)
            if (call.Requests[index] is { Direction: Direction.Read, Data: var returned })
                foreach (var item in complete.Segments[index].Bytes.AsSpan()[1..])
                    if (item.Index <= returned.Count && returned[item.Index - 1] != item.Value)
                        return Broken(
                                "wrong data",
                                $"The master returned 0x{returned[item.Index - 1]:X2}, but the wire carried 0x{item.Value:X2}."
                            )
                            .At(item);
        return Held;
    }
}
