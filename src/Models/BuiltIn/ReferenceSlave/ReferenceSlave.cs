namespace I2cConformance.Models;

/// <summary>
/// Puts the reference slave together from its layers: a <see cref="SlaveEngine"/>, the optional features that it
/// claims, and a <see cref="RegisterFile"/>. Each <c>With</c> method builds it with one layer replaced, which is how a
/// fault is seeded. All of them are held to the behaviour <c>registers</c>.
/// </summary>
internal static class ReferenceSlave
{
    public static Func<ModelSettings, ConfiguredSlave> Conforming { get; } =
        WithModel(address => new RegisterFile(address));

    public static Func<ModelSettings, ConfiguredSlave> WithEngine(
        Func<SlavePort, Limits, ISlaveLogic, SlaveEngine> create
    ) =>
        settings =>
        {
            var createModel = AsDevice(settings, () => new RegisterFile(AddressOf(settings)));
            var driver = SlaveDriver.Of(
                (port, limits) => create(port, limits, new ModelDevice(createModel(), port.Bus))
            );
            return new ConfiguredSlave(driver, BehaviourOf(settings));
        };

    /// <param name="create">Makes the model at an address.</param>
    public static Func<ModelSettings, ConfiguredSlave> WithModel(Func<int, DeviceModel> create) =>
        settings =>
        {
            var createModel = AsDevice(settings, () => create(AddressOf(settings)));
            return new ConfiguredSlave(SlaveDriver.Of(createModel), BehaviourOf(settings));
        };

    /// <param name="wrap">Adds features to the register file, in place of those that are claimed.</param>
    public static Func<ModelSettings, ConfiguredSlave> WithFeatures(
        Func<DeviceModel, ModelSettings, DeviceModel> wrap
    ) =>
        settings =>
        {
            var driver = SlaveDriver.Of(() => wrap(new RegisterFile(AddressOf(settings)), settings));
            return new ConfiguredSlave(driver, BehaviourOf(settings));
        };

    /// <summary>A slave that has no optional feature, whatever it claims.</summary>
    public static Func<ModelSettings, ConfiguredSlave> WithoutFeatures { get; } =
        WithFeatures((registers, _) => registers);

    public static Behaviour BehaviourOf(ModelSettings settings) => Behaviour.Registers(AddressOf(settings));

    /// <summary>Gives each new model the stretch and the optional features that the settings ask for.</summary>
    public static Func<DeviceModel> AsDevice(ModelSettings settings, Func<DeviceModel> create)
    {
        var stretch = settings.Duration("stretch") ?? Time.Zero;
        return () =>
        {
            var model = create();
            model.Stretch = stretch;
            return WrappedModel.WithFeatures(model, settings.Supports, settings.TenBitAddress);
        };
    }

    static int AddressOf(ModelSettings settings) => settings.Address(RegisterFile.UsualAddress);
}
