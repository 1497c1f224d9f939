using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>What a master owes another on the same bus. Bare lines cannot tell two masters from one.</summary>
internal static class SharingRules
{
    public static readonly Rule StartWhenFree = Rule.Error(
            "start-when-free",
            "UM10204 3.1.8",
            "A master begins only on a free bus, or within tHD;STA of another's START."
        )
        .Optional()
        .ForEvery<Encounter>(encounter => Kept(encounter, Sharing.Waiting));

    public static readonly Rule ClockSync = Rule.Error(
            "clock-sync",
            "UM10204 3.1.7",
            "Each master holds SCL low from any fall, and counts its high phase from the real rise."
        )
        .Optional()
        .ForEvery<Encounter>(encounter => Kept(encounter, Sharing.Synchronising));

    public static readonly Rule Arbitration = Rule.Error(
            "arbitration",
            "UM10204 3.1.8",
            "A master that sends a 1 and reads a 0 lets go of SDA at once, stops clocking with that byte, and says so or tries again."
        )
        .Optional()
        .ForEvery<Encounter>(encounter => Kept(encounter, Sharing.Yielding));

    public static ValueList<Rule> All => [StartWhenFree, ClockSync, Arbitration];

    static Verdict Kept(Encounter encounter, Sharing duty) =>
        encounter.Duty != duty ? NotApplicable
        : encounter.Foul is { } foul
            ? Broken(
                string.Concat(foul.TakeWhile(letter => !char.IsAsciiDigit(letter) && letter != ',')).Trim(),
                $"The master {foul}."
            )
        : Held;
}
