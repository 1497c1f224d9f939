using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>Remembers the latest samples. Before it forgets any, it sets aside those around the violations that will be reported.</summary>
internal sealed class History(Checker checker, Time resolution, bool hasRamps)
{
    /// <summary>At least this many are remembered, which is a message of over a thousand bytes.</summary>
    const int Kept = 1 << 15;

    readonly Sample[] samples = new Sample[2 * Kept];
    readonly Ramp[] ramps = new Ramp[hasRamps ? 2 * Kept : 0];
    Dictionary<Violation, Trace> surroundings = [];
    long violationsSeen;
    int count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Sample sample, in Ramp ramp)
    {
        if (count == samples.Length)
            Forget(keep: Kept);
        if (hasRamps)
            ramps[count] = ramp;
        samples[count++] = sample;
    }

    /// <summary>What comes next does not follow on from what is here.</summary>
    public void Restart() => Forget(keep: 0);

    public Trace Around(Violation violation)
    {
        SetAside();
        return surroundings[violation];
    }

    void Forget(int keep)
    {
        SetAside();
        samples.AsSpan(count - keep, keep).CopyTo(samples);
        if (hasRamps)
            ramps.AsSpan(count - keep, keep).CopyTo(ramps);
        count = keep;
    }

    void SetAside()
    {
        if (violationsSeen == checker.Violations)
            return;
        Dictionary<Violation, Trace> wanted = [];
        foreach (var group in checker.Result().Violations)
        foreach (var violation in (Violation[])[group.First, group.Worst])
            wanted[violation] = surroundings.GetValueOrDefault(violation) ?? Cut(violation);
        (surroundings, violationsSeen) = (wanted, checker.Violations);
    }

    Trace Cut(Violation violation)
    {
        var near = Excerpt.Neighbourhood(samples.AsSpan(0, count), violation);
        return Follower.BareLines(resolution) with
        {
            Samples = [.. samples.AsSpan(near)],
            Ramps = hasRamps ? [.. ramps.AsSpan(near)] : [],
        };
    }
}
