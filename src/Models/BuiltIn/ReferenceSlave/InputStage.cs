namespace I2cConformance.Models;

/// <summary>
/// A slave's inputs. It drops spikes, and tells a START or STOP from SDA moving within a slow fall of SCL. It runs on
/// every edge, so it keeps its state in plain mutable fields.
/// </summary>
/// <param name="bus">What it listens to.</param>
/// <param name="filter">A level counts once it has lasted this long.</param>
/// <param name="hold">An edge of SDA is a START or STOP only if SCL is still high this long after it.</param>
internal abstract class InputStage(Bus bus, Time filter, Time hold) : BusDevice
{
    // The levels behind the filter.
    bool scl = true;
    bool sda = true;

    // When each thing happens, unless an edge calls it off first. Forever means that it is not pending.
    Time sclChangesAt = Time.Forever;
    Time sdaChangesAt = Time.Forever;
    Time conditionAt = Time.Forever;

    /// <summary>False while a switch keeps it from the bus. Switches change only on a free bus.</summary>
    public Func<bool>? IsConnected { get; init; }

    public override Time WakeAt => Time.Min(Time.Min(sclChangesAt, sdaChangesAt), Time.Min(conditionAt, TimerAt));

    /// <summary>When to call <see cref="OnTimer"/>.</summary>
    protected Time TimerAt { get; set; } = Time.Forever;

    public override void React(Drives before, Drives after)
    {
        if (IsConnected is not null && !IsConnected())
            return;

        // A line that is back at its filtered level has had a spike, and the change is called off.
        if (before.Scl != after.Scl)
            sclChangesAt = after.Scl == scl ? Time.Forever : bus.Now + filter;
        if (before.Sda != after.Sda)
            sdaChangesAt = after.Sda == sda ? Time.Forever : bus.Now + filter;
    }

    public override void Wake()
    {
        // When both lines change at once, SDA changed while SCL was low. So a fall comes before it, and a rise after.
        var now = bus.Now;
        if (sclChangesAt <= now && scl)
            AcceptSclFall(now);
        if (sdaChangesAt <= now)
            AcceptSdaChange(now);
        if (sclChangesAt <= now)
            AcceptSclRise();
        if (conditionAt <= now)
            AcceptCondition();
        if (TimerAt <= now)
            OnTimer();
    }

    /// <param name="fellAt">When the line itself fell, before the filter's delay.</param>
    protected abstract void OnSclFall(Time fellAt);

    /// <param name="bit">The level of SDA.</param>
    protected abstract void OnSclRise(bool bit);

    /// <param name="isStart">True for a START or repeated START, and false for a STOP.</param>
    protected abstract void OnCondition(bool isStart);

    protected abstract void OnTimer();

    void AcceptSclFall(Time now)
    {
        scl = false;
        sclChangesAt = Time.Forever;
        conditionAt = Time.Forever;
        OnSclFall(now - filter);
    }

    void AcceptSdaChange(Time now)
    {
        sda = !sda;
        sdaChangesAt = Time.Forever;
        conditionAt = scl ? now + hold : Time.Forever;
    }

    void AcceptSclRise()
    {
        scl = true;
        sclChangesAt = Time.Forever;
        OnSclRise(sda);
    }

    void AcceptCondition()
    {
        conditionAt = Time.Forever;
        OnCondition(isStart: !sda);
    }
}
