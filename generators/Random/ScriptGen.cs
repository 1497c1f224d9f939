using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>FsCheck generators of scripts and their parts.</summary>
public static class ScriptGen
{
    /// <summary>
    /// Whole scripts that the slave supports. Each kind of disturbance is off in most of them, so that the others are
    /// tried more deeply.
    /// </summary>
    public static Gen<Script> Scripts(ScriptSpace space)
    {
        var disturbanceGen = new ScriptDisturbanceGen(space);
        var paces = Paces(space);
        return Traffic(space)
            .Sometimes(percent: 25, ScriptDisturbanceGen.WithCuts)
            .Sometimes(percent: 12, disturbanceGen.WithPauses)
            .Sometimes(percent: space.HasSpikes ? 20 : 0, ScriptDisturbanceGen.WithSpikes)
            .Sometimes(percent: 15, script => script.Split())
            .Sometimes(percent: 45, script => paces.Select(pace => script with { Pace = pace }))
            .Select(space.Fit);
    }

    /// <summary>Undisturbed traffic: writes, reads of the same places, commands, and messages for others.</summary>
    public static Gen<Script> Traffic(ScriptSpace space) => new ScriptTrafficGen(space).Scripts();

    /// <summary>Single messages of every kind.</summary>
    public static Gen<Operation> Operations(ScriptSpace space) => new OperationGen(space).Operations();

    /// <summary>One to three of the master's times, each at its limit, near it, or anywhere up to very long.</summary>
    public static Gen<ValueList<Pacing>> Paces(ScriptSpace space) => PaceGen.Paces(space);
}
