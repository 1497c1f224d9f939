namespace I2cConformance.Models;

/// <summary>A target that has been loaded, and that runs one case at a time.</summary>
internal interface ISession : IDisposable
{
    /// <summary>Whether the target is a master that can only write and read registers.</summary>
    bool RegistersOnly { get; }

    /// <summary>Whether the target is known to have static state, so that a case may depend on earlier ones.</summary>
    bool KeepsState => false;

    /// <summary>Whether the target has such state, or there is no way to tell.</summary>
    bool MayKeepState => KeepsState;

    /// <summary>Whether the session runs faster for being told of cases through <see cref="Expect"/>.</summary>
    bool LooksAhead => false;

    /// <summary>Says which cases are likely to be run next, in order, so that a worker can begin on them.</summary>
    void Expect(ValueList<TestCase> cases, Patience patience) { }

    /// <summary>Runs one case. A crash or a hang of the target is part of the result, and is not thrown.</summary>
    Run Run(TestCase testCase, Patience patience, Isolation isolation);
}

/// <summary>How far a case is kept from the state that earlier ones left. A session does the best it can.</summary>
internal enum Isolation
{
    /// <summary>The target is reset, but keeps its static state. This is the fastest.</summary>
    Shared,

    /// <summary>The target's code is loaded afresh.</summary>
    Reloaded,

    /// <summary>The case runs in a new process.</summary>
    NewProcess,
}
