using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// The present levels of the signals that are being read from a VCD. All the values of one instant make one change,
/// in which each signal's last value wins. It is mutable because a hot loop updates it for every value.
/// </summary>
internal sealed class VcdSignals
{
    /// <summary>Setting this bit makes an ASCII letter lower case, and leaves a digit as it is.</summary>
    public const int LowerCaseBit = 0x20;

    const int SlotBits = 14;

    readonly WatchedBit[] watched;
    readonly Block<LevelChange> output;

    /// <summary>True at the hash of each watched key. It rules out nearly every other signal in one look-up.</summary>
    readonly bool[] slots = new bool[1 << SlotBits];

    ChannelLevels levels;
    ChannelLevels lastGiven;
    bool isDumpOff;

    /// <param name="channels">The signals to watch.</param>
    /// <param name="output">The changes are added to this.</param>
    public VcdSignals(IReadOnlyList<Channel> channels, Block<LevelChange> output)
    {
        this.output = output;
        watched = new WatchedBit[channels.Count];
        for (var channel = 0; channel < channels.Count; channel++)
        {
            watched[channel] = new WatchedBit(channels[channel].Key, channels[channel].Bit);
            slots[SlotOf(channels[channel].Key)] = true;
        }
    }

    public Time Now { get; private set; }

    /// <summary>The output can take the change that the next move in time may add.</summary>
    public bool HasRoom => output.Room > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeWatched(long key) => slots[SlotOf(key)];

    /// <summary>Gives a signal a value, which is a digit for each bit, the leftmost first.</summary>
    public void Set(long key, ReadOnlySpan<byte> value)
    {
        if (isDumpOff)
            return;
        for (var channel = 0; channel < watched.Length; channel++)
        {
            if (watched[channel].Key == key)
                levels = levels.With(channel, LevelOf(DigitOf(value, watched[channel].Bit)));
        }
    }

    /// <summary>Makes every level unknown, and ignores values until the dump is turned on again.</summary>
    public void TurnDumpOff()
    {
        isDumpOff = true;
        levels = default;
    }

    public void TurnDumpOn() => isDumpOff = false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(Time time)
    {
        if (time > Now)
            EndInstant();
        Now = time;
    }

    /// <summary>Adds the present instant to the output, if any level has changed in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndInstant()
    {
        if (!levels.DiffersFrom(lastGiven))
            return;
        lastGiven = levels;
        output.Add(new LevelChange(Now, levels));
    }

    /// <summary>Fibonacci hashing: the top bits of the key times 2^64 over the golden ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int SlotOf(long key) => (int)(((ulong)key * 0x9E3779B97F4A7C15) >> (64 - SlotBits));

    /// <summary>
    /// A line that nothing drives, <c>z</c>, is pulled high. VHDL's <c>H</c> and <c>L</c> are weak levels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static LogicLevel LevelOf(byte digit) =>
        (char)(digit | LowerCaseBit) switch
        {
            '1' or 'z' or 'h' => LogicLevel.High,
            '0' or 'l' => LogicLevel.Low,
            _ => LogicLevel.Unknown,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static byte DigitOf(ReadOnlySpan<byte> value, int bit)
    {
        // Some writers put "0b" before the digits.
        var digits = value is [(byte)'0', (byte)'b', _, ..] ? value[2..] : value;
        if (bit < digits.Length)
            return digits[^(bit + 1)];

        // A short value is extended on the left with its first digit, or with 0 if that digit is 1.
        return digits is [not (byte)'1' and var first, ..] ? first : (byte)'0';
    }

    /// <summary>The key of a signal, and how far from its right the bit is.</summary>
    readonly record struct WatchedBit(long Key, int Bit);
}
