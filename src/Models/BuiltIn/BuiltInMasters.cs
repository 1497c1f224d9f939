namespace I2cConformance.Models;

/// <summary>A master that comes with the suite.</summary>
internal sealed record BuiltInMaster(string Name, string Description, Func<Bench, MasterDriver> DriverFor)
{
    /// <summary>The optional feature that its fault is in.</summary>
    public string? Claim { get; init; }
}

/// <summary>The reference master, and copies of it with a fault that real code has had.</summary>
internal static class BuiltInMasters
{
    public static ValueList<BuiltInMaster> All { get; } =
    [
        new(
            "reference-master",
            "A conforming bit-banged master, with any optional feature that it is told to claim.",
            bench => MasterDriver.Of(pins => Full(pins, bench))
        ),
        new("reference-register-master", "The same, with only register writes and reads.", bench =>
            MasterDriver.Of(pins => new RegisterMaster(new ByteMaster(Sound(pins, bench))))
        ),
        Signals(
            "free-running-divider-master",
            "Its divider runs on during a stretch, so the next high phase is a runt.",
            (pins, timing) => new FreeRunningDivider(pins, timing)
        ),
        Signals(
            "delay-then-wait-master",
            "Counts its high phase first, and waits for SCL afterwards.",
            (pins, timing) => new DelayThenWait(pins, timing)
        ),
        Signals(
            "impatient-master",
            "Waits for SCL when it reads a bit, but not on written bits, repeated START or STOP.",
            (pins, timing) => new WaitsOnlyWhenReading(pins, timing)
        ),
        Bytes("early-ack-sample-master", "Samples the ACK before a stretch is over.", signals => new SamplesAckEarly(
            signals
        )),
        Signals("swallowed-timeout-master", "Goes on clocking after a time-out.", (pins, timing) =>
            new SwallowsTimeout(pins, timing)
        ),
        Signals("sda-left-low-master", "Leaves SDA low after a time-out.", (pins, timing) =>
            new KeepsSdaAfterTimeout(pins, timing)
        ),
        OnPins("no-timeout-master", "Never returns if a line is stuck low.", pins => new NoTimeoutPins(pins)),
        Signals("recursive-retry-master", "Recurses without end if SDA is stuck low.", (pins, timing) =>
            new RetriesByRecursion(pins, timing)
        ),
        Bytes("ack-last-byte-master", "Acknowledges the last byte it reads.", signals => new AcksLastByte(signals)),
        Bytes("no-stop-after-nack-master", "Returns without a STOP after a NACK.", signals => new NoStopAfterNack(
            signals
        )),
        Bytes(
            "early-restart-master",
            "After a read, makes its repeated START inside the ninth clock.",
            signals => new RestartsInNinthClock(signals)
        ),
        Bytes("stop-start-master", "Joins messages with STOP and START.", signals => new StopsBetweenMessages(signals)),
        Bytes("no-restart-master", "Leaves the repeated START out.", signals => new SkipsRepeatedStart(signals)),
        Bytes("early-ack-master", "Drives its ACK while SCL is still high.", signals => new AcksWhileSclIsHigh(
            signals
        )),
        Bytes(
            "ignored-nack-master",
            "Goes on to the data after an address NACK.",
            signals => new GoesOnAfterAddressNack(signals)
        ),
        Bytes(
            "stray-pulse-master",
            "Gives a stray clock after a byte with nothing queued behind it.",
            signals => new StrayPulse(signals)
        ),
        Timed("short-low-master", "Keeps SCL low for only 40 % of the period.", timing =>
            timing with
            {
                Low = (timing.Low + timing.High) * 2 / 5,
                High = (timing.Low + timing.High) * 3 / 5,
            }
        ),
        Timed(
            "short-restart-setup-master",
            "Sets up a repeated START for a quarter of the period, less a margin.",
            timing => timing with { StartSetup = (timing.Low + timing.High) / 4 - Time.Ns(100) }
        ),
        OnPins("push-pull-sda-master", "Drives SDA high, even against the slave's ACK.", pins => new PushPullSdaPins(
            pins
        )),
        new("always-ok-master", "Reports success whatever the slave answered.", bench =>
            MasterDriver.Of(pins => new AlwaysReportsSuccess(new ByteLevel(new ByteMaster(Sound(pins, bench)))))
        ),
        Bytes(
            "nack-leaves-scl-high-master",
            "Leaves SCL high after a NACK, so its next fall of SDA is a START.",
            signals => new NackLeavesSclHigh(signals)
        ),
        Shared("eager-start-master", "Takes both lines being high for a free bus.", (pins, timing) =>
            new StartsOnHighLines(pins, timing)
        ),
        Shared(
            "unsynchronised-master",
            "Counts out its high phase, though another master has ended it.",
            (pins, timing) => new KeepsItsOwnHighPhase(pins, timing)
        ),
        Shared("never-loses-master", "Goes on sending after it has lost arbitration.", (pins, timing) =>
            new NeverLoses(pins, timing)
        ),
        Shared("stop-as-loss-master", "Takes another master's STOP for lost arbitration.", (pins, timing) =>
            new TakesStopForLoss(pins, timing)
        ),
        Claiming(
            "ten_bit",
            "unselected-read-master",
            "Reads from a 10-bit address without first writing it.",
            (pins, bench) => new ReadsWithoutSelecting(new ByteLevel(Full(pins, bench)))
        ),
        Claiming(
            "general_call",
            "zero-call-master",
            "Sends 0x00 as the second byte of a general call.",
            (pins, bench) => new PadsGeneralCall(new ByteLevel(Full(pins, bench)))
        ),
        Lacking("high-speed", "no-master-code-master", "Claims High-speed mode, but never enters it."),
        Lacking("slow_edges", "sharp-edge-master", "Leaves no room for the rise time in its high phase."),
        Lacking("pec", "no-pec-master", "Claims packet error checking, but neither sends nor checks a code."),
        Claiming("recovery", "no-bus-clear-master", "Gives up on a held SDA without clocking it free.", (pins, bench) =>
            new ByteLevel(new NeverClears(Sound(pins, bench), bench))
        ),
        Claiming(
            "recovery",
            "unchecked-stop-master",
            "Reports success though SDA never rose for its STOP.",
            (pins, bench) => new ByteLevel(new TrustsItsStop(Sound(pins, bench), bench))
        ),
        Claiming("smbus", "short-timeout-master", "Gives up on a stretch after 10 ms, on SMBus.", (pins, bench) =>
            new ByteLevel(new ByteMaster(new(new ShortTimeoutPins(pins), Timing.For(bench.Limits))))
        ),
        Claiming("smbus", "dawdling-master", "Holds SCL for 11 ms before each byte, on SMBus.", (pins, bench) =>
            new ByteLevel(new TakesItsTime(Sound(pins, bench), bench))
        ),
    ];

