namespace I2cConformance.Models;

/// <summary>A master that comes with the suite.</summary>
internal sealed record BuiltInMaster(string Name, string Description, Func<Limits, MasterDriver> DriverFor);

/// <summary>The reference master, and copies of it with a fault that real code has had.</summary>
internal static class BuiltInMasters
{
    public static ValueList<BuiltInMaster> All { get; } =
    [
        Bytes("reference-master", "A conforming bit-banged master.", signals => new ByteMaster(signals)),
        new("reference-register-master", "The same, with only register writes and reads.",
            limits => MasterDriver.Of(pins => new RegisterMaster(new ByteMaster(Sound(pins, limits))))),

        Signals("free-running-divider-master", "Its divider runs on during a stretch, so the next high phase is a runt.", (pins, timing) => new FreeRunningDivider(pins, timing)),
        Signals("delay-then-wait-master", "Counts its high phase first, and waits for SCL afterwards.", (pins, timing) => new DelayThenWait(pins, timing)),
        Signals("impatient-master", "Waits for SCL when it reads a bit, but not on written bits, repeated START or STOP.", (pins, timing) => new WaitsOnlyWhenReading(pins, timing)),
        Bytes("early-ack-sample-master", "Samples the ACK before a stretch is over.", signals => new SamplesAckEarly(signals)),
        Signals("swallowed-timeout-master", "Goes on clocking after a time-out.", (pins, timing) => new SwallowsTimeout(pins, timing)),
        Signals("sda-left-low-master", "Leaves SDA low after a time-out.", (pins, timing) => new KeepsSdaAfterTimeout(pins, timing)),
        OnPins("no-timeout-master", "Never returns if a line is stuck low.", pins => new NoTimeoutPins(pins)),
        Signals("recursive-retry-master", "Recurses without end if SDA is stuck low.", (pins, timing) => new RetriesByRecursion(pins, timing)),
        Bytes("ack-last-byte-master", "Acknowledges the last byte it reads.", signals => new AcksLastByte(signals)),
        Bytes("no-stop-after-nack-master", "Returns without a STOP after a NACK.", signals => new NoStopAfterNack(signals)),
        Bytes("early-restart-master", "After a read, makes its repeated START inside the ninth clock.", signals => new RestartsInNinthClock(signals)),
        Bytes("stop-start-master", "Joins messages with STOP and START.", signals => new StopsBetweenMessages(signals)),
        Bytes("no-restart-master", "Leaves the repeated START out.", signals => new SkipsRepeatedStart(signals)),
        Bytes("early-ack-master", "Drives its ACK while SCL is still high.", signals => new AcksWhileSclIsHigh(signals)),
        Bytes("ignored-nack-master", "Goes on to the data after an address NACK.", signals => new GoesOnAfterAddressNack(signals)),
        Bytes("stray-pulse-master", "Gives a stray clock after a byte with nothing queued behind it.", signals => new StrayPulse(signals)),
        Timed("short-low-master", "Keeps SCL low for only 40 % of the period.",
            timing => timing with { Low = (timing.Low + timing.High) * 2 / 5, High = (timing.Low + timing.High) * 3 / 5 }),
        Timed("short-restart-setup-master", "Sets up a repeated START for a quarter of the period, less a margin.",
            timing => timing with { StartSetup = (timing.Low + timing.High) / 4 - Time.Ns(100) }),
        OnPins("push-pull-sda-master", "Drives SDA high, even against the slave's ACK.", pins => new PushPullSdaPins(pins)),
        new("always-ok-master", "Reports success whatever the slave answered.",
            limits => MasterDriver.Of(pins => new AlwaysReportsSuccess(new ByteLevel(new ByteMaster(Sound(pins, limits)))))),
        Bytes("nack-leaves-scl-high-master", "Leaves SCL high after a NACK, so its next fall of SDA is a START.", signals => new NackLeavesSclHigh(signals)),
    ];

    static Signalling Sound(Pins pins, Limits limits) => new(new OpenDrainPins(pins), Timing.For(limits));

    static BuiltInMaster Bytes(string name, string description, Func<Signalling, ByteMaster> bytes) =>
        new(name, description, limits => MasterDriver.Of(pins => bytes(Sound(pins, limits))));

    static BuiltInMaster Signals(string name, string description, Func<OpenDrainPins, Timing, Signalling> signalling) =>
        new(name, description, limits => MasterDriver.Of(pins => new ByteMaster(signalling(new OpenDrainPins(pins), Timing.For(limits)))));

    static BuiltInMaster Timed(string name, string description, Func<Timing, Timing> change) =>
        Signals(name, description, (pins, timing) => new Signalling(pins, change(timing)));

    static BuiltInMaster OnPins(string name, string description, Func<Pins, OpenDrainPins> wrap) =>
        new(name, description, limits => MasterDriver.Of(pins => new ByteMaster(new Signalling(wrap(pins), Timing.For(limits)))));
}
