using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The first bytes that are no ordinary address. A system that never uses one for its purpose may give it to a slave, so
/// on bare lines what could be such a slave is only a warning.
/// </summary>
internal static class AddressRules
{
    public static readonly Rule ReservedAddress = Rule.Warning(
            "reserved-address",
            "UM10204 3.1.12",
            "A slave's address is from 0x08 to 0x77."
        )
        .Optional()
        .ForEveryLegible(segment =>
            segment switch
            {
                { Purpose: not (Purpose.StartByte or Purpose.Cbus or Purpose.Reserved or Purpose.MasterCode) }
                or { IsCutMidByte: true } => NotApplicable,
                { Bytes: [{ IsAcked: false }, ..] } => Held,
                _ => IsPreamble(segment)
                    ? NotApplicable
                    : Broken($"A slave answered at 0x{segment.Address:X2}, which is reserved.")
                        .At(segment.Bytes[0])
                        .Blaming(Role.Slave),
            }
        )
        .ForEvery<Answer>(answer =>
            answer switch
            {
                { Asked: Asked.OtherAddress, Subject: Topic.Reserved } => SlaveRules.NoLapse(answer, ""),
                { Asked: Asked.OwnAddress, Subject: Topic.Ordinary, Given: 1, Byte: > 0x01 and < 0x10 or >= 0xF0 } =>
                    Broken($"The slave answers at 0x{answer.Byte >> 1:X2}, which is reserved."),
                _ => NotApplicable,
            }
        );

    public static readonly Rule ReservedAck = Rule.Error(
            "reserved-ack",
            "UM10204 3.1.15",
            "Nobody acknowledges the START byte, a CBUS address or a High-speed master code."
        )
        .Optional()
        .ForEveryLegible(segment =>
            !IsPreamble(segment) ? NotApplicable
            : segment.Bytes[0].IsAcked
                ? Doubted(
                    segment,
                    Broken($"A slave acknowledged {FirstByte.Describe(segment.Bytes[0].Value)}.")
                        .At(segment.Bytes[0].Acknowledge)
                        .Blaming(Role.Slave)
                )
            : Held
        )
        .ForEvery<Answer>(answer =>
            answer is { Subject: Topic.Forbidden } ? SlaveRules.NoLapse(answer, "") : NotApplicable
        );

    public static readonly Rule GeneralCall = Rule.Error(
            "general-call",
            "UM10204 3.1.13",
            "The second byte of a general call is never 0x00. A slave that claims the general call acknowledges it."
        )
        .Optional()
        .ForEveryLegible(segment =>
            segment switch
            {
                { Purpose: Purpose.GeneralCall, Bytes: [_, { Value: 0x00 } second, ..] } => Doubted(
                    segment,
                    Broken("The second byte of a general call was 0x00, which is not allowed.").At(second)
                ),
                { Purpose: Purpose.GeneralCall, Bytes.Count: > 1 } => Held,
                _ => NotApplicable,
            }
        )
        .ForEvery<Answer>(answer => Answered(answer, Topic.GeneralCall));

    public static readonly Rule TenBit = Rule.Error(
            "ten-bit",
            "UM10204 3.1.11",
            "A 10-bit address is 11110, two bits, a write, and eight more bits. A read repeats only the first byte, and only the slave that matched both answers."
        )
        .Optional()
        .ForEveryLegible(segment =>
            segment switch
            {
                { Purpose: not Purpose.TenBit } or { By: Role.Master } => NotApplicable,
                { TenBitAddress: not null } => Held,
                { Direction: Direction.Read, Bytes: [{ IsAcked: true } first, ..] } => Doubted(
                    segment,
                    Broken("A 10-bit read was acknowledged, though no write had selected a slave.")
                        .At(first)
                        .Blaming(Role.Slave)
                ),
                _ => NotApplicable,
            }
        )
        .ForEvery<Exchange>(exchange => exchange.HasTenBitAddress ? TargetRules.Delivered(exchange) : NotApplicable)
        .ForEvery<Answer>(answer => Answered(answer, Topic.TenBit));

