namespace I2cConformance.Targets;

/// <summary>The ways to turn a slave into a <see cref="Target"/>.</summary>
public static class Slaves
{
    /// <summary>
    /// A class that implements <see cref="IEdgeSlave"/>, <see cref="IPollingSlave"/> or <see cref="IByteSlave"/>, and whose
    /// constructor takes <see cref="Pins"/> or nothing. It runs in a worker process, so nothing it does can end the run.
    /// </summary>
    public static Target Of<T>(Behaviour behaviour, Bench? bench = null)
        where T : class =>
        new WorkerTarget(
            typeof(T).Name,
            bench ?? new(),
            new Payload.Managed(typeof(T).Assembly.Location, typeof(T).FullName)
        )
        {
            Behaviour = behaviour,
        };

    /// <summary>A slave made by a function, in this process, on the same terms as <see cref="Masters.InProcess(string, Func{Pins, IByteMaster}, Bench?)"/>.</summary>
    public static Target InProcess(
        string name,
        Func<Pins, IEdgeSlave> create,
        Behaviour behaviour,
        Bench? bench = null
    ) => Local(name, SlaveDriver.Of(create), behaviour, bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IEdgeSlave}, Behaviour, Bench?)"/>
    public static Target InProcess(
        string name,
        Func<Pins, IPollingSlave> create,
        Behaviour behaviour,
        Bench? bench = null
    ) => Local(name, SlaveDriver.Of(create), behaviour, bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IEdgeSlave}, Behaviour, Bench?)"/>
    public static Target InProcess(
        string name,
        Func<Pins, IByteSlave> create,
        Behaviour behaviour,
        Bench? bench = null
    ) => Local(name, SlaveDriver.Of(create), behaviour, bench);

    /// <summary>A model as a device, held to a behaviour or else to itself.</summary>
    public static Target OfModel(
        string name,
        Func<DeviceModel> create,
        Behaviour? behaviour = null,
        Bench? bench = null
    ) => Local(name, SlaveDriver.Of(create), behaviour ?? new(name, create), bench);

    /// <summary>A slave that comes with the suite, with any settings: <c>avr312-slave</c>, <c>24c02,address=0x51</c>.</summary>
    /// <exception cref="InputException">There is none of that name, or it has no such setting.</exception>
    public static Target BuiltIn(string name, Bench? bench = null)
    {
        var settings = new Settings(name);
        var model = BuiltInSlaves.All.FirstOrDefault(slave => slave.Name == settings.Name)
            ?? throw TargetLoader.NoSuchModel(settings.Name);
        bench = Claims.Of(bench ?? new(), settings, model.Claim);
        (settings.Supports, settings.TenBitAddress) = (
            bench.Supports,
            bench.Supports.TenBit ? settings.Number("address", 0, 0x3FF) ?? 0x2A5 : null
        );
        var kit = model.SetUp(settings);
        settings.CheckAllUsed();
        return Local(
            TargetLoader.ModelPrefix + name.ToLowerInvariant(),
            kit.Driver,
            kit.Behaviour.With(bench.Supports, settings.TenBitAddress),
            kit.IsUnfiltered ? bench with { Supports = bench.Supports with { Spikes = false } } : bench,
            isBuiltIn: true
        );
    }

    static LocalTarget Local(
        string name,
        SlaveDriver driver,
        Behaviour behaviour,
        Bench? bench,
        bool isBuiltIn = false
    ) => new(name, bench ?? new(), driver) { Behaviour = behaviour, RunsInParallel = isBuiltIn };
}
