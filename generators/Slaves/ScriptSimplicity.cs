namespace I2cConformance.Generators;

/// <summary>How simple a slave's case is.</summary>
internal static class ScriptSimplicity
{
    /// <summary>The times of every clock come before those of a START or STOP.</summary>
    public static readonly Phase[] Phases =
    [
        Phase.Low,
        Phase.High,
        Phase.DataHold,
        Phase.DataSetup,
        Phase.StartHold,
        Phase.StartSetup,
        Phase.StopSetup,
        Phase.SlowFall,
    ];

    public static long[] Measures(Script script, ScriptSpace space)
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
        foreach (var (phase, length) in script.Pace.AsSpan())
            Count(
                at: Array.IndexOf(Phases, phase),
                Time.Max(length - phase.Usual(space.Limits), phase.Usual(space.Limits) - length),
                weight: phase == Phase.SlowFall ? 2 : 1
            );
        foreach (var transaction in script.Transactions.AsSpan())
        {
            if (transaction.Operations.Count == 0)
                Count(at: clock++, Time.Zero);
            if (transaction.Pause != Time.Zero)
                Count(at: clock, transaction.Pause);
            foreach (var operation in transaction.Operations.AsSpan())
            {
                if (operation.IsForAnother)
                    Count(at: clock, Time.Zero);
                if (operation.Cut is var (cut, isAbandoned))
                    Count(at: clock + cut.Clock, Time.Zero, weight: isAbandoned ? 2 : 1);
                if (operation.Pause is var (paused, length))
                    Count(at: clock + Math.Min(paused.Clock, operation.Clocks), length);
                if (operation.Spike is var (spiked, site, width))
                    Count(at: 3 * (clock + spiked.Clock) + (int)site, width);
                (bytes, dataBytes, clock) = (
                    bytes + 1 + operation.Data.Count,
                    dataBytes + operation.Data.Count,
                    clock + operation.Clocks + 1
                );
                (reads, addresses) = (
                    reads + (int)operation.Direction,
                    addresses + (operation.Address == space.Address ? 0 : 1 + operation.Address)
                );
                foreach (var value in operation.Data.AsSpan())
                    values += value;
            }
        }
        return
        [
            script.Transactions.Count,
            disturbances,
            bytes,
            dataBytes,
            positions,
            reads,
            addresses,
            values,
            durations,
        ];

        void Count(long at, Time duration, int weight = 1) =>
            (disturbances, positions, durations) = (
                disturbances + weight,
                positions + at,
                durations + duration.Nanoseconds
            );
    }
}
