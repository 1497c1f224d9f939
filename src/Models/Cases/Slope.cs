namespace I2cConformance.Models;

/// <summary>Slow edges in a transfer: released lines rise along the RC curve of their pull-ups.</summary>
/// <param name="RiseTime">How long a line takes from 30 % to 70 % of the supply.</param>
/// <param name="Threshold">Where the master's inputs turn high, from 30 to 70 per cent of the supply.</param>
internal sealed record Slope(Time RiseTime, int Threshold)
{
    /// <summary>A line is low up to this percentage of the supply.</summary>
    public const int LowPercent = 30;

    /// <summary>A line is high from this percentage of the supply.</summary>
    public const int HighPercent = 70;

    /// <summary>How long after its release a line is no longer low.</summary>
    internal Time TimeToLeaveLow => PullUp.TimeTo(LowPercent, RiseTime);

    /// <summary>How long after its release the master reads a line as high.</summary>
    internal Time TimeToThreshold => PullUp.TimeTo(Threshold, RiseTime);

    /// <summary>How long after its release a line is high by the standard's measure.</summary>
    internal Time TimeToHigh => PullUp.TimeTo(HighPercent, RiseTime);

    /// <summary>A scenario's trace, with the course of each rising edge in the transfers that have a slope.</summary>
    internal static Trace WithRises(Trace trace, Scenario scenario)
    {
        if (scenario.Transfers.All(transfer => transfer.Slope is null))
            return trace;

        var rises = trace.Samples.Select(sample => new Ramp(sample.At, sample.At)).ToArray();
        var transferCalls = trace.Calls.Where(call => call.Requests.Count > 0);
        foreach (var (call, transfer) in transferCalls.Zip(scenario.Transfers))
            transfer.Slope?.SetRisesDuring(call, trace, rises);
        return trace with { Rises = [.. rises] };
    }

    void SetRisesDuring(Call call, Trace trace, Ramp[] rises)
    {
        var toLeaveLow = TimeToLeaveLow;
        var toHigh = TimeToHigh;
        var samples = trace.Samples;
        var first = trace.IndexAt(call.Began) + 1;
        for (var index = first; index < samples.Length && samples[index].At <= call.Ended; index++)
            rises[index] = new Ramp(samples[index].At + toLeaveLow, samples[index].At + toHigh);
    }
}
