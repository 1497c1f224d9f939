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
        var spelt =
            segment is not { TenBitAddress: not null, IsContinuation: false } ? 0
            : segment.Direction == Direction.Write ? 2
            : 1;
        if (spelt > 0)
            yield return $"{segment.TenBitAddress:X3}{(spelt == 2 ? 'W' : 'R')} {(segment.Bytes[spelt - 1].IsAcked ? 'A' : 'N')}";
        foreach (var item in segment.Bytes.Skip(spelt))
            yield return ByteTokens(item.Value, item.Index, nack: !item.IsAcked);

        var loose = string.Concat(segment.LooseBits.Select(pulse => pulse.Bit ? '1' : '0'));
        if (loose.Length == 8 && segment.LastRise is { } ninth)
            yield return ByteTokens(Convert.ToByte(loose, 2), segment.Place.Clock / 9, ninth);
        else if (loose.Length > 0)
            yield return "b" + loose;
        if (segment.Closing == Closing.Stop)
            yield return "P";
    }

    static string ByteTokens(byte value, int index, bool nack) =>
        (index == 0 ? $"{value >> 1:X2}{((value & 1) == 0 ? 'W' : 'R')}" : $"{value:X2}") + (nack ? " N" : " A");
}
