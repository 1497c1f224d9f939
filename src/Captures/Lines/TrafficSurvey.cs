using System.Numerics;

namespace I2cConformance.Captures;

/// <summary>What two lines carry if they are taken for SCL and SDA.</summary>
internal sealed class Traffic(int scl, int sda)
{
    long openedAt = -1, closedAt = -1, moves, shape;
    Time opened;
    bool stopped;

    public int Scl => scl;

    public int Sda => sda;

    public long Messages { get; private set; }

    /// <summary>Clocks in messages of whole bytes.</summary>
    public long Framed { get; private set; }

    /// <summary>Clocks in other messages that have at least an address.</summary>
    public long Ragged { get; private set; }

    /// <summary>Any other clocks after the first START.</summary>
    public long Stray { get; private set; }

    /// <summary>Most of it is I²C beyond doubt.</summary>
    public bool IsSound => Framed > 0 && Framed >= Ragged + Stray;

    /// <summary>Next to all of it is whole bytes, and some end in a STOP.</summary>
    public bool IsClean => stopped && Framed > 8 * (Ragged + Stray);

    /// <summary>It could be I²C with faults, or cut off.</summary>
    public bool IsPossible => IsSound || Framed + Ragged > 2 * Stray && Stray < 9;

    (Time From, Time To) First { get; set; }

    long Fingerprint { get; set; }

    /// <summary>The first messages of the two overlap in time.</summary>
    public bool Coincides(Traffic other) => First.From <= other.First.To && other.First.From <= First.To;

    public bool Repeats(Traffic other) => Coincides(other) && Fingerprint == other.Fingerprint;

    public void DataMoved(long falls) => (moves, shape) = (moves + 1, shape * 31 + (falls - openedAt));

    public void Condition(Time at, long falls, bool isStart)
    {
        var before = Framed;
        Close(at, falls, isEnded: true);
        stopped |= !isStart && Framed > before;
        (opened, openedAt, moves, shape) = (at, isStart ? falls : -1, 0, 0);
    }

    /// <summary>A level is unknown from here, or the file ends.</summary>
    public void Lose(Time at, long falls)
    {
        Close(at, falls, isEnded: false);
        openedAt = -1;
    }

    void Close(Time at, long falls, bool isEnded)
    {
        if (openedAt < 0)
        {
            (Stray, closedAt) = closedAt < 0 ? (0, closedAt) : (Stray + falls - closedAt, falls);
            return;
        }
        var clocks = falls - openedAt - 1;
        if (clocks < 8 || moves == 0)
            Stray += isEnded || clocks >= 8 ? Math.Max(clocks, 1) : 0;
        else
        {
            (Framed, Ragged) = clocks % 9 == 0 && isEnded ? (Framed + clocks, Ragged) : (Framed, Ragged + clocks);
            (First, Fingerprint) = (Messages++ == 0 ? (opened, at) : First, Messages <= 2 ? Fingerprint * 31 + shape : Fingerprint);
        }
        closedAt = falls;
    }
}

/// <summary>Tries every pair of some lines for I²C at once, by counting clocks between conditions.</summary>
internal static class TrafficSurvey
{
    /// <summary>With this many well-framed clocks on one pair, the rest of the file is not needed.</summary>
    const int EnoughClocks = 4_000;

    /// <summary>Counted as changes times lines.</summary>
    const long MostWork = 400_000_000;

    /// <summary>The pairs on which anything like I²C was seen.</summary>
    public static List<Traffic> Of(IEnumerable<Change> changes, int lines)
    {
        var pairs = new Traffic[lines * lines];
        for (var i = 0; i < pairs.Length; i++)
            pairs[i] = new(i % lines, i / lines);
        var (falls, last, work) = (new long[lines], default(Change), 0L);
        foreach (var change in changes)
        {
            var (fell, rose, stayedHigh, isEnough) = (last.High & change.Low, last.Low & change.High, last.High & change.High, false);
            for (var rest = fell; rest != 0; rest &= rest - 1)
                falls[BitOperations.TrailingZeroCount(rest)]++;
            for (var rest = fell | rose; rest != 0; rest &= rest - 1, work += lines)
                for (var (scl, sda) = (0, BitOperations.TrailingZeroCount(rest)); scl < lines; scl++)
                {
                    var pair = pairs[sda * lines + scl];
                    if ((stayedHigh >> scl & 1) == 0)
                        pair.DataMoved(falls[scl]);
                    else
                    {
                        pair.Condition(change.At, falls[scl], isStart: (fell >> sda & 1) != 0);
                        isEnough |= pair is { Framed: >= EnoughClocks, IsSound: true };
                    }
                }
            for (var rest = (last.High | last.Low) & ~(change.High | change.Low); rest != 0; rest &= rest - 1, work += lines)
                for (var (other, lost) = (0, BitOperations.TrailingZeroCount(rest)); other < lines; other++)
                {
                    pairs[other * lines + lost].Lose(change.At, falls[lost]);
                    if ((change.Low >> other & 1) == 0)
                        pairs[lost * lines + other].Lose(change.At, falls[other]);
                }
            last = change;
            if (isEnough || work > MostWork)
                break;
        }
        foreach (var pair in pairs)
            pair.Lose(last.At, falls[pair.Scl]);
        return [.. pairs.Where(pair => pair.IsPossible)];
    }
}
