using System.Numerics;

namespace I2cConformance.Captures;

/// <summary>
/// Tries every pair of some lines for I²C at once. This is a hot loop, so sets of lines are masks, and
/// <c>rest &amp;= rest - 1</c> steps through one by clearing its lowest bit.
/// </summary>
internal sealed class TrafficSurvey
{
    /// <summary>With this many framed clocks on one pair, the rest of the file is not needed.</summary>
    const int EnoughClocks = 4_000;

    /// <summary>The survey also stops after so many updates of a pair.</summary>
    const long MostUpdates = 400_000_000;

    readonly int lineCount;
    readonly PairTraffic[] pairs;

    /// <summary>How often each line has fallen.</summary>
    readonly long[] falls;

    LevelChange last;
    long updates;
    bool hasEnoughClocks;

    TrafficSurvey(int lineCount)
    {
        this.lineCount = lineCount;
        falls = new long[lineCount];
        pairs = new PairTraffic[lineCount * lineCount];
        for (var index = 0; index < pairs.Length; index++)
            pairs[index] = new PairTraffic(scl: index % lineCount, sda: index / lineCount);
    }

    bool IsDone => hasEnoughClocks || updates > MostUpdates;

    /// <summary>The pairs on which anything like I²C was seen.</summary>
    public static List<PairTraffic> PossiblePairs(IEnumerable<Block<LevelChange>> blocks, int lineCount)
    {
        var survey = new TrafficSurvey(lineCount);
        foreach (var block in blocks)
        {
            survey.TakeUntilDone(block.Items);
            if (survey.IsDone)
                break;
        }
        foreach (var pair in survey.pairs)
            pair.OnLevelLost(survey.last.At, survey.falls[pair.Scl]);
        return [.. survey.pairs.Where(pair => pair.IsPossible)];
    }

    PairTraffic PairOf(int scl, int sda) => pairs[sda * lineCount + scl];

    static bool Has(ulong lines, int line) => ((lines >> line) & 1) != 0;

    void TakeUntilDone(ReadOnlySpan<LevelChange> changes)
    {
        foreach (ref readonly var change in changes)
        {
            Take(change.At, last.Levels, change.Levels);
            last = change;
            if (IsDone)
                return;
        }
    }

    void Take(Time at, ChannelLevels before, ChannelLevels after)
    {
        var fell = before.High & after.Low;
        var rose = before.Low & after.High;
        var stayedHigh = before.High & after.High;
        var lost = before.Known & ~after.Known;
        for (var rest = fell; rest != 0; rest &= rest - 1)
            falls[BitOperations.TrailingZeroCount(rest)]++;
        for (var rest = fell | rose; rest != 0; rest &= rest - 1)
        {
            var line = BitOperations.TrailingZeroCount(rest);
            TakeAsSda(at, line, isFall: Has(fell, line), stayedHigh);
        }
        for (var rest = lost; rest != 0; rest &= rest - 1)
            TakeLostLevel(at, BitOperations.TrailingZeroCount(rest), after.Low);
    }

    /// <summary>Gives a line's edge to every pair that takes the line for SDA.</summary>
    void TakeAsSda(Time at, int sda, bool isFall, ulong stayedHigh)
    {
        for (var scl = 0; scl < lineCount; scl++)
        {
            var pair = PairOf(scl, sda);
            if (!Has(stayedHigh, scl))
            {
                pair.OnData(falls[scl]);
                continue;
            }
            if (isFall)
                pair.OnStart(at, falls[scl]);
            else
                pair.OnStop(at, falls[scl]);
            hasEnoughClocks |= pair is { FramedClocks: >= EnoughClocks, IsSound: true };
        }
        updates += lineCount;
    }

    void TakeLostLevel(Time at, int lost, ulong lowLines)
    {
        for (var other = 0; other < lineCount; other++)
        {
            PairOf(scl: lost, sda: other).OnLevelLost(at, falls[lost]);

            // While SCL is low, SDA may be anything.
            if (!Has(lowLines, other))
                PairOf(scl: other, sda: lost).OnLevelLost(at, falls[other]);
        }
        updates += lineCount;
    }
}
