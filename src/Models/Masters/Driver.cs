namespace I2cConformance.Models;

/// <summary>A way to make a master over pins, whichever interface it has.</summary>
internal sealed record Driver(Func<Pins, IMessageMaster> Create, bool RegistersOnly = false)
{
    public static Driver Of(Func<Pins, IMessageMaster> create) => new(create);

    public static Driver Of(Func<Pins, IByteMaster> create) => new(pins => new ByteLevel(create(pins)));

    public static Driver Of(Func<Pins, IRegisterMaster> create) => new(pins => new RegisterLevel(create(pins)), RegistersOnly: true);
}
