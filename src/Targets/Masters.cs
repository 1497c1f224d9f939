namespace I2cConformance.Targets;

/// <summary>The ways to turn a master into a <see cref="Target"/>.</summary>
public static class Masters
{
    const string ModelPrefix = "model:";

    /// <summary>
    /// A class that implements <see cref="IMessageMaster"/>, <see cref="IByteMaster"/> or <see cref="IRegisterMaster"/>,
    /// and whose constructor takes <see cref="Pins"/>. It runs in a worker process, so nothing it does can end the run.
    /// </summary>
    public static Target Of<T>(Bench? bench = null) where T : class =>
        new WorkerTarget(typeof(T).Name, bench ?? new(), new Payload.Managed(typeof(T).Assembly.Location, typeof(T).FullName));

    /// <summary>
    /// A master made by a function, in this process, where a debugger can follow it. An exception or an endless loop
    /// of pin calls is a finding. An exit, or a loop with no pin call, ends the run, and static fields are never reset.
    /// </summary>
    public static Target InProcess(string name, Func<Pins, IMessageMaster> create, Bench? bench = null) => new LocalTarget(name, bench ?? new(), Driver.Of(create));

    /// <inheritdoc cref="InProcess(string, Func{Pins, IMessageMaster}, Bench?)"/>
    public static Target InProcess(string name, Func<Pins, IByteMaster> create, Bench? bench = null) => new LocalTarget(name, bench ?? new(), Driver.Of(create));

    /// <inheritdoc cref="InProcess(string, Func{Pins, IMessageMaster}, Bench?)"/>
    public static Target InProcess(string name, Func<Pins, IRegisterMaster> create, Bench? bench = null) => new LocalTarget(name, bench ?? new(), Driver.Of(create));

    /// <summary>A master that comes with the suite, such as <c>reference-master</c>.</summary>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static Target BuiltIn(string name, Bench? bench = null)
    {
        bench ??= new();
        var master = BuiltInMasters.All.FirstOrDefault(master => master.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"There is no built-in model '{Words.Excerpt(name)}'.{Spelling.Suggestion(name, BuiltInMasters.All.Select(master => master.Name))} 'i2c-conform models' lists them.");
        return new LocalTarget(ModelPrefix + master.Name, bench, master.DriverFor(bench.Limits));
    }

    /// <summary>What a command line calls a target: a target file, which is built if need be, or <c>model:NAME</c>.</summary>
    /// <param name="target">The path or the name.</param>
    /// <param name="mode">Overrides the target's own.</param>
    /// <exception cref="InputException">The file is wrong, or its code does not build.</exception>
    public static Target Load(string target, Mode? mode = null) =>
        target.StartsWith(ModelPrefix, StringComparison.OrdinalIgnoreCase) ? BuiltIn(target[ModelPrefix.Length..], new Bench(mode ?? Mode.Standard))
        : !Path.Exists(target) && BuiltInMasters.All.Any(master => master.Name == target)
            ? throw new InputException($"{target}: there is no such file. For the built-in model, write {ModelPrefix}{target}.")
        : TargetFile.Load(target, mode);
}
