namespace I2cConformance.Models;

/// <summary>Released lines rise along the RC curve.</summary>
/// <param name="RiseTime">From 30 % to 70 % of the supply.</param>
/// <param name="Threshold">Where the master's inputs turn, from 30 to 70 per cent.</param>
internal sealed record Slope(Time RiseTime, int Threshold)
{
    /// <summary>The trace, with the course of each rising edge of the transfers that have a slope.</summary>
    internal static Trace Applied(Trace trace, Scenario scenario)
    {
        if (scenario.Transfers.All(transfer => transfer.Slope is null))
            return trace;
        var ramps = trace.Samples.Select(sample => new Ramp(sample.At, sample.At)).ToArray();
        foreach (var (call, transfer) in trace.Calls.Where(call => call.Requests.Count > 0).Zip(scenario.Transfers))
            for (
                var i = trace.IndexAt(call.Began) + 1;
                transfer.Slope is { } slope && i < ramps.Length && trace.Samples[i].At <= call.Ended;
                i++
            )
                ramps[i] = new(
                    trace.Samples[i].At + PullUp.TimeTo(30, slope.RiseTime),
                    trace.Samples[i].At + PullUp.TimeTo(70, slope.RiseTime)
                );
        return trace with { Rises = [.. ramps] };
    }
}
