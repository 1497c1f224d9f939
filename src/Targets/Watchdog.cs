using System.Diagnostics;

namespace I2cConformance.Targets;

/// <summary>
/// A thread that stops a target which runs on without making pin calls. Simulated time stands still in such a target,
/// so only real time can show the hang.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    /// <summary>The real time that one case may take, however busy the target is.</summary>
    public static readonly TimeSpan LongestCase = TimeSpan.FromSeconds(30);

    /// <summary>A target that sleeps uses no processor time, so it gets this many stalls by the wall clock.</summary>
    const int SleepAllowance = 4;

    static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);

    readonly Lock gate = new();
    WatchedCase? watched;
    volatile bool isDisposed;

    public Watchdog()
    {
        var thread = new Thread(CheckEveryTick) { IsBackground = true, Name = "i2c-conform watchdog" };
        thread.Start();
    }

    /// <summary>Runs a case on the caller's thread, and interrupts it if it hangs.</summary>
    /// <param name="run">The case.</param>
    /// <param name="progress">A number that changes with every pin call.</param>
    /// <param name="stall">The most processor time between two changes.</param>
    /// <param name="interrupt">
    /// Stops the case, from the watchdog's thread. It is given words that complete "The master did not return: it ...".
    /// </param>
    public Run Guard(Func<Run> run, Func<long> progress, TimeSpan stall, Action<string> interrupt)
    {
        var current = new WatchedCase(progress, stall, interrupt);
        lock (gate)
            watched = current;
        try
        {
            var result = run();
            return current.WasInterrupted ? result with { WasForced = true } : result;
        }
        finally
        {
            lock (gate)
                watched = null;
        }
    }

    public void Dispose() => isDisposed = true;

    void CheckEveryTick()
    {
        while (!isDisposed)
        {
            Thread.Sleep(Tick);
            lock (gate)
            {
                if (!Debugger.IsAttached)
                    watched?.OnTick();
            }
        }
    }

    /// <summary>
    /// One running case. It counts ticks in place of reading the clock, so that a suspended process does not look like
    /// a hung target.
    /// </summary>
    sealed class WatchedCase(Func<long> progress, TimeSpan stall, Action<string> interrupt)
    {
        TimeSpan elapsed;
        Reading? lastChange;

        public bool WasInterrupted { get; private set; }

        public void OnTick()
        {
            elapsed += Tick;
            var now = new Reading(progress(), elapsed, Environment.CpuUsage.TotalTime);
            if (lastChange is null || lastChange.Progress != now.Progress)
                lastChange = now;

            if (HasStalled(lastChange, now))
                Interrupt("stopped making pin, delay or clock calls");
            else if (elapsed >= LongestCase)
                Interrupt($"was still running after {LongestCase.TotalSeconds} s of real time");
        }

        bool HasStalled(Reading since, Reading now)
        {
            var wallTime = now.Elapsed - since.Elapsed;
            var processorTime = now.ProcessorTime - since.ProcessorTime;
            var isSpinning = wallTime >= stall && processorTime >= stall;
            var isAsleep = wallTime >= stall * SleepAllowance;
            return isSpinning || isAsleep;
        }

        void Interrupt(string how)
        {
            WasInterrupted = true;
            interrupt(how);
        }
    }

    /// <summary>The target's progress at one tick, and the time that had been used by then.</summary>
    sealed record Reading(long Progress, TimeSpan Elapsed, TimeSpan ProcessorTime);
}
