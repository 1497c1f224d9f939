using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>Follows some signals through the body of a VCD. All the changes of one instant count as one, and the last value wins.</summary>
internal sealed class VcdValues
{
    readonly VcdTokens tokens;
    readonly Ticks ticks;
    readonly (long Key, int Bit)[] watched;

    /// <summary>Rules out nearly every other signal with one look-up.</summary>
    readonly bool[] mayBeWatched = new bool[1 << 14];

    ulong high, low, shownHigh, shownLow;
    bool isOff;

    public VcdValues(VcdTokens tokens, IReadOnlyList<Channel> channels, Ticks ticks)
    {
        (this.tokens, this.ticks, watched) = (tokens, ticks, [.. channels.Select(channel => (channel.Key, channel.Bit))]);
        foreach (var (key, _) in watched)
            mayBeWatched[Slot(key)] = true;
    }

    public Time Now { get; private set; }

    public bool EndsInsideValue { get; private set; }

    /// <summary>Null at the end of the file, whose last instant is then still to be shown.</summary>
    public Change? Next()
    {
        while (tokens.Next())
        {
            var token = tokens.Token;
            switch ((char)token[0])
            {
                case '#':
                    var was = Now;
                    Advance(token[1..]);
                    if (Now > was && Unshown(was) is { } change)
                        return change;
                    break;
                case '0' or '1' or 'x' or 'X' or 'z' or 'Z' or 'h' or 'H' or 'l' or 'L' or 'u' or 'U' or 'w' or 'W' or '-' when token.Length > 1:
                    Set(token[1..], token[..1]);
                    break;

                // Some writers put a space after a single bit too.
                case '0' or '1' or 'x' or 'X' or 'z' or 'Z' or 'b' or 'B':
                    if (NextOfPair())
                        Set(tokens.Token, tokens.Previous is [(byte)'b' or (byte)'B', ..] ? tokens.Previous[1..] : tokens.Previous);
                    break;
                case 'r' or 'R' or 's' or 'S':
                    NextOfPair();
                    break;
                case '$':
                    Obey();
                    break;
                default:
                    Refuse("is not a time, a value or a command.");
                    break;
            }
        }
        return null;
    }

    public Change? Unshown(Time at)
    {
        if (high == shownHigh && low == shownLow)
            return null;
        (shownHigh, shownLow) = (high, low);
        return new(at, high, low);
    }

    static int Slot(long key) => (int)((ulong)key * 0x9E3779B97F4A7C15 >> 50);

    /// <summary>A short value is extended on the left with 0, or with its first digit if that is neither 0 nor 1.</summary>
    static byte DigitOf(ReadOnlySpan<byte> value, int bit)
    {
        value = value is [(byte)'0', (byte)'b', _, ..] ? value[2..] : value;
        return bit < value.Length ? value[^(bit + 1)] : value is [not (byte)'1' and var first, ..] ? first : (byte)'0';
    }

    bool NextOfPair() => !(EndsInsideValue = !tokens.Next());

    void Set(ReadOnlySpan<byte> identifier, ReadOnlySpan<byte> value)
    {
        var key = VcdHeader.KeyOf(identifier);
        if (!mayBeWatched[Slot(key)] || isOff)
            return;
        for (var channel = 0; channel < watched.Length; channel++)
            if (watched[channel].Key == key)
            {
                var (mask, digit) = (1UL << channel, (char)(DigitOf(value, watched[channel].Bit) | 0x20));
                high = digit is '1' or 'z' or 'h' ? high | mask : high & ~mask;
                low = digit is '0' or 'l' ? low | mask : low & ~mask;
            }
    }

    void Advance(ReadOnlySpan<byte> digits)
    {
        var (count, length) = (0L, 0);
        for (; length < digits.Length && (uint)(digits[length] - '0') <= 9 && count <= ticks.Most; length++)
            count = count * 10 + (digits[length] - '0');
        if (count > ticks.Most)
            throw tokens.Error(Ticks.TooLate);

        double fraction = 0;
        if (length == 0 || length < digits.Length && (digits[length] != '.' || !double.TryParse(digits[length..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out fraction)))
            Refuse("is not a time.");
        else if (ticks[count] + new Time((long)(fraction * ticks.Whole)) is var time && time >= Now)
            Now = time;
        else
            Refuse("is earlier than the time before it.");
    }

    void Obey()
    {
        if (tokens.Is("$dumpoff"))
            (isOff, high, low) = (true, 0, 0);
        else if (tokens.Is("$dumpon"))
            isOff = false;
        else if (tokens.Is("$enddefinitions") || tokens.Is("$timescale") || tokens.Is("$date"))
            Refuse("begins a second header. Check each dump on its own.");
        else if (!tokens.Is("$end") && !tokens.Is("$dumpvars") && !tokens.Is("$dumpall"))
            while (NextOfPair() && !tokens.Is("$end"))
            {
            }
    }

    void Refuse(string cause) => EndsInsideValue = tokens.MayBeCut ? true : throw tokens.Error($"'{Words.Excerpt(tokens.Text)}' {cause}");
}
