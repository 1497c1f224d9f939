using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// A <see cref="Turn"/> is what the slave drives while SCL is high. What it does to SDA while SCL is low harms nobody,
/// and holding SCL low once it has fallen is a stretch, so neither is judged here. Where a stretch may come in
/// High-speed mode is left to hs-entry.
/// <para>
/// The SCL half of the rule is in 3.1.9. The SDA half follows from 3.1.4, by which only a master makes a START, and
/// from 3.1.6 and 3.1.10, which give SDA to a slave only once it is addressed and until a NACK.
/// </para>
/// </summary>
internal static class SlaveQuiet
{
    const string OnScl = "SCL";
    const string OnSda = "SDA";

    public static readonly Rule Rule = Rule.Error(
            "slave-quiet",
            "UM10204 3.1.9",
            "A slave pulls SDA low only in a message of its own, up to a NACK. "
                + "It pulls SCL low only to lengthen a low phase."
        )
        .ForEvery<Turn>(IsQuiet);

    static Verdict IsQuiet(Turn turn) =>
        turn switch
        {
            // A stretch lengthens a low phase. It never begins one.
            { Moved: Line.Scl } => Broken(new PulledSclFromHigh()),

            // The bus is free.
            { Duty: Duty.Idle, Moved: Line.Sda } => Broken(new PulledSdaOnFreeBus()),
            { Duty: Duty.Idle } => LeavesSdaAlone(turn),

            // Moving SDA in a high phase of a transaction is left to sda-stable.
            { Moved: Line.Sda } => NotApplicable,

            // Going on after an SMBus time-out is left to smbus-timeout.
            { FollowsTimeout: true } => NotApplicable,

            // The address is still coming, or it was another slave's, or a NACK has ended this slave's part.
            { Duty: Duty.StandBy } => LeavesSdaAlone(turn),

            // In a message of its own, ack-ninth-clock says in which clocks it may pull SDA low.
            _ => NotApplicable,
        };

    static Verdict LeavesSdaAlone(Turn turn) => turn.HoldsSda ? Broken(new HeldSdaWithNoPart(OnSda)) : Held;

    sealed record PulledSclFromHigh() : SlaveOutOfStep(OnScl, "pulled SCL down from high");

    sealed record PulledSdaOnFreeBus() : SlaveOutOfStep(OnSda, "pulled SDA low on a free bus");
}
