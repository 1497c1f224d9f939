using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>Each adapter catches what its kind of code can do, and gives it as the ending of the call.</summary>
internal static class NoCrash
{
    public static readonly Rule Rule = Rule.Error(
            "no-crash",
            "target contract",
            "No call throws, faults, exits or writes outside its buffers."
        )
        .ForEvery<Exchange>(exchange => Survives(Role.Master, exchange.Call.Ending))
        .ForEvery<SlaveRun>(run => Survives(Role.Slave, run.Ending));

    static Verdict Survives(Role target, Ending ending) =>
        ending switch
        {
            Ending.Crashed crash => Broken(new Crashed(target, crash)),
            Ending.Returned => Held,
            _ => NotApplicable,
        };

    sealed record Crashed(Role Target, Ending.Crashed Crash) : Reason(Crash.Kind, $"The {Target.Name()} {Crash.How}.");
}
