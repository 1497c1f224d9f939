using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// A master has lost at the first rise of SCL at which it has let go of SDA, to send a 1, and the rival holds SDA low.
/// That can be in an address, in written data, or in the acknowledge of a read, where a NACK loses to an ACK. From then
/// until it begins again, each time that it pulls a line low is a <see cref="PullAfterLoss"/>.
/// <para>
/// Three things in the section are not judged here. A master that wins, or that sends the same message as the rival, is
/// held to the ordinary rules. A loser's turning into a slave is not tested, since a target has one role. And the
/// suite's rival never sets a STOP or repeated START against a data bit or each other, which is undefined.
/// </para>
/// </summary>
internal static class Arbitration
{
    public static readonly Rule Rule = Rule.Error(
            "arbitration",
            "UM10204 3.1.8",
            "A master that sends a 1 and reads a 0 lets go of SDA at once, stops clocking with that byte, "
                + "and says so or tries again."
        )
        .Optional()
        .ForEvery<PullAfterLoss>(LeavesBusToWinner)
        .ForEvery<SharedCallEnd>(ReportsTruly);

    static Verdict LeavesBusToWinner(PullAfterLoss pull, Limits limits) =>
        pull switch
        {
            // The loser turns off its SDA driver at once, so that the winner's message is not spoilt.
            { Bus: BusState.Busy, Line: Line.Sda } => Broken(new PulledSdaAfterLosing()),

            // It may go on clocking to the end of the byte in which it lost. The rule has held only once the loser has
            // tried again or returned, so that each loss counts once.
            { Bus: BusState.Busy, LostAtClock: { } lost } when pull.Clock <= LastClockAllowed(lost) => NotApplicable,
            { Bus: BusState.Busy } => Broken(new ClockedAfterLosing()),

            // The winner has made its STOP, but tBUF has not passed. A START that soon is left to start-when-free.
            { Bus: BusState.Free(Time stop) } when pull.At - stop < limits.BusFree => pull.Line == Line.Scl
                ? Broken(new ClockedAfterLosing())
                : NotApplicable,

            // It tries again on a free bus. From here the ordinary rules judge it, and they demand a START.
            { Bus: BusState.Free(Since: not null) } => Held,
            _ => NotApplicable,
        };

    /// <summary>
    /// Clocks count from 0 at the START, nine to a byte, and each begins with the fall of SCL. The fall that ends the
    /// lost byte's ninth clock thus begins the first clock of the next byte, and the loser may still make that fall.
    /// </summary>
    static int LastClockAllowed(int lostAtClock)
    {
        var lostByte = lostAtClock / ByteClocks.Count;
        return (lostByte + 1) * ByteClocks.Count;
    }

    static Verdict ReportsTruly(SharedCallEnd end) =>
        end switch
        {
            // It lost and did not try again, so its message was not sent. Any failure tells the caller to retry.
            { Part: MasterPart.Lost, Status: Status.Ok } => Broken(new HidTheLoss()),
            { Part: MasterPart.Lost } => Held,

            // It has sent nothing. It may call a bus that is still busy a loss, but not one that has come free.
            { Part: MasterPart.Waiting, Status: Status.Lost, Bus: BusState.Free } => Broken(new ReportedFalseLoss()),

            _ => NotApplicable,
        };

    sealed record PulledSdaAfterLosing()
        : Reason(
            Kind: "pulled SDA low after it had lost arbitration",
            "The master pulled SDA low after it had lost arbitration."
        );

    sealed record ClockedAfterLosing()
        : Reason(
            Kind: "went on clocking past the byte in which it had lost arbitration",
            "The master went on clocking past the byte in which it had lost arbitration."
        );

    sealed record HidTheLoss() : Reason(Kind: "lost arbitration", "The master lost arbitration, and reported success.");

    sealed record ReportedFalseLoss()
        : Reason(
            Kind: "reported lost arbitration after another master's STOP",
            "The master reported lost arbitration after another master's STOP, though it had sent nothing."
        );
}
