using System.Reflection;
using StackTrace = System.Diagnostics.StackTrace;

namespace I2cConformance.Models;

/// <summary>One case, run on a new target and a new bus.</summary>
internal abstract class Simulation
{
    // Each device's place in the lists below, and so its bit in Drives. No case has both a bystander and a rival.
    public const int MasterIndex = 0;
    public const int SlaveIndex = 1;
    public const int BystanderIndex = 2;
    public const int RivalIndex = 2;

    public static readonly ValueList<Device> Devices = [new("master", Role.Master), new("slave", Role.Slave)];

    public static readonly ValueList<Device> DevicesWithBystander = [.. Devices, new("another", Role.Bystander)];

    public static readonly ValueList<Device> DevicesWithRival = [.. Devices, new("rival", Role.Rival)];

    public static readonly Ending StackOverflow = new Ending.Crashed("stack overflow", "overflowed its stack");

    public Bus Bus { get; } = new();

    /// <summary>A number for a watchdog to read. It stands still if the target's code spins without a call.</summary>
    public abstract long Progress { get; }

    /// <summary>Whether the case ended in the middle of a call into the target.</summary>
    public bool WasCutOff { get; private set; }

    /// <summary>Runs the case to its end, on the calling thread.</summary>
    public abstract Run Run();

    /// <summary>
    /// What has happened so far, with the present call ending as given. A watchdog asks for this when the target's
    /// thread will never come back.
    /// </summary>
    public abstract Run RunSoFar(Ending ending);

    /// <summary>Describes an exception in words that complete "The master ..." or "The slave ...".</summary>
    public static string DescribeThrow(Exception error)
    {
        var origin = ThrowerOf(error) is { } method ? $" in {method.DeclaringType?.Name}.{method.Name}" : "";
        return $"threw {error.GetType().Name}{origin}: {error.Message.TrimEnd('.')}";
    }

    protected static Run Outcome(Trace trace, Effort effort) =>
        new(trace, effort) { WasForced = trace.Calls[^1].Ending == StackOverflow };

    /// <summary>Calls into the target, and turns what it throws into the call's ending.</summary>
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
            return new Ending.Crashed(error.GetType().Name, DescribeThrow(error));
        }
    }

    /// <summary>The innermost method outside .NET's core library, since that is the one that a user can mend.</summary>
    static MethodBase? ThrowerOf(Exception error) =>
        new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(method => method?.DeclaringType?.Assembly != typeof(object).Assembly);
}
