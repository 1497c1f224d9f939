namespace I2cConformance.Engine;

/// <summary>
/// Counts the disturbances that leave no mark of their own on a byte. The case says where each was planned, and the
/// wire says whether the transfer got that far.
/// </summary>
internal static class PlannedDisturbances
{
    public static void Count(Outcome outcome, DisturbanceMap map)
    {
        if (outcome.Case is Scenario scenario)
        {
            foreach (var exchange in outcome.Assessment.Exchanges.AsSpan())
            {
                // A call in any other stage, such as the reset, is not one of the scenario's transfers.
                if (exchange.Place.Stage == Stage.Return)
                    CountTransfer(scenario.Transfers[exchange.Place.Transfer - 1], exchange, map);
            }
        }
        else if (outcome.Assessment.SlaveRun is { IsInStep: true } run)
        {
            CountCuts(run, map);
            CountScript((Script)outcome.Case, run, map);
        }
    }

    /// <summary>Which message of its transfer a segment carries, from 0. A master code is not one of them.</summary>
    static int MessageIndex(Segment segment)
    {
        var masterCodes = segment.IsHighSpeed ? 1 : 0;
        return segment.Place.Message - 1 - masterCodes;
    }

    static void CountTransfer(Transfer transfer, Exchange exchange, DisturbanceMap map)
    {
        if (exchange is { Overrun.GaveUp: true, Segments: [.., var last] })
            CountTimeout(transfer, last, map);

        var wasFollowed = exchange.Course is Course.InStep or Course.Yielded;
        if (wasFollowed && transfer.Rival is { Entry: RivalEntry.With, Contests: { } contested })
            map.CountAtClock(MappedDisturbance.Rival, contested.Clock, transfer.Messages[0].Direction);

        if (exchange.Course == Course.StuckBus && transfer.StuckAt is { } stuck)
            map.CountAtClock(MappedDisturbance.StuckSda, stuck.Clock, transfer.Messages[0].Direction);
    }

    static void CountTimeout(Transfer transfer, Segment last, DisturbanceMap map)
    {
        var index = MessageIndex(last);
        if (transfer.Messages.ElementAtOrDefault(index) is not { } message)
            return;

        var endsWithStop = index == transfer.Messages.Count - 1 || message.NackAt is not null;
        if (last.Place.Clock >= message.Clocks)
            map.CountAtEnd(MappedDisturbance.Timeout, endsWithStop);
        else
            map.CountAtClock(MappedDisturbance.Timeout, last.Place.Clock, message.Direction);
    }

    static void CountCuts(SlaveRun run, DisturbanceMap map)
    {
        foreach (var segment in run.Segments.AsSpan())
        {
            if (segment.IsCutMidByte)
                map.CountAtClock(MappedDisturbance.Cut, segment.Place.Clock, segment.Direction ?? Direction.Write);
        }
    }

    static void CountScript(Script script, SlaveRun run, DisturbanceMap map)
    {
        for (var transfer = 0; transfer < script.Transactions.Count; transfer++)
        {
            var operations = script.Transactions[transfer].Operations;
            for (var message = 0; message < operations.Count; message++)
            {
                if (operations[message] is { Pause: null, Spike: null })
                    continue;
                var clocksReached = ClocksReached(run, transfer, message);
                CountOperation(operations[message], clocksReached, isLast: message == operations.Count - 1, map);
            }
        }
    }

    /// <summary>How many clocks of a message were on the wire, or null if none of it was. Both count from 0.</summary>
    static int? ClocksReached(SlaveRun run, int transfer, int message)
    {
        var last = run.Segments.LastOrDefault(segment =>
            segment.Place.Transfer == transfer + 1 && MessageIndex(segment) == message
        );
        return last?.Place.Clock;
    }

    static void CountOperation(Operation operation, int? clocksReached, bool isLast, DisturbanceMap map)
    {
        if (operation.Pause is { } pause)
        {
            if (pause.Slot == Slot.End)
                map.CountAtEnd(MappedDisturbance.Pause, isAtStop: isLast);
            else if (pause.Slot.Clock < clocksReached)
                map.CountAtClock(MappedDisturbance.Pause, pause.Slot.Clock, operation.Direction);
        }
        if (operation.Spike is { } spike && spike.Slot.Clock < clocksReached)
            map.CountAtClock(MappedDisturbance.Spike, spike.Slot.Clock, operation.Direction);
    }
}
