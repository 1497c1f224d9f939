using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace I2cConformance.Captures;

/// <summary>Follows some signals through the body of a VCD. All the changes of one instant count as one, and the last value wins.</summary>
internal sealed class VcdValues
{
    readonly VcdTokens tokens;
    readonly Ticks ticks;
    readonly (long Key, int Bit)[] watched;

    /// <summary>Rules out nearly every other signal with one look-up.</summary>
    readonly bool[] mayBeWatched = new bool[1 << 14];

    ulong high,
        low,
        shownHigh,
        shownLow;
    bool isOff;

    public VcdValues(VcdTokens tokens, IReadOnlyList<Channel> channels, Ticks ticks)
    {
        (this.tokens, this.ticks, watched) = (
            tokens,
            ticks,
            [.. channels.Select(channel => (channel.Key, channel.Bit))]
        );
        foreach (var (key, _) in watched)
            mayBeWatched[Slot(key)] = true;
    }

    public Time Now { get; private set; }

    public bool EndsInsideValue { get; private set; }

    /// <summary>False at the end of the file, whose last instant is then still to be shown.</summary>
    public bool Fill(Block<Change> block)
    {
        for (Skim(block); block.Room > 0; Skim(block))
        {
            if (!tokens.Next())
                return false;
            var token = tokens.Token;
            switch ((char)token[0])
            {
                case '#':
                    Advance(token[1..], block);
                    break;
                case '0'
                or '1'
                or 'x'
                or 'X'
                or 'z'
                or 'Z'
                or 'h'
                or 'H'
                or 'l'
                or 'L'
                or 'u'
                or 'U'
                or 'w'
                or 'W'
                or '-' when token.Length > 1:
                    Set(VcdHeader.KeyOf(token[1..]), token[..1]);
                    break;

                // Some writers put a space after a single bit too.
                case '0'
                or '1'
                or 'x'
                or 'X'
                or 'z'
                or 'Z'
                or 'b'
                or 'B':
                    if (NextOfPair())
                        Set(
                            VcdHeader.KeyOf(tokens.Token),
                            tokens.Previous is [(byte)'b' or (byte)'B', ..] ? tokens.Previous[1..] : tokens.Previous
                        );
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
        return true;
    }

    /// <summary>Adds the present instant, if anything has changed in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(Block<Change> block)
    {
        if (high == shownHigh && low == shownLow)
            return;
        (shownHigh, shownLow) = (high, low);
        block.Add(new Change(Now, high, low));
    }

    /// <summary>How many of 16 bytes come before white space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int WordLength(ReadOnlySpan<byte> text) =>
        BitOperations.TrailingZeroCount(
            Vector128.LessThanOrEqual(Vector128.Create(text), Vector128.Create((byte)' ')).ExtractMostSignificantBits()
                | 1 << 16
        );

    /// <summary>Reads for as long as it meets only whole times and short values, which is nearly all of a dump. Anything else is left for the tokens.</summary>
    void Skim(Block<Change> block)
    {
        const int Window = 128;
        var text = tokens.Rest;
        var at = 0;
        while (at + Window <= text.Length)
        {
            var line = text.Slice(at, Window);
            int first = line[0],
                length = WordLength(line),
                name = 1;
            if (first <= ' ')
            {
                at++;
                continue;
            }
            if (first == '#')
            {
                long count = 0;
                var worst = 0u;
                foreach (var letter in line[1..length])
                    (count, worst) = (count * 10 + (letter - '0'), Math.Max(worst, (uint)(letter - '0')));
                if (length is 1 or 16 || worst > 9 || count > ticks.Most || ticks[count] < Now || block.Room == 0)
                    break;
                MoveTo(ticks[count], block);
                at += length + 1;
                continue;
            }
            if (first == 'b')
            {
                for (name = length; length == 16 && name <= Window - 48; name += length)
                    length = WordLength(line[name..]);
                if (length == 16)
                    break;
                length = ++name + WordLength(line[name..]);
            }
            else if (first is not ('0' or '1' or 'x' or 'z'))
                break;
            if (length - name is 0 or > 7)
                break;
            var key = BinaryPrimitives.ReadInt64LittleEndian(line[name..]) & (1L << 8 * (length - name)) - 1;
            if (mayBeWatched[Slot(key)])
                Set(key, first == 'b' ? line[1..(name - 1)] : line[..1]);
            at += length + 1;
        }
        if (at > 0)
            tokens.Skip(at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void MoveTo(Time time, Block<Change> block)
    {
        if (time > Now)
            Show(block);
        Now = time;
    }

    static int Slot(long key) => (int)((ulong)key * 0x9E3779B97F4A7C15 >> 50);

    /// <summary>A short value is extended on the left with 0, or with its first digit if that is neither 0 nor 1.</summary>
    static byte DigitOf(ReadOnlySpan<byte> value, int bit)
    {
        value = value is [(byte)'0', (byte)'b', _, ..] ? value[2..] : value;
        return bit < value.Length ? value[^(bit + 1)]
            : value is [not (byte)'1' and var first, ..] ? first
            : (byte)'0';
    }

    bool NextOfPair() => !(EndsInsideValue = !tokens.Next());

    void Set(long key, ReadOnlySpan<byte> value)
    {
        if (isOff)
            return;
        for (var channel = 0; channel < watched.Length; channel++)
            if (watched[channel].Key == key)
            {
                var (mask, digit) = (1UL << channel, (char)(DigitOf(value, watched[channel].Bit) | 0x20));
                high = digit is '1' or 'z' or 'h' ? high | mask : high & ~mask;
                low = digit is '0' or 'l' ? low | mask : low & ~mask;
            }
    }

    void Advance(ReadOnlySpan<byte> digits, Block<Change> block)
    {
        var (count, length) = (0L, 0);
        for (; length < digits.Length && (uint)(digits[length] - '0') <= 9 && count <= ticks.Most; length++)
            count = count * 10 + (digits[length] - '0');
        if (count > ticks.Most)
            throw tokens.Error(Ticks.TooLate);

        double fraction = 0;
        if (
            length == 0
            || length < digits.Length
                && (
                    digits[length] != '.'
                    || !double.TryParse(
                        digits[length..],
                        NumberStyles.AllowDecimalPoint,
                        CultureInfo.InvariantCulture,
                        out fraction
                    )
                )
        )
            Refuse("is not a time.");
        else if (ticks[count] + new Time((long)(fraction * ticks.Whole)) is var time && time >= Now)
            MoveTo(time, block);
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
            while (NextOfPair() && !tokens.Is("$end")) { }
    }

    void Refuse(string cause) =>
        EndsInsideValue = tokens.MayBeCut ? true : throw tokens.Error($"'{Words.Excerpt(tokens.Text)}' {cause}");
}
