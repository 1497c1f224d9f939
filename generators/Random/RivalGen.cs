using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random second masters.</summary>
internal sealed class RivalGen(Limits limits)
{
    /// <summary>The longest low or high phase of a rival, in periods.</summary>
    const int SlowestInPeriods = 4;

    static readonly Gen<RivalEntry> Entries = Gen.Frequency(
        (1, Gen.Constant(RivalEntry.Earlier)),
        (3, Gen.Constant(RivalEntry.With)),
        (2, Gen.Constant(RivalEntry.After))
    );

    static readonly Gen<bool> HasUsualClock = Chance.OneIn(3);

    readonly Gen<Time> delays = DurationGen.Between(Time.Ns(1), limits.Period * 2);
    readonly Gen<Time> lowPhases = DurationGen.Between(limits.Low, limits.Period * SlowestInPeriods);
    readonly Gen<Time> highPhases = DurationGen.Between(limits.High, limits.Period * SlowestInPeriods);

    /// <summary>Rivals that can meet this message.</summary>
    public Gen<Rival> Rivals(Message message) =>
        from entry in Entries
        from contests in Gen.Elements(MessageSlots.Contestable(message, entry).ToArray())
        from delay in delays
        from hasUsualClock in HasUsualClock
        from low in lowPhases
        from high in highPhases
        select new Rival(entry, contests)
        {
            Delay = entry == RivalEntry.After ? delay : Time.Zero,
            Clock = hasUsualClock ? null : (Time.Max(low, limits.Period - high), high),
        };
}
