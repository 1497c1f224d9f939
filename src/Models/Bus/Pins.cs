using System.Runtime.CompilerServices;

namespace I2cConformance.Models;

/// <summary>
/// The two lines and the clock, as the target sees them. Simulated time advances only inside these calls, and each of
/// them takes <see cref="Bench.CallCost"/>.
/// </summary>
/// <remarks>
/// When a case is over, or the target is taken to have hung, a call throws an exception to leave the target's code.
/// Let that exception pass.
/// </remarks>
public sealed class Pins
{
    /// <summary>Longer delays are cut to this, which is a hang anyway, so that time cannot overflow.</summary>
    internal static readonly Time LongestDelay = Time.Seconds(3_600);

    // A target makes millions of calls, so each one only counts itself here. The supervisor sees the sums.
    CallCounts counts = CallCounts.Fresh;

    internal Pins(Bus bus, int device, Supervisor supervisor, Time cost)
    {
        Bus = bus;
        Device = device;
        Supervisor = supervisor;
        Cost = cost;
    }

    internal Bus Bus { get; }

    /// <summary>The target's index among the devices of the trace.</summary>
    internal int Device { get; }

    internal Supervisor Supervisor { get; }

    /// <summary>The simulated time that each call takes.</summary>
    internal Time Cost { get; }

    /// <summary>What the present call has done to the other bits of its I/O port. Null if it has none.</summary>
    internal string? PortChange { get; set; }

    /// <summary>Whether the suite's message loop is to add and check packet error codes.</summary>
    internal bool UsesPec { get; init; }

    /// <summary>When the timer is due, or <see cref="Time.Forever"/> if it is stopped.</summary>
    internal Time TimerAt { get; set; } = Time.Forever;

    /// <summary>A number for a watchdog to read. It changes with every call, until the target is stopped.</summary>
    internal long Progress => Supervisor.Calls - Math.Max(Volatile.Read(ref counts.CallsUntilReview), 1);

    /// <summary>Reads the clock.</summary>
    /// <returns>The simulated time since the case began.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Time Now()
    {
        counts.ClockReads++;
        Spend(Cost);
        return Bus.Now;
    }

    /// <summary>Pulls a line low, releases it or drives it high. Both lines start released.</summary>
    /// <param name="line">The line to set.</param>
    /// <param name="level">An open-drain output sends a 1 with <see cref="Level.Released"/>.</param>
    public void Drive(Line line, Level level)
    {
        Spend(Cost);
        Bus.Drive(Device, line, level);
    }

    /// <summary>Reads a line, which is low if any device pulls it low.</summary>
    /// <returns>True if the line is high.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Read(Line line)
    {
        counts.PinReads++;
        Spend(Cost);
        return Bus.IsSeenHigh(line);
    }

    /// <summary>Lets simulated time pass, while the other devices on the bus carry on.</summary>
    /// <param name="time">How long to wait. Less than zero counts as zero, and more than an hour as an hour.</param>
    public void Delay(Time time)
    {
        counts.Delays++;
        var length = Time.Max(Time.Zero, Time.Min(time, LongestDelay));
        Spend(Cost + length);
    }

    /// <summary>Has <see cref="IEdgeSlave.OnTimer"/> called once. There is one timer, which this sets anew.</summary>
    /// <param name="after">How long from now. Zero stops the timer.</param>
    public void SetTimer(Time after)
    {
        counts.Delays++;
        Spend(Cost);
        ArmTimer(after);
    }

    /// <summary>Counts costly work as this many calls, so that the supervisor stops a hang in good time.</summary>
    internal void CountAsCalls(int calls) => counts.CallsUntilReview -= calls;

    /// <summary>Sets the timer without taking any time.</summary>
    internal void ArmTimer(Time after) =>
        TimerAt = after > Time.Zero ? Bus.Now + Time.Min(after, LongestDelay) : Time.Forever;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Spend(Time time)
    {
        counts.CallsUntilReview--;
        if (counts.CallsUntilReview <= 0)
            ReportToSupervisor();
        Bus.AdvanceBy(time);
    }

    void ReportToSupervisor()
    {
        // Endless recursion would overflow the stack and end the process. This throws before it can.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var ending = Supervisor.Review(counts);
        if (ending is not null)
            throw new TargetEndedException(ending);
        counts = CallCounts.Fresh;
    }
}
