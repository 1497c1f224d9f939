using System.Diagnostics;

namespace I2cConformance.Targets;

/// <summary>Notices a target that runs on without making pin calls, which simulated time cannot see.</summary>
internal sealed class Watchdog : IDisposable
{
    /// <summary>The real time that one case may take, however busy the target is.</summary>
    public static readonly TimeSpan LongestCase = TimeSpan.FromSeconds(30);

    /// <summary>A target that sleeps or blocks uses no processor time. It gets this many times as long by the wall clock.</summary>
    const int SleepAllowance = 4;

    static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);

    readonly Lock gate = new();
    Watch? watch;
    volatile bool disposed;

    public Watchdog() => new Thread(Patrol) { IsBackground = true, Name = "i2c-conform watchdog" }.Start();

    /// <param name="run">The case.</param>
    /// <param name="progress">A number that changes with every pin call.</param>
    /// <param name="stall">The most processor time between two changes.</param>
    /// <param name="interrupt">Stops the case. It is given words that complete "The master did not return: it ...".</param>
    public Run Guard(Func<Run> run, Func<long> progress, TimeSpan stall, Action<string> interrupt)
    {
        var current = new Watch(progress, stall, interrupt);
        lock (gate)
            watch = current;
        try
        {
            var result = run();
            return current.HasBarked ? result with { WasForced = true } : result;
        }
        finally
        {
            lock (gate)
                watch = null;
        }
    }

    public void Dispose() => disposed = true;

    void Patrol()
    {
        while (!disposed)
        {
            Thread.Sleep(Tick);
            lock (gate)
                if (!Debugger.IsAttached)
                    watch?.Check();
        }
    }

    sealed class Watch(Func<long> progress, TimeSpan stall, Action<string> interrupt)
    {
        long? seen;
        TimeSpan processorAtChange;
        int ticks,
            ticksAtChange;

        public bool HasBarked { get; private set; }

        // Counting ticks, and not reading the clock, keeps a suspended process from looking like a hung target.
        public void Check()
        {
            var (now, processor) = (progress(), Environment.CpuUsage.TotalTime);
            ticks++;
            if (now != seen)
                (seen, processorAtChange, ticksAtChange) = (now, processor, ticks);
            var still = Tick * (ticks - ticksAtChange);
            if (still >= stall && processor - processorAtChange >= stall || still >= stall * SleepAllowance)
                Bark("stopped making pin, delay or clock calls");
            else if (Tick * ticks >= LongestCase)
                Bark($"was still running after {LongestCase.TotalSeconds} s of real time");
        }

        void Bark(string how)
        {
            HasBarked = true;
            interrupt(how);
        }
    }
}
