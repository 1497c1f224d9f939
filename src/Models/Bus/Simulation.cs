using StackTrace = System.Diagnostics.StackTrace;

namespace I2cConformance.Models;

/// <summary>A way to put a new master or slave through a case of its kind.</summary>
internal interface IDriver
{
    bool RegistersOnly => false;

    Simulation Simulate(TestCase scenario, Bench bench, Patience patience);
}

/// <summary>One case on one new target.</summary>
internal abstract class Simulation
{
    public const int MasterIndex = 0,
        SlaveIndex = 1,
        BystanderIndex = 2;

    public static readonly ValueList<Device> Devices = [new("master", Role.Master), new("slave", Role.Slave)];

    public static readonly ValueList<Device> WithBystander = [.. Devices, new("another", Role.Bystander)];

    public static readonly ValueList<Device> WithRival = [.. Devices, new("rival", Role.Rival)];

    public static readonly Ending StackOverflow = new Ending.Crashed("stack overflow", "overflowed its stack");

    /// <summary>Changes for as long as the target's code is not spinning on its own.</summary>
    public abstract long Progress { get; }

    /// <summary>The case ended inside a call into the target.</summary>
    public bool WasCutOff { get; private set; }

    public abstract Run Run();

    /// <summary>For another thread to call, when the target's will never come back.</summary>
    public abstract Run SoFar(Ending ending);

    /// <summary>Completes "The master ...".</summary>
    public static string Threw(Exception error) =>
        $"threw {error.GetType().Name}{Origin(error)}: {error.Message.TrimEnd('.')}";

    protected Ending Attempt(Func<Ending> call)
    {
        try
        {
            return call();
        }
        catch (TargetEndedException ended)
        {
            WasCutOff = true;
            return ended.Ending;
        }
        catch (InsufficientExecutionStackException)
        {
            return StackOverflow;
        }
        catch (Exception error) when (error is not InputException)
        {
            return new Ending.Crashed(error.GetType().Name, Threw(error));
        }
    }

    static string Origin(Exception error) =>
        new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(method => method?.DeclaringType?.Assembly != typeof(object).Assembly)
            is { } thrower
            ? $" in {thrower.DeclaringType?.Name}.{thrower.Name}"
            : "";
}
