using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The four rules that make two wires a bus.</summary>
internal static class FoundingRules
{
    public static readonly Rule SdaStable = Rule.Error(
            "sda-stable",
            "UM10204 3.1.3",
            "SDA changes only while SCL is low, except for a START or STOP between bytes."
        )
        .ForEvery<Segment>(
            (segment, limits) =>
                segment switch
                {
                    { Closing: Closing.None } or { IsVoid: true } or { LooseBits.Count: 8 } => NotApplicable,
                    { IsCutMidByte: true } when segment.IsUndersampled(limits) => Undecidable,
                    { IsCutMidByte: true } => Broken(
                        $"{ConditionIn(segment)} {Words.Count(segment.LooseBits.Count, "clock")} into a byte."
                    ),
                    { By: Role.Slave } => Broken(
                        "The slave moved SDA while SCL was high. Only a master makes a START or STOP."
                    ),
                    _ => Held,
                }
        )
        .ForEvery<Turn>(turn =>
            turn switch
            {
                { Duty: Duty.Idle } or { Moved: Line.Scl } => NotApplicable,
                { Moved: Line.Sda } => SlaveRules.NoLapse(turn, ""),
                _ => Held,
            }
        );

    public static readonly Rule WiredAnd = Rule.Error(
            "wired-and",
            "UM10204 3.1.1",
            "No device drives a line high while another pulls it low."
        )
        .NeedsDrives()
        .ForEvery<LineRelease>(release =>
            release switch
            {
                { Opposed: false } => NotApplicable,
                { Level: Level.High } => Broken(
                    release.Line.Name(),
                    $"The {release.By.Name()} drove {release.Line.Name()} high while another device pulled it low."
                ),
                _ => Held,
            }
        );

    public static readonly Rule AckNinthClock = Rule.Error(
            "ack-ninth-clock",
            "UM10204 3.1.6",
            "Every byte has a whole ninth clock. The receiver has SDA for that clock, the transmitter for the other eight."
        )
        .ForEvery<Segment>(
            (segment, limits) =>
                segment is not { IsCutMidByte: true, LooseBits.Count: 8 } ? NotApplicable
                : segment.IsUndersampled(limits) ? Undecidable
                : Broken(
                    "ninth clock cut short",
                    $"{ConditionIn(segment)} during the ninth clock, so the byte has no whole acknowledge bit."
                )
        )
        .ForEvery<WireByte>(item =>
            item switch
            {
                { FollowsNack: true } => NotApplicable,
                { By: Role.Unknown } => Undecidable,
                _ when item.RawPulses[8].IsHeldBy(item.Transmitter) => Broken(
                        "transmitter keeps SDA",
                        $"The {item.Transmitter.Name()} held SDA low for the ninth clock of its own byte, so a NACK could not show."
                    )
                    .At(item.Acknowledge)
                    .Blaming(item.Transmitter),
                _ when OverriddenBit(item) is { } pulse => Broken(
                        "receiver pulls SDA",
                        $"The {Receiver(item).Name()} held SDA low while the {item.Transmitter.Name()} was sending a 1."
                    )
                    .At(pulse)
                    .Blaming(Receiver(item)),
                _ => Held,
            }
        )
        .ForEvery<Turn>(turn =>
            turn is { Duty: Duty.Listen, Moved: null }
                ? SlaveRules.NoLapse(turn, turn.Place.Clock % 9 == 8 ? "transmitter keeps SDA" : "receiver pulls SDA")
                : NotApplicable
        );

    public static readonly Rule StretchHonored = Rule.Error(
            "stretch-honored",
            "UM10204 3.1.9",
            "While a slave holds SCL low the master waits, or gives up and says so. It then counts its high phase from the real rise."
        )
        .NeedsDrives()
        .ForEvery<Overrun>(overrun => overrun.GaveUp ? Held : Unwaited(overrun))
        .ForEvery<Pulse>(
            (pulse, limits) => pulse.Stretched ? AfterStretch(pulse.High.AtLeast(limits.High)) : NotApplicable
        )
        .ForEvery<Condition>(
            (condition, limits) =>
                condition is { Stretched: true, Setup: { } setup }
                    ? AfterStretch(setup.AtLeast(condition is Stop ? limits.StopSetup : limits.StartSetup))
                    : NotApplicable
        );

    public static ValueList<Rule> All => [SdaStable, WiredAnd, AckNinthClock, StretchHonored];

    static string ConditionIn(Segment segment) =>
        segment.Closing switch
        {
            Closing.RepeatedStart => "SDA fell while SCL was high, which is a START,",
            Closing.Stop => "SDA rose while SCL was high, which is a STOP,",
            _ => "The master let go of SDA while SCL was high, as for a STOP,",
        };

    static Role Receiver(WireByte item) => item.Transmitter == Role.Master ? Role.Slave : Role.Master;

    static Pulse? OverriddenBit(WireByte item)
    {
        var beats = item.RawPulses;
        for (var bit = 0; bit < 8; bit++)
            if (beats[bit].IsHeldBy(Receiver(item)) && !beats[bit].IsHeldBy(item.Transmitter))
                return item.PulseAt(bit);
        return null;
    }

    static Verdict AfterStretch(Verdict timing) =>
        timing.Explained(
            "short high phase after a stretch",
            "After a stretch, the master did not count from the real rise of SCL."
        );

    static Verdict Unwaited(Overrun overrun)
    {
        var (lost, action) = (overrun.Place.Stage, overrun.Move) switch
        {
            (Stage.Stop, _) => ("STOP", "let go of SDA for its STOP"),
            (Stage.RepeatedStart, _) => ("repeated START", "pulled SDA low for its repeated START"),
            (_, Move.PulledSclLow) => ("clock", "went on to its next clock"),
            (_, Move.Returned) => ("clock", "returned"),
            _ => ("clock", "moved SDA on"),
        };
        var outcome = overrun.Status is { } status ? $" It reported {status.Name()}." : "";
        return overrun.WaitedLong
            ? Broken(
                $"{lost} lost after a time-out",
                $"The master waited {overrun.Waited.Rounded(3)} for SCL, then {action} with the slave still holding SCL low, so the {lost} never reached the wire.{outcome}"
            )
            : Broken(
                $"{lost} lost",
                $"The master {action} while the slave was still holding SCL low, so the {lost} never reached the wire."
            );
    }
}
