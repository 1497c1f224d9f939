namespace I2cConformance.Spec;

/// <summary>
/// A reason after which the slave and the master no longer agree on where they are. Whatever the slave does next is
/// only a consequence, so <see cref="SlaveCheck"/> stops there.
/// </summary>
/// <param name="Kind">See <see cref="Reason"/>.</param>
/// <param name="Act">Completes "The slave ...".</param>
internal abstract record SlaveOutOfStep(string Kind, string Act) : Reason(Kind, $"The slave {Act}.");

/// <summary>The slave fell out of step because of a disturbance that it has to withstand.</summary>
/// <param name="Disturbance">Completes "After ...".</param>
/// <param name="Effect">How it fell out of step.</param>
internal abstract record UpsetByDisturbance(string Disturbance, SlaveOutOfStep Effect)
    : Reason(Kind: "provoked", $"After {Disturbance}, the slave {Effect.Act}.");

// The reasons below are given by more than one rule.

/// <summary>The kinds that the rules of optional features give to a wrong acknowledge.</summary>
internal static class AckKinds
{
    public const string MissingForAddress = "missing ACK of an address";
    public const string WrongForAddress = "wrong ACK of an address";
    public const string MissingForByte = "missing ACK of a byte";
    public const string WrongForByte = "wrong ACK of a byte";
}

internal record HeldSdaWithNoPart(string Kind) : SlaveOutOfStep(Kind, "held SDA low with no part in the transfer");

internal sealed record SentWrongByte(int Sent, int Due)
    : SlaveOutOfStep(Kind: "data", $"sent 0x{Sent:X2} where 0x{Due:X2} was due");

internal sealed record RefusedOwnAddress(string Kind, byte First)
    : SlaveOutOfStep(
        Kind,
        $"did not acknowledge a {FirstByte.DirectionOf(First).Name()} at its address, 0x{FirstByte.AddressOf(First):X2}"
    );

internal sealed record RefusedByte(string Kind, byte Value)
    : SlaveOutOfStep(Kind, $"did not acknowledge the byte 0x{Value:X2}");

internal sealed record AcknowledgedReservedByte(byte First)
    : SlaveOutOfStep(NoKind, $"acknowledged the first byte 0x{First:X2}, which is {FirstByte.Describe(First)}");

internal sealed record AcknowledgedUnselectedRead()
    : SlaveOutOfStep(AckKinds.WrongForAddress, "acknowledged a read that no write had selected it for");

internal sealed record AcknowledgedAnothersName(byte Value)
    : SlaveOutOfStep(AckKinds.WrongForByte, $"acknowledged 0x{Value:X2}, which names another slave");
