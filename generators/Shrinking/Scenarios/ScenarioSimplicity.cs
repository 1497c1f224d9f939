namespace I2cConformance.Generators;

/// <summary>Takes the measures of <see cref="Simplicity"/> from a master's case.</summary>
internal static class ScenarioSimplicity
{
    public static long[] Measures(Scenario scenario)
    {
        var simplicity = new Simplicity(scenario.Transfers.Count);
        foreach (var transfer in scenario.Transfers.AsSpan())
        {
            AddDisturbances(simplicity, transfer);
            foreach (var message in transfer.Messages.AsSpan())
            {
                AddDisturbances(simplicity, message);
                simplicity.AddMessage(message.Address, message.Direction, message.Data, message.Clocks);
            }
        }
        return simplicity.Measures();
    }

    static void AddDisturbances(Simplicity simplicity, Transfer transfer)
    {
        if (transfer.Stuck is not null)
            simplicity.AddDisturbanceWithOwnClock(simplicity.Clock + StuckPosition(transfer));

        var start = simplicity.Clock;
        if (transfer.Slope is { } slope)
            simplicity.AddDisturbance(start + slope.Threshold - InputThresholds.Lowest, Capped(slope.RiseTime));
        if (transfer.HasWrongPec)
            simplicity.AddDisturbance(start);
        if (transfer.Rival is { } rival)
            simplicity.AddDisturbance(start + ContestPosition(rival), Capped(rival.Delay));
        if (transfer.Rival?.Clock is var (low, high))
            simplicity.AddDisturbance(start, Capped(low + high));
        if (transfer.Pause != Time.Zero)
            simplicity.AddDisturbance(start, Capped(transfer.Pause));
    }

    static void AddDisturbances(Simplicity simplicity, Message message)
    {
        var start = simplicity.Clock;
        if (message.NackAt is { } refused)
            simplicity.AddDisturbance(start + ByteClocks.Count * (refused + 1));
        if (message.DataValid is { } dataValid)
            simplicity.AddDisturbance(start, Capped(Durations.Distance(dataValid, Message.UsualDataValid)));
        foreach (var stretch in message.Stretches.AsSpan())
        {
            var position = start + 1 + Math.Min(stretch.Slot.Clock, message.Clocks);
            simplicity.AddDisturbance(position, Capped(stretch.Length), weight: stretch.LateData ? 2 : 1);
        }
    }

    /// <summary>A line that is stuck throughout is simpler than one that sticks or comes free on the way.</summary>
    static int StuckPosition(Transfer transfer) =>
        transfer.StuckAt is { } slot ? slot.Clock + 1 : transfer.FreedAfter.GetValueOrDefault();

    /// <summary>A rival that sends the same message is simpler than one that contests a bit.</summary>
    static int ContestPosition(Rival rival) => rival.Contests is { } slot ? slot.Clock + 1 : 0;

    /// <summary>An endless stretch counts as longer than any other, but not so long that the sum overflows.</summary>
    static Time Capped(Time duration) => Time.Min(duration, CaseFile.MaxDuration * 2);
}
