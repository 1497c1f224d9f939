using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The transmitter and the receiver of a byte take turns on SDA. The rest of the section is left to other rules: a
/// steady acknowledge to sda-stable, its set-up and hold to the timing rules, what follows a NACK to stop-after-nack,
/// and when a slave may refuse a byte to matches-model.
/// </summary>
internal static class AckNinthClock
{
    const string TransmitterKeepsSda = "transmitter keeps SDA";
    const string ReceiverPullsSda = "receiver pulls SDA";

    public static readonly Rule Rule = Rule.Error(
            "ack-ninth-clock",
            "UM10204 3.1.6",
            "Every byte has a whole ninth clock. "
                + "The receiver has SDA for that clock, the transmitter for the other eight."
        )
        .ForEvery<Segment>(NinthClockIsWhole)
        .ForEvery<WireByte>(EachSideKeepsToItsClocks)
        .ForEvery<Turn>(SlaveLeavesSdaToTheMaster);

    static Verdict NinthClockIsWhole(Segment segment, Limits limits) =>
        segment is { IsCutMidByte: true, LooseBits.Count: 8 }
            ? Broken(new NinthClockCutShort(segment.Closing)).Unless(segment.IsUndersampled(limits))
            : NotApplicable;

    static Verdict EachSideKeepsToItsClocks(WireByte wireByte)
    {
        if (wireByte.FollowsNack)
            return NotApplicable;
        if (wireByte.By == Role.Unknown)
            return Undecidable;

        var transmitter = wireByte.Transmitter;
        if (wireByte.RawPulses[ByteClocks.Acknowledge].IsHeldBy(transmitter))
            return Broken(new TransmitterHeldNinthClock(transmitter)).At(wireByte.Acknowledge).Blaming(transmitter);

        var receiver = wireByte.Receiver;
        if (FirstOverriddenBit(wireByte) is { } overridden)
            return Broken(new ReceiverOverrodeBit(receiver, transmitter)).At(overridden).Blaming(receiver);

        return Held;
    }

    /// <summary>
    /// The first of the eight bits in which the transmitter sent a 1 and the receiver held SDA low. Under a 0, the
    /// receiver's pull does no harm, so it is not counted.
    /// </summary>
    static Pulse? FirstOverriddenBit(WireByte wireByte)
    {
        var pulses = wireByte.RawPulses;
        for (var bit = 0; bit < ByteClocks.Acknowledge; bit++)
        {
            if (pulses[bit].IsHeldBy(wireByte.Receiver) && !pulses[bit].IsHeldBy(wireByte.Transmitter))
                return wireByte.PulseAt(bit);
        }
        return null;
    }

    // A slave under test is held to its turns whatever the master sends, so its fault shows in the first such clock.
    static Verdict SlaveLeavesSdaToTheMaster(Turn turn) =>
        turn switch
        {
            { Duty: not Duty.MastersTurn } or { Moved: not null } => NotApplicable,
            { HoldsSda: false } => Held,
            { Place.IsAcknowledge: true } => Broken(new SlaveHeldMastersAcknowledge()),
            _ => Broken(new SlaveHeldMastersBit()),
        };

    sealed record NinthClockCutShort(Closing Closing)
        : Reason(
            Kind: "ninth clock cut short",
            $"{Closing.Describe()} during the ninth clock, so the byte has no whole acknowledge bit."
        );

    sealed record TransmitterHeldNinthClock(Role Transmitter)
        : Reason(
            TransmitterKeepsSda,
            $"The {Transmitter.Name()} held SDA low for the ninth clock of its own byte, so a NACK could not show."
        );

    sealed record ReceiverOverrodeBit(Role Receiver, Role Transmitter)
        : Reason(
            ReceiverPullsSda,
            $"The {Receiver.Name()} held SDA low while the {Transmitter.Name()} was sending a 1."
        );

    sealed record SlaveHeldMastersAcknowledge()
        : SlaveOutOfStep(TransmitterKeepsSda, "held SDA low for the master's acknowledge");

    sealed record SlaveHeldMastersBit() : SlaveOutOfStep(ReceiverPullsSda, "held SDA low for the master's bit");
}
