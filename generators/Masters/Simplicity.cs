namespace I2cConformance.Generators;

/// <summary>How simple a master's case is.</summary>
internal static class Simplicity
{
    public static long[] Measures(Scenario scenario)
    {
        long disturbances = 0,
            bytes = 0,
            dataBytes = 0,
            positions = 0,
            reads = 0,
            addresses = 0,
            values = 0,
            durations = 0,
            clock = 0;
        foreach (var transfer in scenario.Transfers.AsSpan())
        {
            if (transfer.Stuck is not null)
                Count(at: clock++ + (transfer.StuckAt?.Clock + 1 ?? transfer.FreedAfter ?? 0), Time.Zero);
            if (transfer.Slope is var (rise, threshold))
                Count(at: clock + threshold - 30, rise);
            if (transfer.HasWrongPec)
                Count(at: clock, Time.Zero);
            if (transfer.Rival is { } rival)
                Count(at: clock + (rival.Contests?.Clock + 1 ?? 0), rival.Delay);
            if (transfer.Rival?.Clock is var (low, high))
                Count(at: clock, low + high);
            if (transfer.Pause != Time.Zero)
                Count(at: clock, transfer.Pause);
            foreach (var message in transfer.Messages.AsSpan())
            {
                if (message.NackAt is { } refused)
                    Count(at: clock + 9 * refused + 9, Time.Zero);
                if (message.DataValid is { } valid)
                    Count(at: clock, Time.Max(valid - Message.UsualDataValid, Message.UsualDataValid - valid));
                foreach (var stretch in message.Stretches.AsSpan())
                {
                    Count(at: clock + 1 + Math.Min(stretch.Slot.Clock, message.Clocks), stretch.Length);
                    disturbances += stretch.LateData ? 1 : 0;
                }
                (bytes, dataBytes, clock) = (
                    bytes + 1 + message.Data.Count,
                    dataBytes + message.Data.Count,
                    clock + message.Clocks + 1
                );
                (reads, addresses) = (reads + (int)message.Direction, addresses + message.Address);
                foreach (var value in message.Data.AsSpan())
                    values += value;
            }
        }
        return
        [
            scenario.Transfers.Count,
            disturbances,
            bytes,
            dataBytes,
            positions,
            reads,
            addresses,
            values,
            durations,
        ];

        void Count(long at, Time duration) =>
            (disturbances, positions, durations) = (
                disturbances + 1,
                positions + at,
                durations + Time.Min(duration, CaseFile.MaxDuration * 2).Nanoseconds
            );
    }
}
