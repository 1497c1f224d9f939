using CSharpMaster;

namespace I2cConformance.Tests;

/// <summary>A sound master that does something else when it is given the byte 0x42.</summary>
internal abstract class Wayward(Pins pins) : IByteMaster
{
    readonly BitBang sound = new(pins);

    protected Pins Pins => pins;

    public virtual Status Start() => sound.Start();

    public Status RepeatedStart() => sound.RepeatedStart();

    public Status Write(byte value) => sound.Write(value == 0x42 ? Misbehave() : value);

    public Status Read(bool acknowledge, out byte value) => sound.Read(acknowledge, out value);

    public virtual Status Stop() => sound.Stop();

    protected virtual byte Misbehave() => 0x42;
}

internal sealed class Throws(Pins pins) : Wayward(pins)
{
    protected override byte Misbehave() => throw new InvalidOperationException("no \e[2Jluck");
}

internal sealed class Exits(Pins pins) : Wayward(pins)
{
    protected override byte Misbehave()
    {
        Console.WriteLine("leaving");
        Environment.Exit(3);
        return 0;
    }
}

internal sealed class Recurses(Pins pins) : Wayward(pins)
{
    protected override byte Misbehave() => (byte)(Misbehave() + Misbehave());
}

internal sealed class Spins(Pins pins) : Wayward(pins)
{
    protected override byte Misbehave()
    {
        while (true) { }
    }
}

internal sealed class CatchesEverything(Pins pins) : Wayward(pins)
{
    protected override byte Misbehave()
    {
        while (true)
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

/// <summary>Its lock outlives the case in which it threw.</summary>
internal sealed class ThrowsWhileLocked(Pins pins) : Wayward(pins)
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
internal sealed class Remembers(Pins pins) : Wayward(pins)
{
    static int seen;

    protected override byte Misbehave() => ++seen == 3 ? (byte)0x40 : (byte)0x42;
}

internal sealed class NeedsMore(Pins pins, int speed) : Wayward(pins)
{
    protected override byte Misbehave() => (byte)speed;
}
