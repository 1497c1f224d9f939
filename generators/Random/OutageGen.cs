using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random outages of a master's bus: a line that is stuck low, or a stretch that may time out.</summary>
internal sealed class OutageGen(ScenarioSpace space)
{
    static readonly Gen<Line> Lines = Gen.Elements(Line.Scl, Line.Sda);

    readonly Gen<Time> stretchLengths = StretchLengths(space);

    /// <summary>The scenario with an outage in one transfer, unless the master disclaims that kind of outage.</summary>
    public Gen<Scenario> WithOutage(Scenario scenario) =>
        from index in Gen.Choose(0, scenario.Transfers.Count - 1)
        let transfer = scenario.Transfers[index]
        from disturbed in Gen.Frequency((1, Stuck(transfer)), (5, Stretched(transfer)))
        let withOutage = new Scenario(scenario.Transfers.With(index, disturbed))
        select space.Supports.Allows(withOutage) ? withOutage : scenario;

    static Gen<Transfer> Stuck(Transfer transfer) => Lines.Select(line => transfer with { Stuck = line });

    Gen<Transfer> Stretched(Transfer transfer) =>
        from index in Gen.Choose(0, transfer.Messages.Count - 1)
        from slot in ScenarioGen.Slots(transfer.Messages[index])
        from length in stretchLengths
        select transfer.ChangeMessage(index, message => message.Stretched(slot, length));

    /// <summary>Half lie between an ordinary stretch and the time-out or so, and half are sure to outlast it.</summary>
    static Gen<Time> StretchLengths(ScenarioSpace space)
    {
        var shortest = space.HighPhase * MessageSampler.LongestStretch;
        var longest = Time.Max(space.StretchesPastTimeout[^1], shortest);
        return Gen.OneOf(
            DurationGen.Between(shortest, longest),
            Gen.Elements([.. space.StretchesPastTimeout, Time.Forever])
        );
    }
}
