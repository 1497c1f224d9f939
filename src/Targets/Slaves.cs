namespace I2cConformance.Targets;

/// <summary>The ways to turn a slave into a <see cref="Target"/>.</summary>
public static class Slaves
{
    const int DefaultTenBitAddress = 0x2A5;
    const int LastTenBitAddress = 0x3FF;

    /// <summary>A slave that is a class. It runs in a worker process, so nothing it does can end the run.</summary>
    /// <typeparam name="T">
    /// A class that implements <see cref="IEdgeSlave"/>, <see cref="IPollingSlave"/> or <see cref="IByteSlave"/>, and
    /// whose constructor takes <see cref="Pins"/>. That of an <see cref="IByteSlave"/> may take nothing.
    /// </typeparam>
    /// <param name="behaviour">Its address, and what its answers are held to.</param>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    public static Target Of<T>(Behaviour behaviour, Bench? bench = null)
        where T : class => WorkerTarget.OfClass(typeof(T), bench ?? new(), behaviour);

    /// <summary>A slave that runs in this process, where a debugger can follow it.</summary>
    /// <remarks>
    /// An exception or an endless loop of pin calls is a finding. An exit, or a loop with no pin call, ends the run.
    /// Static fields are never reset.
    /// </remarks>
    /// <param name="name">What reports call it.</param>
    /// <param name="create">Makes a new slave for each case.</param>
    /// <param name="behaviour">Its address, and what its answers are held to.</param>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    public static Target InProcess(
        string name,
        Func<Pins, IEdgeSlave> create,
        Behaviour behaviour,
        Bench? bench = null
    ) => OnOneThread(name, SlaveDriver.Of(create), behaviour, bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IEdgeSlave}, Behaviour, Bench?)"/>
    public static Target InProcess(
        string name,
        Func<Pins, IPollingSlave> create,
        Behaviour behaviour,
        Bench? bench = null
    ) => OnOneThread(name, SlaveDriver.Of(create), behaviour, bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IEdgeSlave}, Behaviour, Bench?)"/>
    public static Target InProcess(
        string name,
        Func<Pins, IByteSlave> create,
        Behaviour behaviour,
        Bench? bench = null
    ) => OnOneThread(name, SlaveDriver.Of(create), behaviour, bench);

    /// <summary>A device model, put on the bus as a slave in this process.</summary>
    /// <param name="name">What reports call it.</param>
    /// <param name="create">Makes a new model for each case.</param>
    /// <param name="behaviour">What its answers are held to. The default is the model itself.</param>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    public static Target OfModel(
        string name,
        Func<DeviceModel> create,
        Behaviour? behaviour = null,
        Bench? bench = null
    ) => OnOneThread(name, SlaveDriver.Of(create), behaviour ?? new(name, create), bench);

    /// <summary>A slave that comes with the suite.</summary>
    /// <param name="name">Its name and any settings, such as <c>avr312-slave</c> or <c>24c02,address=0x51</c>.</param>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    /// <exception cref="InputException">There is none of that name, or it has no such setting.</exception>
    public static Target BuiltIn(string name, Bench? bench = null)
    {
        var settings = new ModelSettings(name);
        var model = FindBuiltIn(settings.Name) ?? throw TargetLoader.NoSuchModel(settings.Name);
        var claimed = Claims.AddTo(bench ?? new(), settings, model.Claim);
        settings.Supports = claimed.Supports;
        settings.TenBitAddress = claimed.Supports.TenBit ? ReadTenBitAddress(settings) : null;
        var kit = model.SetUp(settings);
        settings.CheckAllUsed();

        var tested = kit.IsUnfiltered ? WithoutSpikes(claimed) : claimed;
        return new InProcessTarget(TargetLoader.TargetNameOfModel(name), tested, kit.Driver)
        {
            Behaviour = kit.Behaviour.With(claimed.Supports, settings.TenBitAddress),
            RunsInParallel = true,
        };
    }

    static BuiltInSlave? FindBuiltIn(string name) => BuiltInSlaves.All.FirstOrDefault(slave => slave.Name == name);

    static int ReadTenBitAddress(ModelSettings settings) =>
        settings.Number("address", 0, LastTenBitAddress) ?? DefaultTenBitAddress;

    static Bench WithoutSpikes(Bench bench) => bench with { Supports = bench.Supports with { Spikes = false } };

    /// <summary>A user's code need not be safe on several threads, so its cases run one at a time.</summary>
    static InProcessTarget OnOneThread(string name, SlaveDriver driver, Behaviour behaviour, Bench? bench) =>
        new(name, bench ?? new(), driver) { Behaviour = behaviour, RunsInParallel = false };
}
