namespace I2cConformance.Targets;

/// <summary>A master or slave in any language, whose own process speaks the line protocol.</summary>
internal sealed class ProcessTarget(string name, Bench bench, ProcessCommand command) : Target(name, bench)
{
    public ProcessCommand Command => command;

    internal override ISession Open() => new ProcessSession(this);
}
