namespace I2cConformance.Spec;

/// <summary>Writes what was on the wire as tokens: <c>S 68W A 0E A Sr 68R A 1F N P</c>.</summary>
public static class Notation
{
    /// <summary>One line for each transaction of a trace.</summary>
    public static IEnumerable<string> Transactions(Trace trace) =>
        Decoding
            .Elements(trace)
            .OfType<Segment>()
            .GroupBy(segment => segment.Place.Transfer)
            .Select(transaction => string.Join(' ', transaction.SelectMany(Tokens)));

    internal static IEnumerable<string> Tokens(Segment segment)
    {
        if (!segment.IsContinuation)
            yield return segment.IsRepeated ? "Sr" : "S";

        var tenBitBytes = BytesOfTenBitAddress(segment);
        if (tenBitBytes > 0)
        {
            var isAcked = segment.Bytes[tenBitBytes - 1].IsAcked;
            yield return $"{segment.TenBitAddress:X3}{Letter(segment.Direction)} {Acknowledge(isAcked)}";
        }

        foreach (var wireByte in segment.Bytes.Skip(tenBitBytes))
            yield return ByteTokens(wireByte.Value, wireByte.Index, wireByte.IsAcked);
        if (segment.LooseBits.Count > 0)
            yield return LooseTokens(segment);
        if (segment.Closing == Closing.Stop)
            yield return "P";
    }

    static int BytesOfTenBitAddress(Segment segment) =>
        segment switch
        {
            { TenBitAddress: null } or { IsContinuation: true } => 0,
            { Direction: Direction.Write } => 2,
            _ => 1,
        };

    // Some masters make their STOP inside the ninth clock. The level at that clock's rise still counts as the answer.
    static string LooseTokens(Segment segment)
    {
        var bits = string.Concat(segment.LooseBits.Select(pulse => pulse.Bit ? '1' : '0'));
        return segment is { LooseBits.Count: 8, LastRise: { } isHigh }
            ? ByteTokens(Convert.ToByte(bits, fromBase: 2), segment.Place.ByteIndex, isAcked: !isHigh)
            : "b" + bits;
    }

    static string ByteTokens(byte value, int index, bool isAcked) =>
        index == 0
            ? $"{FirstByte.AddressOf(value):X2}{Letter(FirstByte.DirectionOf(value))} {Acknowledge(isAcked)}"
            : $"{value:X2} {Acknowledge(isAcked)}";

    static char Letter(Direction? direction) => direction == Direction.Write ? 'W' : 'R';

    static char Acknowledge(bool isAcked) => isAcked ? 'A' : 'N';
}
