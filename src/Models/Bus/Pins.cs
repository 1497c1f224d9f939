using System.Runtime.CompilerServices;

namespace I2cConformance.Models;

/// <summary>A target's view of the bus. Simulated time advances only inside these calls, and each one takes some.</summary>
public sealed class Pins
{
    /// <summary>Longer delays are cut to this, which is a hang anyway, so that time cannot overflow.</summary>
    internal static readonly Time LongestDelay = Time.Seconds(3_600);

    CallCounts counts = CallCounts.Fresh;

    internal Pins(Bus bus, int device, Supervisor supervisor, Time cost) =>
        (Bus, Device, Supervisor, Cost) = (bus, device, supervisor, cost);

    internal Bus Bus { get; }

    internal int Device { get; }

    /// <summary>What the present call has done to the other bits of a port that it shares. Null if there are none.</summary>
    internal string? PortChange { get; set; }

    /// <summary>The suite's message loop is to add and check packet error codes.</summary>
    internal bool UsesPec { get; init; }

    internal Time TimerAt { get; set; } = Time.Forever;

    internal Supervisor Supervisor { get; }

    internal Time Cost { get; }

    /// <summary>Changes with every call, until the supervisor stops the target.</summary>
    internal long Progress => Supervisor.Calls - Math.Max(Volatile.Read(ref counts.Left), 1);

    /// <summary>The simulated time since the case began.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Time Now()
    {
        counts.ClockReads++;
        Spend(Cost);
        return Bus.Now;
    }

    public void Drive(Line line, Level level)
    {
        Spend(Cost);
        Bus.Drive(Device, line, level);
    }

    /// <summary>True if the line is high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Read(Line line)
    {
        counts.PinReads++;
        Spend(Cost);
        return Bus.IsSeenHigh(line);
    }

    public void Delay(Time time)
    {
        counts.Delays++;
        Spend(Cost + Time.Max(Time.Zero, Time.Min(time, LongestDelay)));
    }

    /// <summary>Has <see cref="IEdgeSlave.OnTimer"/> called once, this long from now. There is one timer, and zero stops it.</summary>
    public void SetTimer(Time after)
    {
        counts.Delays++;
        Spend(Cost);
        Arm(after);
    }

    /// <summary>Makes the next call count as this many more.</summary>
    internal void Charge(int calls) => counts.Left -= calls;

    internal void Arm(Time after) =>
        TimerAt = after > Time.Zero ? Bus.Now + Time.Min(after, LongestDelay) : Time.Forever;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Spend(Time time)
    {
        if (--counts.Left <= 0)
            CheckIn();
        Bus.AdvanceTo(Bus.Now + time);
    }

    void CheckIn()
    {
        // A stack overflow would end the process, where this only throws.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Supervisor.Review(counts) is { } ending)
            throw new TargetEndedException(ending);
        counts = CallCounts.Fresh;
    }
}

/// <summary>The calls made since the supervisor last looked. Native code keeps the same fields, in this order.</summary>
internal struct CallCounts
{
    public const int PerReview = 64;

    public int Left,
        PinReads,
        ClockReads,
        Delays;

    /// <summary>Edges of an HDL design's clock, each of which counts as a call.</summary>
    public int Edges;

    /// <summary>Something costly may count as many calls, so this can be more than <see cref="PerReview"/>.</summary>
    public readonly int Made => PerReview - Left;

    public static CallCounts Fresh => new() { Left = PerReview };
}

/// <summary>Unwinds a call into a target that has crashed or is being stopped.</summary>
internal sealed class TargetEndedException(Ending ending) : Exception("The test case is over.")
{
    public Ending Ending => ending;
}
