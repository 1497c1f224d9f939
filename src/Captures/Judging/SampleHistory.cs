using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// Remembers the latest samples of a capture, for excerpts. Before it forgets any, it sets aside those around the
/// violations that may be reported. It is given every sample, so they are kept in arrays that are reused.
/// </summary>
internal sealed class SampleHistory(Checker checker, Time resolution, bool hasRamps)
{
    /// <summary>At least this many are remembered, which is a message of over a thousand bytes.</summary>
    const int SamplesKept = 1 << 15;

    readonly Sample[] samples = new Sample[2 * SamplesKept];
    readonly Ramp[] ramps = new Ramp[hasRamps ? 2 * SamplesKept : 0];
    int count;

    /// <summary>The samples around the first and the worst violation of each fault.</summary>
    Dictionary<Violation, Trace> setAside = [];

    /// <summary>How many violations the checker had found when samples were last set aside.</summary>
    long violationsSeen;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Sample sample, in Ramp ramp)
    {
        if (count == samples.Length)
            ForgetAllBut(SamplesKept);
        if (hasRamps)
            ramps[count] = ramp;
        samples[count] = sample;
        count++;
    }

    /// <summary>Forgets every sample, because the next does not follow on from them.</summary>
    public void Restart() => ForgetAllBut(0);

    /// <summary>The samples around the first or the worst violation of a fault.</summary>
    public Trace Around(Violation violation)
    {
        SetAsideNewViolations();
        return setAside[violation];
    }

    void ForgetAllBut(int latest)
    {
        SetAsideNewViolations();
        samples.AsSpan(count - latest, latest).CopyTo(samples);
        if (hasRamps)
            ramps.AsSpan(count - latest, latest).CopyTo(ramps);
        count = latest;
    }

    /// <summary>It also drops the samples of a violation that is no longer the worst.</summary>
    void SetAsideNewViolations()
    {
        if (violationsSeen == checker.Violations)
            return;
        Dictionary<Violation, Trace> wanted = [];
        foreach (var group in checker.Result().Violations)
        {
            wanted[group.First] = SamplesAround(group.First);
            wanted[group.Worst] = SamplesAround(group.Worst);
        }
        setAside = wanted;
        violationsSeen = checker.Violations;
    }

    Trace SamplesAround(Violation violation)
    {
        if (setAside.TryGetValue(violation, out var trace))
            return trace;
        var nearby = ExcerptCutter.Neighbourhood(samples.AsSpan(0, count), violation);
        return CaptureDecoder.EmptyTrace(resolution) with
        {
            Samples = [.. samples.AsSpan(nearby)],
            Ramps = hasRamps ? [.. ramps.AsSpan(nearby)] : [],
        };
    }
}
