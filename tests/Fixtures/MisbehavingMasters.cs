using CSharpMaster;

namespace I2cConformance.Tests;

/// <summary>A sound master that calls <see cref="Misbehave"/> when it is asked to write 0x42.</summary>
internal abstract class MisbehavingMaster(Pins pins) : IByteMaster
{
    readonly BitBang sound = new(pins);

    protected Pins Pins => pins;

    public virtual Status Start() => sound.Start();

    public Status RepeatedStart() => sound.RepeatedStart();

    public Status Write(byte value) => sound.Write(value == 0x42 ? Misbehave() : value);

    public Status Read(bool acknowledge, out byte value) => sound.Read(acknowledge, out value);

    public virtual Status Stop() => sound.Stop();

    /// <summary>Gives the byte to write in place of 0x42, if it returns at all.</summary>
    protected virtual byte Misbehave() => 0x42;
}

/// <summary>Its exception's message has a terminal escape in it, which a report must not pass on.</summary>
internal sealed class Throws(Pins pins) : MisbehavingMaster(pins)
{
    protected override byte Misbehave() => throw new InvalidOperationException("no \e[2Jluck");
}

/// <summary>It ends its whole process.</summary>
internal sealed class Exits(Pins pins) : MisbehavingMaster(pins)
{
    protected override byte Misbehave()
    {
        Console.WriteLine("leaving");
        Environment.Exit(3);
        return 0;
    }
}

/// <summary>It overflows its stack.</summary>
internal sealed class Recurses(Pins pins) : MisbehavingMaster(pins)
{
    protected override byte Misbehave() => (byte)(Misbehave() + Misbehave());
}

/// <summary>It loops without a pin call, so only the watchdog can stop it.</summary>
internal sealed class Spins(Pins pins) : MisbehavingMaster(pins)
{
    protected override byte Misbehave()
    {
        while (true) { }
    }
}

/// <summary>It polls for ever, and swallows the exception with which the suite stops it.</summary>
internal sealed class CatchesEverything(Pins pins) : MisbehavingMaster(pins)
{
    protected override byte Misbehave()
    {
        while (true)
        {
            try
            {
                Pins.Read(Line.Sda);
            }
            catch (Exception)
            {
                // Not even the suite's own exception gets it out of the loop.
            }
        }
    }
}

/// <summary>Its lock outlives the case in which it threw.</summary>
internal sealed class ThrowsWhileLocked(Pins pins) : MisbehavingMaster(pins)
{
    static bool locked;

    public override Status Start()
    {
        var wasLocked = locked;
        locked = true;
        return wasLocked ? Status.Error : base.Start();
    }

    public override Status Stop()
    {
        locked = false;
        return base.Stop();
    }

    protected override byte Misbehave() => throw new InvalidOperationException();
}

/// <summary>Only the third 0x42 since it was loaded goes wrong, whichever cases the first two were in.</summary>
internal sealed class Remembers(Pins pins) : MisbehavingMaster(pins)
{
    static int seen;

    protected override byte Misbehave()
    {
        seen++;
        return seen == 3 ? (byte)0x40 : (byte)0x42;
    }
}

/// <summary>The suite cannot make it, because its constructor takes more than pins.</summary>
internal sealed class NeedsMore(Pins pins, int speed) : MisbehavingMaster(pins)
{
    protected override byte Misbehave() => (byte)speed;
}
