namespace I2cConformance.Models;

/// <summary>A slave's inputs: it drops spikes, and tells a START or STOP from SDA moving within a slow fall of SCL.</summary>
/// <param name="bus">What it listens to.</param>
/// <param name="filter">A level counts once it has lasted this long.</param>
/// <param name="hold">An SDA edge is a condition only if SCL is still high this long after it.</param>
internal abstract class InputStage(Bus bus, Time filter, Time hold) : BusDevice
{
    Time sclAt = Time.Forever,
        sdaAt = Time.Forever,
        conditionAt = Time.Forever;
    bool scl = true,
        sda = true;

    /// <summary>False while a switch keeps it from the bus. Switches change only on a free bus.</summary>
    public Func<bool>? IsConnected { get; init; }

    public override Time WakeAt => Time.Min(Time.Min(sclAt, sdaAt), Time.Min(conditionAt, TimerAt));

    protected Time TimerAt { get; set; } = Time.Forever;

    public override void React(Drives before, Drives after)
    {
        if (IsConnected?.Invoke() == false)
            return;
        if (before.Scl != after.Scl)
            sclAt = after.Scl == scl ? Time.Forever : bus.Now + filter;
        if (before.Sda != after.Sda)
            sdaAt = after.Sda == sda ? Time.Forever : bus.Now + filter;
    }

    public override void Wake()
    {
        var now = bus.Now;
        if (sclAt <= now && scl)
        {
            (scl, sclAt, conditionAt) = (false, Time.Forever, Time.Forever);
            OnFall(now - filter);
        }
        if (sdaAt <= now)
            (sda, sdaAt, conditionAt) = (!sda, Time.Forever, scl ? now + hold : Time.Forever);
        if (sclAt <= now)
        {
            (scl, sclAt) = (true, Time.Forever);
            OnRise(sda);
        }
        if (conditionAt <= now)
        {
            conditionAt = Time.Forever;
            OnCondition(isStart: !sda);
        }
        if (TimerAt <= now)
            OnTimer();
    }

    /// <param name="at">When the line itself fell.</param>
    protected abstract void OnFall(Time at);

    protected abstract void OnRise(bool bit);

    protected abstract void OnCondition(bool isStart);

    protected abstract void OnTimer();
}
