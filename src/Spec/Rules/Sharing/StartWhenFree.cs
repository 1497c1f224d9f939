using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The bus is busy from a START until tBUF after the STOP. Two STARTs within the least tHD;STA make one valid START,
/// and arbitration then decides between their masters.
/// <para>
/// This rule is only about when a master begins. That it begins with a START, and not with a clock, is left to
/// wire-matches-request.
/// </para>
/// </summary>
internal static class StartWhenFree
{
    public static readonly Rule Rule = Rule.Error(
            "start-when-free",
            "UM10204 3.1.8",
            "A master begins only on a free bus, or within tHD;STA of another's START."
        )
        .Optional()
        .ForEvery<BusEntry>(BeginsOnFreeBus)
        .ForEvery<PullAfterLoss>(RetriesOnFreeBus)
        .ForEvery<SharedCallEnd>(MayGiveUpWaiting);

    static Verdict BeginsOnFreeBus(BusEntry entry, Limits limits) =>
        entry.Bus switch
        {
            BusState.Busy busy when !JoinsStart(entry, busy, limits) => Broken(new BeganOnBusyBus()),
            BusState.Free(Time stop) => WaitsOutBusFreeTime(entry.At - stop, limits),

            // A master that had no transaction to wait for has not been put to the test.
            _ => entry.FollowsStop ? Held : NotApplicable,
        };

    static Verdict WaitsOutBusFreeTime(Time afterStop, Limits limits) =>
        afterStop < limits.BusFree ? Broken(new BeganTooSoon(afterStop, limits.BusFree)) : Held;

    /// <summary>Only a START on a free bus can be joined, and only before SCL has fallen.</summary>
    static bool JoinsStart(BusEntry entry, BusState.Busy busy, Limits limits) =>
        entry is { Line: Line.Sda, Place.Stage: Stage.Start }
        && !busy.IsRepeated
        && entry.At - busy.Since <= limits.StartHold;

    // Whatever else a master does after it has lost, a retry in good time included, is left to arbitration.
    static Verdict RetriesOnFreeBus(PullAfterLoss pull, Limits limits) =>
        pull is { Line: Line.Sda, Bus: BusState.Free(Time stop) } && pull.At - stop < limits.BusFree
            ? Broken(new BeganTooSoon(pull.At - stop, limits.BusFree))
            : NotApplicable;

    static Verdict MayGiveUpWaiting(SharedCallEnd end) =>
        end switch
        {
            { Part: not MasterPart.Waiting } => NotApplicable,

            // Success with nothing sent is left to wire-matches-request, and a loss on a free bus to arbitration.
            { Status: Status.Ok } or { Status: Status.Lost, Bus: BusState.Free } => NotApplicable,

            _ => Held,
        };

    sealed record BeganOnBusyBus()
        : Reason(Kind: "began while another master had the bus", "The master began while another master had the bus.");

    sealed record BeganTooSoon(Time AfterStop, Time BusFree)
        : Reason(Kind: "began", $"The master began {AfterStop} after another master's STOP, where tBUF is {BusFree}.");
}
