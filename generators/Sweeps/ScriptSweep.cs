namespace I2cConformance.Generators;

/// <summary>
/// The systematic part of a slave's search: every address, each of the master's times on its own, and each disturbance
/// at each clock.
/// </summary>
internal static class ScriptSweep
{
    /// <summary>The undisturbed scripts first, and then all the families together.</summary>
    public static IReadOnlyList<Script> Of(ScriptSpace space)
    {
        IEnumerable<Script>[] families =
        [
            ScriptAddressSweep.Addresses(space),
            ScriptDisturbanceSweep.Paces(space),
            ScriptDisturbanceSweep.Cuts(space),
            ScriptDisturbanceSweep.Pauses(space),
            ScriptDisturbanceSweep.Spikes(space),
            ScriptDataSweep.Lengths(space),
            ScriptDataSweep.ValuesAndPlaces(space),
            ScriptDataSweep.Commands(space),
            ScriptAddressSweep.Specials(space),
        ];
        var first = BasicScripts.Of(space).Select(space.Fit);
        return SweepOrder.Interleave(space, first, families.Select(family => family.Select(space.Fit)));
    }
}
