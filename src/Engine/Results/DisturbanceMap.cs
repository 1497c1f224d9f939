namespace I2cConformance.Engine;

internal enum MappedDisturbance
{
    Stretch,
    Timeout,
    Nack,
    Rival,
    StuckSda,
    Cut,
    Pause,
    Spike,
}

/// <summary>How often each disturbance came at each place of a message.</summary>
internal sealed class DisturbanceMap
{
    const int Restart = 27,
        Stop = 28,
        Width = 29;

    static readonly string[] Names =
    [
        "Stretch waited out",
        "Time-out",
        "NACK",
        "Contested by a rival",
        "SDA stuck",
        "Cut short",
        "Pause",
        "Spike",
    ];

    public long[] Counts { get; init; } = new long[Names.Length * Width];

    public void Count(MappedDisturbance disturbance, int clock, Direction direction) =>
        Counts[(int)disturbance * Width + (clock < 9 ? 0 : 9 + 9 * (int)direction) + clock % 9]++;

    public void Count(MappedDisturbance disturbance, bool isAtStop) =>
        Counts[(int)disturbance * Width + (isAtStop ? Stop : Restart)]++;

    /// <summary>The disturbances that leave no mark of their own on a byte.</summary>
    public void Count(Outcome outcome)
    {
        if (outcome.Scenario is Scenario scenario)
            foreach (var exchange in outcome.Assessment.Exchanges.AsSpan())
                Count(
                    exchange,
                    exchange.Place.Stage == Stage.Return ? scenario.Transfers[exchange.Place.Transfer - 1] : null
                );
        else if (outcome.Assessment.SlaveRun is { IsInStep: true } run)
            Count((Script)outcome.Scenario, run);
    }

    public void Add(DisturbanceMap other)
    {
        for (var i = 0; i < Counts.Length; i++)
            Counts[i] += other.Counts[i];
    }

    /// <summary>Those that every target of the role is tried with, and any others that came up.</summary>
    public ValueList<CoverageRow> Rows(bool isOfSlave) =>
        [
            .. from disturbance in Enum.GetValues<MappedDisturbance>()
            let counts = Counts[((int)disturbance * Width)..][..Width]
            where
                counts.Any(count => count > 0)
                || (
                    isOfSlave
                        ? disturbance is MappedDisturbance.Cut or MappedDisturbance.Pause
                        : disturbance <= MappedDisturbance.Nack
                )
            select new CoverageRow(
                Names[(int)disturbance],
                [.. counts.Select((count, place) => count > 0 || CanCome(disturbance, place) ? count : (long?)null)]
            ),
        ];

    static bool CanCome(MappedDisturbance disturbance, int place) =>
        disturbance switch
        {
            MappedDisturbance.Nack => place is 8 or 17,
            MappedDisturbance.Rival => place is not (8 or 17) and (< 17 or 26),
            MappedDisturbance.Cut => place < Restart && place % 9 > 0,
            MappedDisturbance.StuckSda or MappedDisturbance.Spike => place < Restart,
            _ => true,
        };

    void Count(Exchange exchange, Transfer? asked)
    {
        if (
            exchange is { Overrun.GaveUp: true, Segments: [.., var last] }
            && last.Place.Message - (last.IsHighSpeed ? 2 : 1) is var index
            && asked?.Messages.ElementAtOrDefault(index) is { } message
        )
        {
            if (last.Place.Clock >= message.Clocks)
                Count(
                    MappedDisturbance.Timeout,
                    isAtStop: index == asked.Messages.Count - 1 || message.NackAt is not null
                );
            else
                Count(MappedDisturbance.Timeout, last.Place.Clock, message.Direction);
        }
        if (
            asked is { Rival: { Entry: Entry.With, Contests: { } contested } }
            && exchange.Course is Course.InStep or Course.Yielded
        )
            Count(MappedDisturbance.Rival, contested.Clock, asked.Messages[0].Direction);
        if (asked is { StuckAt: { } stuck } && exchange.Course == Course.StuckBus)
            Count(MappedDisturbance.StuckSda, stuck.Clock, asked.Messages[0].Direction);
    }

    void Count(Script script, SlaveRun run)
    {
        foreach (var segment in run.Segments.AsSpan())
            if (segment.IsCutMidByte)
                Count(MappedDisturbance.Cut, segment.Place.Clock, segment.Direction ?? Direction.Write);
        foreach (var (t, transaction) in script.Transactions.Index())
        foreach (
            var (m, operation) in transaction
                .Operations.Index()
                .Where(entry => entry.Item is not { Pause: null, Spike: null })
        )
        {
            var reached = run
                .Segments.LastOrDefault(segment =>
                    (segment.Place.Transfer, segment.Place.Message) == (t + 1, m + (segment.IsHighSpeed ? 2 : 1))
                )
                ?.Place.Clock;
            if (operation.Pause?.Slot == Slot.End)
                Count(MappedDisturbance.Pause, isAtStop: m == transaction.Operations.Count - 1);
            else if (operation.Pause?.Slot.Clock < reached)
                Count(MappedDisturbance.Pause, operation.Pause.Slot.Clock, operation.Direction);
            if (operation.Spike?.Slot.Clock < reached)
                Count(MappedDisturbance.Spike, operation.Spike.Slot.Clock, operation.Direction);
        }
    }
}
