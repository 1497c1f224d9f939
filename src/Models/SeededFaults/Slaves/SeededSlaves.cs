using static I2cConformance.Models.ReferenceSlave;

namespace I2cConformance.Models;

/// <summary>
/// Copies of the reference slave, each with one fault that real slaves have had. Most replace one of its layers with a
/// small subclass, which is in the file for that layer beside this one.
/// </summary>
internal static class SeededSlaves
{
    public static ValueList<BuiltInSlave> All => [.. InProtocol, .. InInputs, .. InReservedAddresses, .. InFeatures];

    /// <summary>Faults in following a message, or in answering it.</summary>
    static BuiltInSlave[] InProtocol =>
        [
            new(
                "restart-as-stop-slave",
                "Takes a repeated START for a STOP.",
                WithEngine((port, limits, logic) => new TakesRestartForStop(port, limits, logic))
            ),
            new(
                "missed-start-slave",
                "Misses a START in the acknowledge slot of a read.",
                WithEngine((port, limits, logic) => new MissesStartInAcknowledge(port, limits, logic))
            ),
            new(
                "late-ack-sample-slave",
                "Samples the master's ACK as SCL falls.",
                WithEngine((port, limits, logic) => new SamplesAckAtFall(port, limits, logic))
            ),
            new(
                "full-buffer-slave",
                "Acknowledges bytes that its 16-byte buffer drops.",
                WithModel(address => new DropsPastBuffer(address))
            ),
            new(
                "loose-address-slave",
                "Does not compare one bit of its address.",
                WithModel(address => new IgnoresAnAddressBit(address))
            ),
            new(
                "eavesdropping-slave",
                "Answers another slave's data if it looks like its address.",
                WithEngine((port, limits, logic) => new TakesDataForAddress(port, limits, logic))
            ),
            new(
                "ignored-nack-slave",
                "Goes on sending after the master's NACK.",
                WithEngine((port, limits, logic) => new SendsPastNack(port, limits, logic))
            ),
        ];

    /// <summary>Inputs that are too quick. The reference slave has a hold of 300 ns and a filter of 50.</summary>
    static BuiltInSlave[] InInputs =>
        [
            new(
                "no-hold-slave",
                "Takes SDA moving within a slow fall of SCL for a START or STOP.",
                WithEngine((port, limits, logic) => new SlaveEngine(port, limits, logic, hold: Time.Ns(100)))
            ),
            new(
                "unfiltered-slave",
                "Takes a spike of 20 ns for an edge. It shows in the Fast modes.",
                WithEngine((port, limits, logic) => new SlaveEngine(port, limits, logic, filter: Time.Ns(20)))
            ),
        ];

    /// <summary>Answers at addresses that the standard reserves.</summary>
    static BuiltInSlave[] InReservedAddresses =>
        [
            new(
                "master-code-slave",
                "Acknowledges a High-speed master code.",
                WithModel(address => new AlsoAnswers(address, otherAddress: 0x04))
            ),
            new(
                "reserved-address-slave",
                "Answers at 0x03 too, which is kept for future use.",
                WithModel(address => new AlsoAnswers(address, otherAddress: 0x03))
            ),
        ];

    /// <summary>Optional features that are claimed, and are wrong or missing.</summary>
    static BuiltInSlave[] InFeatures =>
        [
            new(
                "loose-ten-bit-slave",
                "Does not compare the low byte of its 10-bit address.",
                WithFeatures((inner, settings) => new IgnoresLowAddressByte(inner, settings)),
                Claim: "ten_bit"
            ),
            new(
                "short-id-slave",
                "Does not begin its device ID again after the third byte.",
                WithFeatures((inner, settings) => new DoesNotRepeatId(inner, settings)),
                Claim: "device_id"
            ),
            new(
                "no-general-call-slave",
                "Claims the general call, but does not answer it.",
                WithoutFeatures,
                Claim: "general_call"
            ),
            new("no-timeout-slave", "Keeps SDA low however long SCL is, on SMBus.", WithoutFeatures, Claim: "smbus"),
            new(
                "hasty-timeout-slave",
                "Gives up on a low clock after 10 ms, on SMBus.",
                WithFeatures((inner, settings) => new TimesOutEarly(inner, settings)),
                Claim: "smbus"
            ),
            new(
                "partial-pec-slave",
                "Leaves the address of a read out of its packet error code.",
                WithFeatures((inner, settings) => new LeavesReadAddressOut(inner, settings)),
                Claim: "pec"
            ),
        ];
}
