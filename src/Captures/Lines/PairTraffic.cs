namespace I2cConformance.Captures;

/// <summary>
/// What two lines carry if they are taken for SCL and SDA, judged only by the number of clocks between one START or
/// STOP and the next. It is mutable because a hot loop updates one for every pair of lines. Each method is told how
/// often SCL has fallen so far, since all the pairs with one SCL share that count.
/// </summary>
/// <param name="scl">The index of the line that is taken for SCL.</param>
/// <param name="sda">The index of the line that is taken for SDA.</param>
internal sealed class PairTraffic(int scl, int sda)
{
    const int DataClocks = 8;

    /// <summary>Clean traffic has more than so many framed clocks for each other one.</summary>
    const int CleanRatio = 8;

    /// <summary>So many of the first messages go into the fingerprint.</summary>
    const int FingerprintedMessages = 2;

    const int HashFactor = 31;

    BusState state = BusState.BeforeFirstStart;

    /// <summary>How often SCL had fallen at the last START, STOP or loss of a level.</summary>
    long fallsAtBoundary;

    Time messageBegan;
    bool hasDataMoved;

    /// <summary>A hash of the clocks of the present message in which SDA moved.</summary>
    long messageHash;

    long messages;
    Time firstMessageBegan;
    Time firstMessageEnded;
    long fingerprint;
    bool hasStopAfterWholeBytes;

    /// <summary>Clocks in messages that are not of whole bytes, but have at least an address.</summary>
    long raggedClocks;

    /// <summary>Clocks after the first START that are neither framed nor ragged.</summary>
    long strayClocks;

    enum BusState
    {
        BeforeFirstStart,
        InMessage,
        BetweenMessages,
    }

    public int Scl => scl;

    public int Sda => sda;

    /// <summary>Clocks in messages of whole bytes.</summary>
    public long FramedClocks { get; private set; }

    /// <summary>Most of it is I²C beyond doubt.</summary>
    public bool IsSound => FramedClocks > 0 && FramedClocks >= raggedClocks + strayClocks;

    /// <summary>Next to all of it is messages of whole bytes, and some end in a STOP.</summary>
    public bool IsClean => hasStopAfterWholeBytes && FramedClocks > CleanRatio * (raggedClocks + strayClocks);

    /// <summary>It could be I²C that has faults, or is cut off.</summary>
    public bool IsPossible =>
        IsSound || (FramedClocks + raggedClocks > 2 * strayClocks && strayClocks < ByteClocks.Count);

    /// <summary>The first messages of the two pairs have the same data, and overlap in time.</summary>
    public bool BeginsLike(PairTraffic other)
    {
        var overlaps = firstMessageBegan <= other.firstMessageEnded && other.firstMessageBegan <= firstMessageEnded;
        return overlaps && fingerprint == other.fingerprint;
    }

    /// <summary>SDA moved while SCL was not high.</summary>
    public void OnData(long falls)
    {
        hasDataMoved = true;
        messageHash = messageHash * HashFactor + (falls - fallsAtBoundary);
    }

    public void OnStart(Time at, long falls)
    {
        CountClocksUpTo(at, falls, endsInCondition: true);
        state = BusState.InMessage;
        messageBegan = at;
        hasDataMoved = false;
        messageHash = 0;
    }

    public void OnStop(Time at, long falls)
    {
        var framedBefore = FramedClocks;
        CountClocksUpTo(at, falls, endsInCondition: true);
        hasStopAfterWholeBytes |= FramedClocks > framedBefore;
    }

    /// <summary>A level is unknown from here, or the file ends.</summary>
    public void OnLevelLost(Time at, long falls) => CountClocksUpTo(at, falls, endsInCondition: false);

    /// <summary>Counts the clocks since the last boundary, and ends any message.</summary>
    void CountClocksUpTo(Time at, long falls, bool endsInCondition)
    {
        var newFalls = falls - fallsAtBoundary;
        fallsAtBoundary = falls;
        if (state == BusState.BetweenMessages)
            strayClocks += newFalls;
        if (state != BusState.InMessage)
            return;

        // The first fall of a message belongs to its START.
        CountMessage(at, clocks: newFalls - 1, endsInCondition);
        state = BusState.BetweenMessages;
    }

    void CountMessage(Time ended, long clocks, bool endsInCondition)
    {
        var isLongEnough = clocks >= DataClocks;
        if (!isLongEnough || !hasDataMoved)
        {
            // A short message that was cut off says nothing against the pair.
            if (endsInCondition || isLongEnough)
                strayClocks += Math.Max(clocks, 1);
            return;
        }
        if (endsInCondition && clocks % ByteClocks.Count == 0)
            FramedClocks += clocks;
        else
            raggedClocks += clocks;
        RememberMessage(ended);
    }

    void RememberMessage(Time ended)
    {
        messages++;
        if (messages == 1)
        {
            firstMessageBegan = messageBegan;
            firstMessageEnded = ended;
        }
        if (messages <= FingerprintedMessages)
            fingerprint = fingerprint * HashFactor + messageHash;
    }
}
