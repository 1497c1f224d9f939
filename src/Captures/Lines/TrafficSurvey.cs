using System.Numerics;

namespace I2cConformance.Captures;

/// <summary>Tries every pair of some lines for I²C at once, by counting clocks between conditions.</summary>
internal sealed class TrafficSurvey
{
    /// <summary>With this many well-framed clocks on one pair, the rest of the file is not needed.</summary>
    const int EnoughClocks = 4_000;

    /// <summary>Counted as changes times lines.</summary>
    const long MostWork = 400_000_000;

    readonly int lines;
    readonly Traffic[] pairs;
    readonly long[] falls;
    Change last;
    long work;

    TrafficSurvey(int lines)
    {
        (this.lines, pairs, falls) = (lines, new Traffic[lines * lines], new long[lines]);
        for (var i = 0; i < pairs.Length; i++)
            pairs[i] = new(i % lines, i / lines);
    }

    /// <summary>The pairs on which anything like I²C was seen.</summary>
    public static List<Traffic> Of(IEnumerable<Block<Change>> blocks, int lines)
    {
        var survey = new TrafficSurvey(lines);
        foreach (var block in blocks)
            if (!survey.WantsMoreAfter(block.Items))
                break;
        foreach (var pair in survey.pairs)
            pair.Lose(survey.last.At, survey.falls[pair.Scl]);
        return [.. survey.pairs.Where(pair => pair.IsPossible)];
    }

    bool WantsMoreAfter(ReadOnlySpan<Change> changes)
    {
        foreach (var change in changes)
        {
            var (fell, rose, stayedHigh, isEnough) = (
                last.High & change.Low,
                last.Low & change.High,
                last.High & change.High,
                false
            );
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
            for (
                var rest = (last.High | last.Low) & ~(change.High | change.Low);
                rest != 0;
                rest &= rest - 1, work += lines
            )
            for (var (other, lost) = (0, BitOperations.TrailingZeroCount(rest)); other < lines; other++)
            {
                pairs[other * lines + lost].Lose(change.At, falls[lost]);
                if ((change.Low >> other & 1) == 0)
                    pairs[lost * lines + other].Lose(change.At, falls[other]);
            }
            last = change;
            if (isEnough || work > MostWork)
                return false;
        }
        return true;
    }
}
