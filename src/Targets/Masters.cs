namespace I2cConformance.Targets;

/// <summary>The ways to turn a master into a <see cref="Target"/>.</summary>
public static class Masters
{
    /// <summary>
    /// A class that implements <see cref="IMessageMaster"/>, <see cref="IByteMaster"/> or <see cref="IRegisterMaster"/>,
    /// and whose constructor takes <see cref="Pins"/>. It runs in a worker process, so nothing it does can end the run.
    /// </summary>
    public static Target Of<T>(Bench? bench = null)
        where T : class =>
        new WorkerTarget(
            typeof(T).Name,
            bench ?? new(),
            new Payload.Managed(typeof(T).Assembly.Location, typeof(T).FullName)
        );

    /// <summary>
    /// A master made by a function, in this process, where a debugger can follow it. An exception or an endless loop
    /// of pin calls is a finding. An exit, or a loop with no pin call, ends the run, and static fields are never reset.
    /// </summary>
    public static Target InProcess(string name, Func<Pins, IMessageMaster> create, Bench? bench = null) =>
        Local(name, MasterDriver.Of(create), bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IMessageMaster}, Bench?)"/>
    public static Target InProcess(string name, Func<Pins, IByteMaster> create, Bench? bench = null) =>
        Local(name, MasterDriver.Of(create), bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IMessageMaster}, Bench?)"/>
    public static Target InProcess(string name, Func<Pins, IRegisterMaster> create, Bench? bench = null) =>
        Local(name, MasterDriver.Of(create), bench);

    /// <summary>A master that comes with the suite, such as <c>reference-master</c> or <c>reference-master,ten_bit=true</c>.</summary>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static Target BuiltIn(string name, Bench? bench = null)
    {
        var settings = new Settings(name);
        var master = Find(settings.Name) ?? throw TargetLoader.NoSuchModel(settings.Name);
        bench = Claims.Of(bench ?? new(), settings, master.Claim);
        settings.CheckAllUsed();
        return new LocalTarget(TargetLoader.ModelPrefix + name.ToLowerInvariant(), bench, master.DriverFor(bench));
    }

    internal static BuiltInMaster? Find(string name) =>
        BuiltInMasters.All.FirstOrDefault(master => master.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    static LocalTarget Local(string name, MasterDriver driver, Bench? bench) =>
        new(name, bench ?? new(), driver) { RunsInParallel = false };
}