    static Signalling Sound(Pins pins, Bench bench) => new(new OpenDrainPins(pins), Timing.For(bench.Limits));

    static FullMaster Full(Pins pins, Bench bench) => new(FullMaster.SignalsFor(pins, bench), bench);

    static BuiltInMaster Claiming(
        string claim,
        string name,
        string description,
        Func<Pins, Bench, IMessageMaster> create
    ) => new(name, description, bench => MasterDriver.Of(pins => create(pins, bench))) { Claim = claim };

    static BuiltInMaster Lacking(string claim, string name, string description) =>
        Claiming(claim, name, description, (pins, bench) => new ByteLevel(new ByteMaster(Sound(pins, bench))));

    static BuiltInMaster Shared(string name, string description, Func<OpenDrainPins, Timing, Signalling> signalling) =>
        Signals(name, description, signalling) with
        {
            Claim = "multi_master",
        };

    static BuiltInMaster Bytes(string name, string description, Func<Signalling, ByteMaster> bytes) =>
        new(name, description, bench => MasterDriver.Of(pins => bytes(Sound(pins, bench))));

    static BuiltInMaster Signals(string name, string description, Func<OpenDrainPins, Timing, Signalling> signalling) =>
        new(name, description, bench =>
            MasterDriver.Of(pins => new ByteMaster(signalling(new OpenDrainPins(pins), Timing.For(bench.Limits))))
        );

    static BuiltInMaster Timed(string name, string description, Func<Timing, Timing> change) =>
        Signals(name, description, (pins, timing) => new Signalling(pins, change(timing)));

    static BuiltInMaster OnPins(string name, string description, Func<Pins, OpenDrainPins> wrap) =>
        new(name, description, bench =>
            MasterDriver.Of(pins => new ByteMaster(new Signalling(wrap(pins), Timing.For(bench.Limits))))
        );
}
