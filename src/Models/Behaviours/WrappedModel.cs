namespace I2cConformance.Models;

/// <summary>A model that adds a feature to another, and passes on whatever is not about that feature.</summary>
internal abstract class WrappedModel : DeviceModel
{
    readonly DeviceModel inner;

    protected WrappedModel(DeviceModel inner, int address)
        : base(address) => (this.inner, Stretch) = (inner, inner.Stretch);

    public override Habits Habits => inner.Habits;

    /// <summary>The model with those features of a slave that are claimed.</summary>
    public static DeviceModel With(DeviceModel model, Capabilities supports, int? tenBitAddress)
    {
        model =
            tenBitAddress is null && supports is { GeneralCall: false, DeviceId: false, Smbus: false }
                ? model
                : new SpecialAddresses(model, supports, tenBitAddress);
        return supports.Pec ? new PacketChecked(model, supports.PecAfter) : model;
    }

    public override bool Hears(int address, Direction direction) => inner.Hears(address, direction);

    protected internal override void OnStart() => Inner().OnStart();

    protected internal override void OnStop() => Inner().OnStop();

    protected internal override void Forget() => Inner().Forget();

    internal override void OnOtherAddress() => inner.OnOtherAddress();

    protected DeviceModel Inner()
    {
        (inner.Now, inner.Witness, inner.Open, inner.Subject) = (Now, Witness, 0, Topic.Ordinary);
        return inner;
    }

    protected T Asked<T>(Func<DeviceModel, T> ask)
    {
        var answer = ask(Inner());
        (Open, Subject) = (Open | inner.Open, inner.Subject);
        return answer;
    }

    protected T About<T>(Topic subject, T answer)
    {
        Subject = subject;
        return answer;
    }
}
