namespace I2cConformance.Models;

// Each class changes one step of FeatureMaster, the reference master's third layer with its optional features.

/// <summary>Leaves out the bus clear before a START.</summary>
internal sealed class NeverClearsBus(Signalling signals, Bench bench) : FeatureMaster(signals, bench)
{
    protected override void ClearBus() { }
}

/// <summary>Drops the error that says that SDA did not rise for the STOP.</summary>
internal sealed class TrustsItsStop(Signalling signals, Bench bench) : FeatureMaster(signals, bench)
{
    public override Status Stop()
    {
        var status = base.Stop();
        return status == Status.Error ? Status.Ok : status;
    }
}

/// <summary>Holds SCL low for 11 ms before each byte that it writes, where SMBus allows a master 10.</summary>
internal sealed class PausesBeforeEachByte(Signalling signals, Bench bench) : FeatureMaster(signals, bench)
{
    public override Status Write(byte value)
    {
        Signals.Pins.Wait(Time.Ms(11));
        return base.Write(value);
    }
}
