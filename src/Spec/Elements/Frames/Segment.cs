using System.ComponentModel;

namespace I2cConformance.Spec;

/// <summary>
/// One message on the wire: everything from a START to the next condition. Outside a call a message may be endless,
/// so one of over <see cref="PartLength"/> bytes comes as several segments.
/// </summary>
/// <param name="Began">When its START came.</param>
/// <param name="Ended">When the next condition came.</param>
/// <param name="Bytes">Its whole bytes, the address first.</param>
/// <param name="LooseBits">The whole clocks of a last byte that was not finished.</param>
/// <param name="Closing">What ended it.</param>
public sealed record Segment(
    Time Began,
    Time Ended,
    ValueList<WireByte> Bytes,
    ValueList<Pulse> LooseBits,
    Closing Closing
) : Element(ElementKind.Segment)
{
    /// <summary>The number of bytes after which a long message goes on in another segment.</summary>
    public const int PartLength = 64;

    /// <summary>The seven address bits of its first byte. Null if it has no first byte, or is a continuation.</summary>
    public int? Address => AddressByte is { } first ? FirstByte.AddressOf(first) : null;

    /// <summary>The R/W bit of its first byte. Null where <see cref="Address"/> is.</summary>
    public Direction? Direction => AddressByte is { } first ? FirstByte.DirectionOf(first) : null;

    /// <summary>The 10-bit address that its first two bytes spell, or for a read that of the write before it.</summary>
    public int? TenBitAddress { get; init; }

    /// <summary>It goes on with the message of the segment before.</summary>
    public bool IsContinuation => Bytes is [{ Index: > 0 }, ..];

    /// <summary>It began with a repeated START.</summary>
    public bool IsRepeated => Place.Message > 1;

    /// <summary>A condition came inside a byte.</summary>
    public bool IsCutMidByte => Closing != Closing.None && (LooseBits.Count > 0 || StopWasData);

    /// <summary>A condition came before any bit.</summary>
    public bool IsVoid => Closing != Closing.None && Bytes.Count == 0 && !IsCutMidByte;

    /// <summary>The message's first byte that was not acknowledged.</summary>
    public WireByte? FirstNack
    {
        get
        {
            foreach (var wireByte in Bytes.AsSpan())
            {
                if (wireByte is { IsAcked: false, FollowsNack: false })
                    return wireByte;
            }
            return null;
        }
    }

    /// <summary>The CRC-8 of its transaction up to here. It is 0 if the last byte is the packet error code.</summary>
    public byte Pec { get; init; }

    /// <summary>The STOP came in the first clock, and the master went on clocking: it was meant as a bit.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool StopWasData { get; init; }

    /// <summary>The level of SDA at a last rise of SCL that no fall followed.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool? LastRise { get; init; }

    /// <summary>A slave had been named for its device ID.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsIdSelected { get; init; }

    /// <inheritdoc/>
    public override (Time From, Time To) Span => (Ended, Ended);

    internal Purpose? Purpose => AddressByte is { } first ? FirstByte.PurposeOf(first) : null;

    /// <summary>It is a START byte or master code that opens a transaction, with a repeated START after it.</summary>
    internal bool IsPreamble =>
        Purpose is Spec.Purpose.StartByte or Spec.Purpose.MasterCode
        && this is { IsRepeated: false, Bytes.Count: 1, IsCutMidByte: false, Closing: Closing.RepeatedStart };

    /// <summary>It ends a transaction with a data byte that the slave took or sent.</summary>
    internal bool EndsWithData =>
        this is { Closing: Closing.Stop, LooseBits.Count: 0, Bytes: [.., { Index: > 0, FollowsNack: false } last] }
        && (last.IsAcked || last.Transmitter == Role.Slave);

    /// <summary>A slave lengthened the low phase before its closing.</summary>
    internal bool WasClosingStretched { get; init; }

    /// <summary>The supply coming or going would give the same edges.</summary>
    internal bool MayBeSupply { get; init; }

    /// <summary>It is only the rest of a message that a misplaced condition has cut.</summary>
    internal bool IsRestOfCutMessage { get; init; }

    /// <summary>Somewhere in it, edges came as close together as the trace can show.</summary>
    internal bool HasCloseEdges { get; init; }

    byte? AddressByte => Bytes is [{ Index: 0 } first, ..] ? first.Value : null;

    /// <summary>Whether a legal phase of the clock fits between two samples.</summary>
    public bool MayHideClocks(Limits limits) => Resolution > Time.Zero && Resolution > limits.Low;

    /// <summary>
    /// Whether the samples are too far apart to show every legal clock and START, or to tell a clock from a spike.
    /// </summary>
    public bool IsUndersampled(Limits limits) => HasCloseEdges && Resolution * 2 > limits.High;

    /// <summary>Whether the trace is fine enough for its bytes to be trusted.</summary>
    internal bool IsLegible(Limits limits) => !IsUndersampled(limits) && !MayHideClocks(limits);
}