    public static readonly Rule DeviceId = Rule.Error(
            "device-id",
            "UM10204 3.1.17",
            "A device ID is read at 0x7C, from the one slave that was just named there. It is three bytes that never change, and then repeats."
        )
        .Optional()
        .ForEveryLegible(segment =>
            segment switch
            {
                { Purpose: not Purpose.DeviceId }
                or { Direction: Direction.Write }
                or { Bytes: [{ IsAcked: false }, ..] }
                or { By: Role.Master } => NotApplicable,
                { IsIdSelected: false } => Doubted(
                    segment,
                    Broken("A device ID was sent, though no slave had been named for it.")
                        .At(segment.Bytes[0])
                        .Blaming(Role.Slave)
                ),
                _ => segment
                    .Bytes.Skip(4)
                    .FirstOrDefault(item => !item.FollowsNack && item.Value != segment.Bytes[item.Index - 3].Value)
                    is { } other
                    ? Doubted(
                        segment,
                        Broken("After its third byte, the device ID did not begin again.").At(other).Blaming(Role.Slave)
                    )
                    : Held,
            }
        )
        .ForEvery<Answer>(answer => Answered(answer, Topic.DeviceId));

    public static readonly Rule HighSpeedEntry = Rule.Error(
            "hs-entry",
            "UM10204 5.3",
            "High-speed mode runs from a master code, its NACK and a repeated START, to the STOP. In it a slave stretches only straight after an acknowledge bit."
        )
        .Optional()
        .ForEveryLegible(segment =>
            segment switch
            {
                { Purpose: not Purpose.MasterCode } or { Bytes: [{ IsAcked: true }, ..] } => NotApplicable,
                { Bytes: [_, var next, ..] } => Doubted(
                    segment,
                    Broken("The master code was followed by a byte, where a repeated START was due.").At(next)
                ),
                _ => segment.Closing == Closing.RepeatedStart ? Held : NotApplicable,
            }
        )
        .ForEvery<Exchange>(
            (exchange, limits) =>
                !limits.Profile.HasFlag(Profile.HighSpeed)
                || exchange.Segments is not [{ Bytes: [var first, ..] } opening, ..]
                    ? NotApplicable
                : opening.Purpose == Purpose.MasterCode ? Held
                : Broken("no master code", "The master claims High-speed mode, but sent no master code.").At(first)
        )
        .ForEvery<Turn>(turn =>
            !turn.IsHighSpeed || turn.Place.Stage != Stage.Bit ? NotApplicable
            : turn.WasStretched && turn.Place.Clock % 9 != 0
                ? Broken("stretch", "The slave stretched the clock inside a byte, in High-speed mode.")
            : Held
        );

    public static ValueList<Rule> All => [ReservedAddress, ReservedAck, GeneralCall, TenBit, DeviceId, HighSpeedEntry];

    /// <summary>A capture that may have lost a clock can show any first byte.</summary>
    static Rule ForEveryLegible(this Rule rule, Func<Segment, Verdict> predicate) =>
        rule.ForEvery<Segment>(
            (segment, limits) =>
                segment.IsUndersampled(limits) || segment.MayHideClocks(limits) ? NotApplicable : predicate(segment)
        );

    static bool IsPreamble(Segment segment) =>
        segment
            is {
                Purpose: Purpose.StartByte or Purpose.MasterCode,
                Bytes.Count: 1,
                IsCutMidByte: false,
                Closing: Closing.RepeatedStart,
                IsRepeated: false
            };

    static Verdict Doubted(Segment segment, Verdict broken) => segment.By == Role.Unknown ? broken.AsAdvice() : broken;

    internal static Verdict Answered(Answer answer, Topic subject) =>
        answer.Subject == subject
            ? SlaveRules.NoLapse(
                answer,
                answer.Asked == Asked.Read
                    ? "data"
                    : $"{(answer.Due == 0 ? "wrong" : "missing")} ACK of {(answer.Asked == Asked.WrittenByte ? "a byte" : "an address")}"
            )
            : NotApplicable;
}
