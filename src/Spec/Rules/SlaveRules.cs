using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>What a slave owes a conforming master. These need its declared behaviour, so only a slave under test exercises them.</summary>
internal static class SlaveRules
{
    /// <summary>The kind of a fault that is put down to a provocation.</summary>
    internal const string Provoked = "provoked";

    public static readonly Rule AddressMatch = Rule.Error(
            "address-match",
            "UM10204 3.1.10",
            "A slave acknowledges its own address unless it may be busy, and no other."
        )
        .ForEvery<Answer>(answer =>
            answer switch
            {
                { Subject: not Topic.Ordinary } => NotApplicable,
                { Asked: Asked.OtherAddress } => NoLapse(answer, "another address"),
                { Asked: Asked.OwnAddress, Due: 1 } => NoLapse(answer, "own address"),
                _ => NotApplicable,
            }
        );

    public static readonly Rule StartResets = Rule.Error(
            "start-resets",
            "UM10204 3.1.10",
            "After any START, however misplaced and whatever came before it, a slave expects an address."
        )
        .ForEvery<Trial>(trial =>
            Survived(trial, DisturbanceKind.Start, "After a START that did not follow a whole transaction")
        );

    public static readonly Rule SlaveQuiet = Rule.Error(
            "slave-quiet",
            "UM10204 3.1.9",
            "A slave pulls SDA low only in a message of its own, up to a NACK. It pulls SCL low only to lengthen a low phase."
        )
        .ForEvery<Turn>(turn =>
            turn switch
            {
                { Moved: Line.Scl } => NoLapse(turn, "SCL"),
                { Duty: Duty.Idle } or { Duty: Duty.StandBy, Moved: null, FollowsTimeout: false } => NoLapse(
                    turn,
                    "SDA"
                ),
                _ => NotApplicable,
            }
        );

    public static readonly Rule MatchesModel = Rule.Error(
            "matches-model",
            "target contract",
            "A slave's acknowledges and data are ones that its declared behaviour allows."
        )
        .ForEvery<Answer>(answer =>
            answer switch
            {
                { Subject: not Topic.Ordinary } => NotApplicable,
                { Asked: Asked.Read } => NoLapse(answer, "data"),
                { Asked: Asked.WrittenByte } or { Asked: Asked.OwnAddress, Due: 0 } => NoLapse(answer, "acknowledge"),
                _ => NotApplicable,
            }
        );

    public static readonly Rule SpikeFilter = Rule.Error(
            "spike-filter",
            "UM10204 6.1",
            "In the Fast modes, a slave ignores a pulse of under 50 ns on either line."
        )
        .ForEvery<Trial>(trial => Survived(trial, DisturbanceKind.Spike, "After a spike"));

    public static ValueList<Rule> All => [AddressMatch, StartResets, SlaveQuiet, MatchesModel, SpikeFilter];

    internal static Verdict NoLapse(Conduct conduct, string kind) =>
        conduct.Lapse is { } lapse ? Broken(kind, $"The slave {lapse}.") : Held;

    internal static Verdict Survived(Trial trial, DisturbanceKind provocation, string after) =>
        trial.Provocation != provocation ? NotApplicable
        : trial.Lapse is { } lapse ? Broken(Provoked, $"{after}, the slave {lapse}.")
        : Held;
}
