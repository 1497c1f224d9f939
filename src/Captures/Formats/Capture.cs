namespace I2cConformance.Captures;

/// <summary>The levels of up to 64 channels from one instant on. Bit <c>n</c> is the <c>n</c>th channel asked for; one in neither mask is unknown.</summary>
internal readonly record struct Change(Time At, ulong High, ulong Low)
{
    public const int MostChannels = 64;

    /// <summary>The course of the edge, in analog data.</summary>
    public Ramp Ramp { get; init; }
}

/// <summary>One sample of the <paramref name="Channel"/>th analog channel asked for. NaN begins a gap in the data.</summary>
internal readonly record struct Reading(int Channel, float Volts, Time At)
{
    /// <summary>Makes a block of evenly spaced samples, the first of which is <paramref name="first"/> ticks after <paramref name="origin"/>.</summary>
    public static Block<Reading> Fill(
        Block<Reading> block,
        int channel,
        ReadOnlySpan<float> volts,
        Time origin,
        Ticks ticks,
        long first
    )
    {
        block.Clear();
        for (var i = 0; i < volts.Length; i++)
            block.Add(new Reading(channel, volts[i], origin + ticks[first + i]));
        return block;
    }
}

/// <summary>A waveform file whose header has been read. Each read goes through the data from its start, and keeps none of it.</summary>
internal abstract class Capture(Source source) : IDisposable
{
    string? cutShort;

    public virtual string Name => source.Name;

    public abstract string Format { get; }

    public abstract IReadOnlyList<Channel> Channels { get; }

    /// <summary>How far the last read got.</summary>
    public Time End { get; protected set; }

    /// <summary>How a read found that the file is not whole, as a clause: "it ends inside a row".</summary>
    public string? CutShort
    {
        get => source.IsCutShort ? "its gzip data has no end" : cutShort;
        protected set => cutShort = value;
    }

    /// <summary>Changes that belong to the last instant may be missing.</summary>
    public bool LastInstantMayBePartial { get; protected set; }

    protected Source Source => source;

    /// <summary>Digital and analog channels of one capture may differ in it.</summary>
    public abstract Timebase TimebaseOf(IReadOnlyList<Channel> channels);

    /// <summary>The first levels, then each instant at which they change, in strictly rising order of time.</summary>
    public abstract IEnumerable<Block<Change>> Changes(IReadOnlyList<Channel> channels);

    /// <summary>Each channel's samples in order of time. No channel is more than a few thousand samples ahead of another.</summary>
    public virtual IEnumerable<Block<Reading>> Readings(IReadOnlyList<Channel> channels) => [];

    public InputException Error(string cause) => new($"{Name}: {cause}");

    public virtual void Dispose() => source.Dispose();
}
