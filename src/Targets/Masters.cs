namespace I2cConformance.Targets;

/// <summary>The ways to turn a master into a <see cref="Target"/>.</summary>
public static class Masters
{
    /// <summary>A master that is a class. It runs in a worker process, so nothing it does can end the run.</summary>
    /// <typeparam name="T">
    /// A class that implements <see cref="IMessageMaster"/>, <see cref="IByteMaster"/> or
    /// <see cref="IRegisterMaster"/>, and whose constructor takes <see cref="Pins"/>.
    /// </typeparam>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    public static Target Of<T>(Bench? bench = null)
        where T : class => WorkerTarget.OfClass(typeof(T), bench ?? new());

    /// <summary>A master that runs in this process, where a debugger can follow it.</summary>
    /// <remarks>
    /// An exception or an endless loop of pin calls is a finding. An exit, or a loop with no pin call, ends the run.
    /// Static fields are never reset.
    /// </remarks>
    /// <param name="name">What reports call it.</param>
    /// <param name="create">Makes a new master for each case.</param>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    public static Target InProcess(string name, Func<Pins, IMessageMaster> create, Bench? bench = null) =>
        OnOneThread(name, MasterDriver.Of(create), bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IMessageMaster}, Bench?)"/>
    public static Target InProcess(string name, Func<Pins, IByteMaster> create, Bench? bench = null) =>
        OnOneThread(name, MasterDriver.Of(create), bench);

    /// <inheritdoc cref="InProcess(string, Func{Pins, IMessageMaster}, Bench?)"/>
    public static Target InProcess(string name, Func<Pins, IRegisterMaster> create, Bench? bench = null) =>
        OnOneThread(name, MasterDriver.Of(create), bench);

    /// <summary>A master that comes with the suite.</summary>
    /// <param name="name">
    /// Its name and any settings, such as <c>reference-master</c> or <c>reference-master,ten_bit=true</c>.
    /// </param>
    /// <param name="bench">Its speed mode, limits and features. The default is Standard mode.</param>
    /// <exception cref="InputException">There is none of that name, or it has no such setting.</exception>
    public static Target BuiltIn(string name, Bench? bench = null)
    {
        var settings = new ModelSettings(name);
        var master = FindBuiltIn(settings.Name) ?? throw TargetLoader.NoSuchModel(settings.Name);
        var claimed = Claims.AddTo(bench ?? new(), settings, master.Claim);
        settings.CheckAllUsed();
        return new InProcessTarget(TargetLoader.TargetNameOfModel(name), claimed, master.DriverFor(claimed));
    }

    internal static BuiltInMaster? FindBuiltIn(string name) =>
        BuiltInMasters.All.FirstOrDefault(master => master.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A user's code need not be safe on several threads, so its cases run one at a time.</summary>
    static InProcessTarget OnOneThread(string name, MasterDriver driver, Bench? bench) =>
        new(name, bench ?? new(), driver) { RunsInParallel = false };
}
