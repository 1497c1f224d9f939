using static I2cConformance.Models.ReferenceMaster;

namespace I2cConformance.Models;

/// <summary>
/// Copies of the reference master, each with one fault that real code has had. Most replace one of its layers with a
/// small subclass, which is in the file for that layer beside this one.
/// </summary>
internal static class SeededMasters
{
    public static ValueList<BuiltInMaster> All =>
        [.. InWaiting, .. InFraming, .. InTiming, .. InAcknowledges, .. InSharingTheBus, .. InOtherFeatures];

    /// <summary>Faults in waiting for a line that a slave holds low.</summary>
    static BuiltInMaster[] InWaiting =>
        [
            new(
                "free-running-divider-master",
                "Its divider runs on during a stretch, so the next high phase is a runt.",
                WithSignalling((pins, timing) => new FreeRunningDivider(pins, timing))
            ),
            new(
                "delay-then-wait-master",
                "Counts its high phase first, and waits for SCL afterwards.",
                WithSignalling((pins, timing) => new DelayThenWait(pins, timing))
            ),
            new(
                "impatient-master",
                "Waits for SCL when it reads a bit, but not on written bits, repeated START or STOP.",
                WithSignalling((pins, timing) => new WaitsOnlyWhenReading(pins, timing))
            ),
            new(
                "early-ack-sample-master",
                "Samples the ACK before a stretch is over.",
                WithBytes(signals => new SamplesAckEarly(signals))
            ),
            new(
                "swallowed-timeout-master",
                "Goes on clocking after a time-out.",
                WithSignalling((pins, timing) => new SwallowsTimeout(pins, timing))
            ),
            new(
                "sda-left-low-master",
                "Leaves SDA low after a time-out.",
                WithSignalling((pins, timing) => new KeepsSdaAfterTimeout(pins, timing))
            ),
            new(
                "no-timeout-master",
                "Never returns if a line is stuck low.",
                WithPins(pins => new NoTimeoutPins(pins))
            ),
            new(
                "recursive-retry-master",
                "Recurses without end if SDA is stuck low.",
                WithSignalling((pins, timing) => new RetriesByRecursion(pins, timing))
            ),
        ];

    /// <summary>Faults in where bytes and messages begin and end.</summary>
    static BuiltInMaster[] InFraming =>
        [
            new(
                "ack-last-byte-master",
                "Acknowledges the last byte it reads.",
                WithBytes(signals => new AcksLastByte(signals))
            ),
            new(
                "no-stop-after-nack-master",
                "Returns without a STOP after a NACK.",
                WithBytes(signals => new NoStopAfterNack(signals))
            ),
            new(
                "early-restart-master",
                "After a read, makes its repeated START inside the ninth clock.",
                WithBytes(signals => new RestartsInNinthClock(signals))
            ),
            new(
                "stop-start-master",
                "Joins messages with STOP and START.",
                WithBytes(signals => new StopsBetweenMessages(signals))
            ),
            new(
                "no-restart-master",
                "Leaves the repeated START out.",
                WithBytes(signals => new SkipsRepeatedStart(signals))
            ),
            new(
                "early-ack-master",
                "Drives its ACK while SCL is still high.",
                WithBytes(signals => new AcksWhileSclIsHigh(signals))
            ),
            new(
                "ignored-nack-master",
                "Goes on to the data after an address NACK.",
                WithBytes(signals => new GoesOnAfterAddressNack(signals))
            ),
            new(
                "stray-pulse-master",
                "Gives a stray clock after a byte with nothing queued behind it.",
                WithBytes(signals => new StrayPulse(signals))
            ),
        ];

    /// <summary>Delays that are too short.</summary>
    static BuiltInMaster[] InTiming =>
        [
            new("short-low-master", "Keeps SCL low for only 40 % of the period.", WithTiming(TimingFaults.ShortLow)),
            new(
                "short-restart-setup-master",
                "Sets up a repeated START for a quarter of the period, less a margin.",
                WithTiming(TimingFaults.ShortRestartSetup)
            ),
        ];

