using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The bus is busy from a START until the STOP, and nobody can use it while a line is held low.</summary>
internal static class BusReleased
{
    /// <summary>The kind of violation that a stretch may be to blame for.</summary>
    public const string HeldAfterGivingUp = "line held after giving up";

    public static readonly Rule Rule = Rule.Error(
            "bus-released",
            "UM10204 3.1.4",
            "A transaction ends with a STOP, and the master then lets go of both lines, even if it gave up."
        )
        .ForEvery<Exchange>(MasterLeavesBusFree)
        .ForEvery<SlaveRun>(SlaveLeavesSdaFree);

    static Verdict MasterLeavesBusFree(Exchange exchange) =>
        exchange switch
        {
            { Call.Ending: not Ending.Returned } or { Call.IsReset: true } => NotApplicable,
            { Course: Course.LostFrame or Course.StuckBus } => NotApplicable,

            // Only a master that was in step to the end owes a STOP. One that gave up or lost the bus cannot make one.
            { Course: Course.InStep, EndsInsideMessage: true, LinesRoseTogether: true } => Broken(new StopTooEarly()),
            { Course: Course.InStep, EndsInsideMessage: true } => Broken(new NoStop()),

            { Course: Course.GaveUp, HeldByMaster: { } line } => Broken(new HeldLineAfterGivingUp(line)),
            { HeldByMaster: { } line } => Broken(new HeldLine(line)),
            { Segments.Count: 0 } => NotApplicable,
            _ => Held,
        };

    static Verdict SlaveLeavesSdaFree(SlaveRun run) =>
        run switch
        {
            { IsInStep: false } or { Ending: not Ending.Returned } => NotApplicable,
            { HoldsSda: true } => Broken(new SlaveKeptSda()),
            _ => Held,
        };

    sealed record StopTooEarly()
        : Reason(
            NoKind,
            "The master let go of SDA at the very instant SCL rose, so there was no STOP and the bus stays busy."
        );

    sealed record NoStop() : Reason(NoKind, "The master returned without a STOP, so the bus stays busy.");

    sealed record HeldLineAfterGivingUp(Line Line)
        : Reason(
            HeldAfterGivingUp,
            $"The master gave up on a stretch and returned with {Line.Name()} still pulled low, which blocks the bus."
        );

    sealed record HeldLine(Line Line)
        : Reason(NoKind, $"The master returned with {Line.Name()} still pulled low, which blocks the bus.");

    sealed record SlaveKeptSda()
        : Reason(NoKind, "The slave kept SDA low through every clock that the master gave to free it.");
}
