namespace I2cConformance.Models;

/// <summary>
/// Puts the reference slave together from its layers: a <see cref="SlaveEngine"/>, the optional features that it
/// claims, and a <see cref="RegisterFile"/>. Each <c>With</c> method builds it with one layer replaced, which is how a
/// fault is seeded. All of them are held to the behaviour <c>registers</c>.
/// </summary>
internal static class ReferenceSlave
{
    public static Func<Settings, SlaveKit> Conforming { get; } = WithModel(address => new RegisterFile(address));

    public static Func<Settings, SlaveKit> WithEngine(Func<Port, Limits, ISlaveLogic, SlaveEngine> create) =>
        settings =>
        {
            var createModel = AsDevice(settings, () => new RegisterFile(AddressOf(settings)));
            var driver = SlaveDriver.Of(
                (port, limits) => create(port, limits, new ModelLogic(createModel(), port.Bus))
            );
            return new SlaveKit(driver, BehaviourOf(settings));
        };

    /// <param name="create">Makes the model at an address.</param>
    public static Func<Settings, SlaveKit> WithModel(Func<int, DeviceModel> create) =>
        settings =>
        {
            var createModel = AsDevice(settings, () => create(AddressOf(settings)));
            return new SlaveKit(SlaveDriver.Of(createModel), BehaviourOf(settings));
        };

    /// <param name="wrap">Adds features to the register file, in place of those that are claimed.</param>
    public static Func<Settings, SlaveKit> WithFeatures(Func<DeviceModel, Settings, DeviceModel> wrap) =>
        settings =>
        {
            var driver = SlaveDriver.Of(() => wrap(new RegisterFile(AddressOf(settings)), settings));
            return new SlaveKit(driver, BehaviourOf(settings));
        };

    /// <summary>A slave that has no optional feature, whatever it claims.</summary>
    public static Func<Settings, SlaveKit> WithoutFeatures { get; } = WithFeatures((registers, _) => registers);

    public static Behaviour BehaviourOf(Settings settings) => Behaviour.Registers(AddressOf(settings));

    /// <summary>Gives each new model the stretch and the optional features that the settings ask for.</summary>
    public static Func<DeviceModel> AsDevice(Settings settings, Func<DeviceModel> create)
    {
        var stretch = settings.Duration("stretch") ?? Time.Zero;
        return () =>
        {
            var model = create();
            model.Stretch = stretch;
            return WrappedModel.WithFeatures(model, settings.Supports, settings.TenBitAddress);
        };
    }

    static int AddressOf(Settings settings) => settings.Address(RegisterFile.UsualAddress);
}