    /// <summary>Faults in taking a slave's ACK or NACK.</summary>
    static BuiltInMaster[] InAcknowledges =>
        [
            new(
                "push-pull-sda-master",
                "Drives SDA high, even against the slave's ACK.",
                WithPins(pins => new PushPullSdaPins(pins))
            ),
            new(
                "always-ok-master",
                "Reports success whatever the slave answered.",
                WithMessages((pins, bench) => new AlwaysReportsSuccess(PlainBytes(pins, bench)))
            ),
            new(
                "nack-leaves-scl-high-master",
                "Leaves SCL high after a NACK, so its next fall of SDA is a START.",
                WithBytes(signals => new NackLeavesSclHigh(signals))
            ),
        ];

    /// <summary>Faults that show only beside another master.</summary>
    static BuiltInMaster[] InSharingTheBus =>
        [
            new(
                "eager-start-master",
                "Takes both lines being high for a free bus.",
                WithSignalling((pins, timing) => new StartsOnHighLines(pins, timing)),
                Claim: "multi_master"
            ),
            new(
                "unsynchronised-master",
                "Counts out its high phase, though another master has ended it.",
                WithSignalling((pins, timing) => new KeepsItsOwnHighPhase(pins, timing)),
                Claim: "multi_master"
            ),
            new(
                "never-loses-master",
                "Goes on sending after it has lost arbitration.",
                WithSignalling((pins, timing) => new NeverLoses(pins, timing)),
                Claim: "multi_master"
            ),
            new(
                "stop-as-loss-master",
                "Takes another master's STOP for lost arbitration.",
                WithSignalling((pins, timing) => new TakesStopForLoss(pins, timing)),
                Claim: "multi_master"
            ),
        ];

    /// <summary>Optional features that are claimed, and are wrong or missing.</summary>
    static BuiltInMaster[] InOtherFeatures =>
        [
            new(
                "unselected-read-master",
                "Reads from a 10-bit address without first writing it.",
                WithMessages((pins, bench) => new ReadsWithoutSelecting(BytesWithFeatures(pins, bench))),
                Claim: "ten_bit"
            ),
            new(
                "zero-call-master",
                "Sends 0x00 as the second byte of a general call.",
                WithMessages((pins, bench) => new ZeroesGeneralCall(BytesWithFeatures(pins, bench))),
                Claim: "general_call"
            ),
            new(
                "no-master-code-master",
                "Claims High-speed mode, but never enters it.",
                WithoutFeatures,
                Claim: "high-speed"
            ),
            new(
                "sharp-edge-master",
                "Leaves no room for the rise time in its high phase.",
                WithoutFeatures,
                Claim: "slow_edges"
            ),
            new(
                "no-pec-master",
                "Claims packet error checking, but neither sends nor checks a code.",
                WithoutFeatures,
                Claim: "pec"
            ),
            new(
                "no-bus-clear-master",
                "Gives up on a held SDA without clocking it free.",
                WithFeatures((signals, bench) => new NeverClearsBus(signals, bench)),
                Claim: "recovery"
            ),
            new(
                "unchecked-stop-master",
                "Reports success though SDA never rose for its STOP.",
                WithFeatures((signals, bench) => new TrustsItsStop(signals, bench)),
                Claim: "recovery"
            ),
            new(
                "short-timeout-master",
                "Gives up on a stretch after 10 ms, on SMBus.",
                WithMessages((pins, bench) => new ByteMessageLoop(PlainBytes(new ShortTimeoutPins(pins), bench))),
                Claim: "smbus"
            ),
            new(
                "dawdling-master",
                "Holds SCL for 11 ms before each byte, on SMBus.",
                WithFeatures((signals, bench) => new PausesBeforeEachByte(signals, bench)),
                Claim: "smbus"
            ),
        ];
}
