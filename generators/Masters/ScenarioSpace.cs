namespace I2cConformance.Generators;

/// <summary>What generators need to know of a master: what it supports, and the time scales that matter to it.</summary>
public sealed record ScenarioSpace(Limits Limits, Capabilities Supports) : CaseSpace(Limits, Supports)
{
    /// <summary>How long the master keeps SCL high. Stretches are laid out over multiples of it.</summary>
    public Time HighPhase { get; init; } = Limits.Period / 2;

    /// <summary>The limits are those of High-speed mode, in which a slave may stretch only after an acknowledge.</summary>
    public bool IsHighSpeed { get; init; }

    /// <summary>How long the master waits on a stretch, if it has been seen to give up.</summary>
    public Time? Timeout { get; init; }

    /// <summary>Every ordinary address, or those that the master is limited to.</summary>
    public ValueList<int> Addresses =>
        Supports.Addresses.Count > 0 ? [.. Supports.Addresses.Order()] : OrdinaryAddresses;

    public static ScenarioSpace Of(Bench bench) =>
        new(bench.DataLimits, bench.Supports) { IsHighSpeed = bench.IsHighSpeed };

    internal static bool FollowsAcknowledge(Slot slot) => slot == Slot.End || slot.Clock > 0 && slot.Clock % 9 == 0;

    /// <summary>What the suite's own devices could not do without breaking the mode's rules. It completes "The case needs ...".</summary>
    internal string? Unfair(Transfer transfer) =>
        transfer switch
        {
            { Rival: not null } or { Slope: not null } or { IsBlocked: true } when IsHighSpeed =>
                "a rival, slow edges or a blocked SDA in High-speed mode",
            _ when IsHighSpeed
                    && transfer.Messages.Any(message =>
                        message.Stretches.Any(stretch => !FollowsAcknowledge(stretch.Slot))
                    ) => "a stretch inside a byte in High-speed mode",
            { Rival.Clock: var (low, high) }
                when low < Limits.Low || high < Limits.High || low + high < Limits.Period || high > Limits.Period * 5 =>
                "a rival whose clock is too fast, or is high for over five periods",
            { Slope.RiseTime: var rise } when rise > Limits.Rise && Supports.RiseTime is null =>
                $"a rise time of {rise}",
            _ => null,
        };

    /// <summary>The plainest transfer that writes this data. A register master gets register 0 before it.</summary>
    public Transfer Writing(int address, params ValueList<byte> data) =>
        Transfer.Of(Message.Write(address, Supports.RegistersOnly ? [0, .. data] : data));

    /// <summary>The plainest transfer that reads this data. A register master reads from register 0.</summary>
    public Transfer Reading(int address, params ValueList<byte> data) =>
        Supports.RegistersOnly
            ? Transfer.Of(Message.Write(address, 0), Message.Read(address, data))
            : Transfer.Of(Message.Read(address, data));

    /// <summary>Stretches that outlast the master's time-out, ending at different points of what it does next.</summary>
    internal ValueList<Time> PastTimeout =>
        Timeout is { } timeout
            ?
            [
                .. new[] { timeout * 21 / 20, timeout * 3 / 2, timeout * 5 / 2 }.Select(time =>
                    Time.Min(Durations.OnGrid(time), CaseFile.MaxDuration)
                ),
            ]
            : [Time.Seconds(2)];

    internal override IReadOnlyList<TestCase> Sweep() => Generators.Sweep.Of(this);

    internal override bool Allows(TestCase scenario) =>
        Supports.Allows((Scenario)scenario) && ((Scenario)scenario).Transfers.All(transfer => Unfair(transfer) is null);

    internal override long[] Measures(TestCase scenario) => Simplicity.Measures((Scenario)scenario);

    internal override (TestCase Simplest, int Runs) Shrink(TestCase failing, Func<TestCase, bool> fails, int maxRuns)
    {
        var shrinker = new ScenarioShrinker((Scenario)failing, this, fails, maxRuns);
        return (shrinker.Shrink(), shrinker.Runs);
    }

    internal override List<Dial> Dials(TestCase scenario) => [.. ((Scenario)scenario).Transfers.SelectMany(DialsOf)];

    static IEnumerable<Dial> DialsOf(Transfer transfer, int t)
    {
        if (transfer.Pause != Time.Zero)
            yield return Dial.Of<Scenario>("a pause", transfer.Pause, Time.Zero, (scenario, time) =>
                new(scenario.Transfers.With(t, scenario.Transfers[t] with { Pause = time }))
            );
        if (transfer.Slope is { } slope && slope.RiseTime != Time.Zero)
            yield return Dial.Of<Scenario>("a rise time", slope.RiseTime, Time.Zero, (scenario, time) =>
                new(
                    scenario.Transfers.With(
                        t,
                        scenario.Transfers[t] with
                        {
                            Slope = scenario.Transfers[t].Slope! with { RiseTime = time },
                        }
                    )
                )
            );
        if (transfer.Rival is { Entry: Entry.After } rival)
            yield return Dial.Of<Scenario>("a rival's delay", rival.Delay, Time.Zero, (scenario, time) =>
                new(
                    scenario.Transfers.With(
                        t,
                        scenario.Transfers[t] with
                        {
                            Rival = scenario.Transfers[t].Rival! with { Delay = time },
                        }
                    )
                )
            );
        foreach (var (m, message) in transfer.Messages.Index())
        {
            if (message.DataValid is { } valid)
                yield return Dial.Of<Scenario>("a slave data delay", valid, Message.UsualDataValid, (scenario, time) =>
                    Change(scenario, now => now with { DataValid = time })
                );
            foreach (var (s, stretch) in message.Stretches.Index())
                yield return Dial.Of<Scenario>("a stretch", stretch.Length, Time.Zero, (scenario, time) =>
                    Change(scenario, now =>
                        now with
                        {
                            Stretches = now.Stretches.With(s, stretch with { Length = time }),
                        }
                    )
                );

            Scenario Change(Scenario scenario, Func<Message, Message> change) =>
                new MessageIndex(t, m).Replace(scenario, change(scenario.Transfers[t].Messages[m]));
        }
    }
}
