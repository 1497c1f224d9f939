namespace I2cConformance.Captures;

/// <summary>What two lines carry if they are taken for SCL and SDA.</summary>
internal sealed class Traffic(int scl, int sda)
{
    long openedAt = -1,
        closedAt = -1,
        moves,
        shape;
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
            (First, Fingerprint) = (
                Messages++ == 0 ? (opened, at) : First,
                Messages <= 2 ? Fingerprint * 31 + shape : Fingerprint
            );
        }
        closedAt = falls;
    }
}
