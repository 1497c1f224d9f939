namespace I2cConformance.Engine;

/// <summary>
/// The scenarios that a master has run since it was loaded, or as many of the latest as fit in a case.
/// </summary>
internal sealed class ScenarioHistory
{
    readonly Queue<Scenario> scenarios = [];
    int messages;
    int dataBytes;

    bool FitsInOneCase => messages <= CaseFile.MaxMessages && dataBytes <= CaseFile.MaxDataBytes;

    public void Add(Scenario scenario, bool isOnFreshTarget)
    {
        scenarios.Enqueue(scenario);
        messages += scenario.Messages.Count();
        dataBytes += scenario.DataBytes;
        while (scenarios.Count > 1 && (isOnFreshTarget || !FitsInOneCase))
            ForgetOldest();
    }

    /// <summary>All their transfers in order. Null if there are none.</summary>
    public Scenario? AsOneScenario() =>
        scenarios.Count == 0 ? null : new Scenario([.. scenarios.SelectMany(scenario => scenario.Transfers)]);

    void ForgetOldest()
    {
        var oldest = scenarios.Dequeue();
        messages -= oldest.Messages.Count();
        dataBytes -= oldest.DataBytes;
    }
}
