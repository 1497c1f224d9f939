namespace I2cConformance.Models;

/// <summary>A model that adds a feature to another, and passes on whatever is not about that feature.</summary>
internal abstract class WrappedModel : DeviceModel
{
    readonly DeviceModel inner;

    protected WrappedModel(DeviceModel inner, int address)
        : base(address)
    {
        this.inner = inner;
        Stretch = inner.Stretch;
    }

    public override Habits Habits => inner.Habits;

    protected int InnerAddress => inner.Address;

    /// <summary>Wraps a model in the features that a slave claims. With none, it gives the model itself.</summary>
    public static DeviceModel WithFeatures(DeviceModel model, Capabilities supports, int? tenBitAddress)
    {
        var wrapped = model;
        if (tenBitAddress is not null || supports.GeneralCall || supports.DeviceId || supports.Smbus)
            wrapped = new SpecialAddresses(wrapped, supports, tenBitAddress);
        if (supports.Pec)
            wrapped = new PacketChecked(wrapped, supports.PecAfter);
        return wrapped;
    }

    public override bool Hears(int address, Direction direction) => inner.Hears(address, direction);

    protected internal override void OnStart()
    {
        BeginInnerEvent();
        inner.OnStart();
    }

    protected internal override void OnStop()
    {
        BeginInnerEvent();
        inner.OnStop();
    }

    internal override void OnOtherAddress() => inner.OnOtherAddress();

    protected internal override bool OnAddress(int address, Direction direction)
    {
        BeginInnerEvent();
        var isAcked = inner.OnAddress(address, direction);
        AdoptInnerAnswer();
        return isAcked;
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        BeginInnerEvent();
        var isAcked = inner.OnWrite(index, value);
        AdoptInnerAnswer();
        return isAcked;
    }

    protected internal override byte OnRead(int index)
    {
        BeginInnerEvent();
        var value = inner.OnRead(index);
        AdoptInnerAnswer();
        return value;
    }

    protected internal override void Forget() => ForgetInner();

    /// <summary>Has the inner model forget, while the feature keeps what it knows.</summary>
    protected void ForgetInner()
    {
        BeginInnerEvent();
        inner.Forget();
    }

    void BeginInnerEvent() => inner.BeginEvent(Now, ObservedAnswer);

    void AdoptInnerAnswer()
    {
        OpenBits |= inner.OpenBits;
        Feature = inner.Feature;
    }
}
