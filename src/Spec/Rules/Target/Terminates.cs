using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The standard puts no limit on a stretch, so waiting for ever on a line that another device holds is a matter of
/// policy. A hang on a healthy bus is an error.
/// </summary>
internal static class Terminates
{
    public static readonly Rule Rule = Rule.Error(
            "terminates",
            "target contract",
            "Every call returns, and every stretch ends. "
                + "Waiting for ever on a line that another device holds low is only a warning."
        )
        .ForEvery<Exchange>(MasterReturns)
        .ForEvery<SlaveRun>(SlaveLetsCaseEnd);

    static Verdict MasterReturns(Exchange exchange) =>
        exchange.Call.Ending switch
        {
            Ending.Returned => Held,
            Ending.Hung hung when AwaitedLine(exchange) is { } line => Broken(new WaitedForEver(line, hung)).AsAdvice(),

            // A slave that is out of step may hold a line. That follows from the lost frame, which has its own finding.
            Ending.Hung when exchange is { Course: Course.LostFrame, HeldByOthers: not null } => NotApplicable,

            Ending.Hung hung => Broken(new HungOnHealthyBus(hung)),
            _ => NotApplicable,
        };

    /// <summary>The line that another device holds low and that the master may fairly be waiting for.</summary>
    static Line? AwaitedLine(Exchange exchange) =>
        exchange switch
        {
            { HeldByOthers: Line.Scl, HeldByMaster: not Line.Scl } => Line.Scl,
            { Course: Course.StuckBus or Course.GaveUp } => exchange.HeldByOthers,
            _ => null,
        };

    static Verdict SlaveLetsCaseEnd(SlaveRun run) =>
        run switch
        {
            { Ending: Ending.Returned } => Held,
            { Ending: Ending.Hung hung, IsInStep: true } => Broken(new SlaveHung(hung)),
            _ => NotApplicable,
        };

    sealed record WaitedForEver(Line Line, Ending.Hung Hang)
        : Reason(
            Kind: $"{Line.Name()} stuck",
            $"With {Line.Name()} held low by another device, the master did not return: it {Hang.How}. "
                + "A time-out would keep one faulty part from hanging the program."
        );

    sealed record HungOnHealthyBus(Ending.Hung Hang)
        : Reason(NoKind, $"On a healthy bus, the master did not return: it {Hang.How}.");

    sealed record SlaveHung(Ending.Hung Hang) : Reason(NoKind, $"The slave {Hang.How}.");
}
