using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>How messages begin and end.</summary>
internal static class FramingRules
{
    public const string HeldAfterGivingUp = "line held after giving up";

    public static readonly Rule NackLastRead = Rule.Error(
            "nack-last-read",
            "UM10204 3.1.10",
            "A master answers the last byte it reads with a NACK, before a STOP or repeated START."
        )
        .ForEvery<Segment>(
            (segment, limits) =>
                segment switch
                {
                    { Closing: Closing.None } or { IsCutMidByte: true } => NotApplicable,
                    { Bytes: [.., { Transmitter: Role.Slave, FollowsNack: false } last] } => last.IsAcked
                        ? Broken(
                                "The master acknowledged the last byte it read, which tells the slave to send another."
                            )
                            .At(last.Acknowledge)
                            .Unless(segment.IsUndersampled(limits))
                        : Held,
                    _ => NotApplicable,
                }
        );

    public static readonly Rule VoidMessage = Rule.Error(
            "void-message",
            "UM10204 3.1.10",
            "An address byte follows every START."
        )
        .ForEvery<Segment>(
            (segment, limits) =>
                segment switch
                {
                    { IsVoid: true } when segment.MayHideClocks(limits) => Undecidable,
                    { IsVoid: true, MayBeSupply: true } => Broken(
                            "The lines made a START with no address after it, but in a way that the supply coming or going would explain."
                        )
                        .AsAdvice(),
                    { IsVoid: true, Closing: Closing.RepeatedStart } => Broken(
                        "A START was followed by another START, with no address between them."
                    ),
                    { IsVoid: true } => Broken("A START was followed by a STOP, with no address between them."),
                    { Address: not null } => Held,
                    _ => NotApplicable,
                }
        );

    public static readonly Rule BusReleased = Rule.Error(
            "bus-released",
            "UM10204 3.1.4",
            "A transaction ends with a STOP, and the master then lets go of both lines, even if it gave up."
        )
        .ForEvery<Exchange>(exchange =>
            exchange switch
            {
                { Call.Ending: not Ending.Returned }
                or { Call.Requests.Count: 0 }
                or { Course: Course.LostFrame or Course.StuckBus } => NotApplicable,
                { Course: Course.InStep, Segments: [.., { Closing: Closing.None }] } => Broken(
                    exchange.LinesRoseTogether
                        ? "The master let go of SDA at the very instant SCL rose, so there was no STOP and the bus stays busy."
                        : "The master returned without a STOP, so the bus stays busy."
                ),
                { Course: Course.GaveUp, HeldByMaster: { } line } => Broken(
                    HeldAfterGivingUp,
                    $"The master gave up on a stretch and returned with {line.Name()} still pulled low, which blocks the bus."
                ),
                { HeldByMaster: { } line } => Broken(
                    $"The master returned with {line.Name()} still pulled low, which blocks the bus."
                ),
                { Segments.Count: 0 } => NotApplicable,
                _ => Held,
            }
        )
        .ForEvery<SlaveRun>(run =>
            run switch
            {
                { IsInStep: false } or { Ending: not Ending.Returned } => NotApplicable,
                { HoldsSda: true } => Broken(
                    "The slave kept SDA low through every clock that the master gave to free it."
                ),
                _ => Held,
            }
        );

    // The standard says that a master "can" then make a STOP or repeated START. It forbids nothing else.
    public static readonly Rule StopAfterNack = Rule.Warning(
            "stop-after-nack",
            "UM10204 3.1.6",
            "A NACK is followed by a STOP or repeated START."
        )
        .ForEvery<Segment>(
            (segment, limits) =>
                segment switch
                {
                    { IsCutMidByte: true } or { FirstNack: null } => NotApplicable,
                    { FirstNack: { } nack } when segment.Bytes.FirstOrDefault(item => item.FollowsNack) is { } next =>
                        Broken($"The master clocked another byte after the NACK of {Place.TheByte(nack.Index)}.")
                            .At(next)
                            .Unless(segment.IsUndersampled(limits)),
                    { Closing: Closing.None } => NotApplicable,
                    _ => Held,
                }
        );

    // Only advice, since the standard permits a push-pull SCL on a bus with one master and no stretching.
    public static readonly Rule OpenDrain = Rule.Warning(
            "open-drain",
            "UM10204 3.1.1",
            "A device pulls a line low or lets go of it, and never drives it high."
        )
        .NeedsDrives()
        .ForEvery<LineRelease>(release =>
            release switch
            {
                { Opposed: true } => NotApplicable,
                { Level: Level.High } => Broken(
                    release.Line.Name(),
                    $"The {release.By.Name()} drove {release.Line.Name()} high instead of leaving it to the pull-up."
                ),
                _ => Held,
            }
        );

    public static ValueList<Rule> All => [NackLastRead, VoidMessage, BusReleased, StopAfterNack, OpenDrain];
}
