namespace I2cConformance.Models;

/// <summary>A loaded target, which runs one case at a time.</summary>
internal interface ISession : IDisposable
{
    bool RegistersOnly { get; }

    /// <summary>It has static fields, so what a case does may depend on all those before it.</summary>
    bool KeepsState => false;

    /// <summary>It does, or nothing can tell.</summary>
    bool MayKeepState => KeepsState;

    /// <summary>It has a use for <see cref="Expect"/>.</summary>
    bool LooksAhead => false;

    /// <summary>These are likely to be asked for next, in this order.</summary>
    void Expect(ValueList<TestCase> cases, Patience patience) { }

    Run Run(TestCase scenario, Patience patience, Isolation isolation);
}

/// <summary>How far a case is kept from the state that earlier ones left. A session does the best it can.</summary>
internal enum Isolation
{
    Shared,
    Reloaded,
    NewProcess,
}
