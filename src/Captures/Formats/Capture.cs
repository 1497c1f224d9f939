namespace I2cConformance.Captures;

/// <summary>
/// A waveform file whose header has been read. Each read goes through the data from its start, and keeps none of it.
/// </summary>
internal abstract class Capture(CaptureSource source) : IDisposable
{
    string? cutShort;

    public virtual string Name => source.Name;

    /// <summary>What a report calls this kind of file.</summary>
    public abstract string Format { get; }

    public abstract IReadOnlyList<Channel> Channels { get; }

    /// <summary>How a read found that the file is not whole, as a clause: "it ends inside a row".</summary>
    public string? CutShort
    {
        get => source.IsCutShort ? "its gzip data has no end" : cutShort;
        protected set => cutShort = value;
    }

    /// <summary>The file's last instant, if a read found that some of its changes may have been cut off.</summary>
    public Time? PartialInstant { get; protected set; }

    protected CaptureSource Source => source;

    /// <summary>The channels are given because the digital and the analog ones may have different rates.</summary>
    public abstract Timebase TimebaseOf(IReadOnlyList<Channel> channels);

    /// <summary>
    /// Reads the first levels of digital channels, then each change, in strictly rising order of time.
    /// </summary>
    public abstract IEnumerable<Block<LevelChange>> ReadChanges(IReadOnlyList<Channel> channels);

    /// <summary>
    /// Reads each analog channel's samples in order of time. No channel gets more than a few thousand samples ahead of
    /// another.
    /// </summary>
    public virtual IEnumerable<Block<AnalogSample>> ReadVolts(IReadOnlyList<Channel> channels) => [];

    public InputException Error(string cause) => new($"{Name}: {cause}");

    public virtual void Dispose() => source.Dispose();
}
