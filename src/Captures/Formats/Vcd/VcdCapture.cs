using static I2cConformance.Captures.CaptureTime;

namespace I2cConformance.Captures;

/// <summary>A value change dump, from a simulator or an analyser.</summary>
internal sealed class VcdCapture : Capture
{
    readonly Func<Stream> openText;
    readonly Timebase timebase;
    readonly TickScale scale;

    /// <param name="source">The file.</param>
    /// <param name="openText">Opens it as the text of a VCD.</param>
    /// <param name="format">What a report calls the file's own format.</param>
    /// <param name="givenRate">A sample rate to use in place of the file's.</param>
    public VcdCapture(CaptureSource source, Func<Stream> openText, string format, double? givenRate)
        : base(source)
    {
        this.openText = openText;
        Format = format;
        using var tokens = new VcdTokens(openText(), source);
        var header = VcdHeader.Read(tokens);
        Channels = header.Channels;

        // Simulators write a timescale of 1 s when nobody has set one.
        if (header.TickPicoseconds is { } tick && tick < ExactPicosecondsPerSecond)
        {
            timebase = TimebaseWithTimescale(header, tick, givenRate);
            scale = timebase is Timebase.Untimed ? timebase.SampleScale : TickScale.Of(tick);
        }
        else
        {
            timebase = TimebaseWithoutTimescale(header, givenRate);
            scale = timebase.SampleScale;
        }
    }

    public override string Format { get; }

    public override IReadOnlyList<Channel> Channels { get; }

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => timebase;

    public override IEnumerable<Block<LevelChange>> ReadChanges(IReadOnlyList<Channel> channels)
    {
        using var tokens = new VcdTokens(openText(), Source);
        tokens.SkipTo("$enddefinitions");
        var block = new Block<LevelChange>();
        var signals = new VcdSignals(channels, block);
        var body = new VcdBodyReader(tokens, signals, scale);
        while (body.FillBlock())
        {
            yield return block;
            block.Clear();
        }
        PartialInstant = tokens.EndsMidLine || Source.IsCutShort ? signals.Now : null;
        CutShort = HowCutShort(body, tokens);
        signals.EndInstant();
        yield return block;
    }

    static string? HowCutShort(VcdBodyReader body, VcdTokens tokens)
    {
        if (body.EndsInsideValue)
            return "it ends inside a value or a command";
        return tokens.EndsMidLine ? "its last line has no end" : null;
    }

    static Timebase TimebaseWithTimescale(VcdHeader header, decimal tick, double? givenRate)
    {
        if ((givenRate ?? header.SampleRate) is { } hertz && Timebase.IsPlausible(hertz))
        {
            var samplesFallOnTicks = (ExactPicosecondsPerSecond / (decimal)hertz) % tick == 0;
            return new Timebase.Sampled(hertz, samplesFallOnTicks ? Time.Zero : new Time((long)Math.Ceiling(tick)));
        }
        if (header.SampleRate is null)
            return header.IsFromAnalyser ? new Timebase.RateUnstated() : new Timebase.Exact();

        // The analyser worked out its times from a rate that cannot be right.
        var ofStatedRate = Timebase.OfRate(header.SampleRate);
        return ofStatedRate is Timebase.Untimed untimed
            ? untimed with
            {
                StatedSeconds = tick / ExactPicosecondsPerSecond,
            }
            : ofStatedRate;
    }

    /// <summary>If the user gives a rate, each tick is taken for a sample.</summary>
    static Timebase TimebaseWithoutTimescale(VcdHeader header, double? givenRate)
    {
        if (givenRate is not null)
            return Timebase.OfRate(givenRate);
        if (header.TickPicoseconds is not { } tick)
            return new Timebase.Untimed("The file has no timescale.", IsSampled: header.IsFromAnalyser);
        return new Timebase.Untimed(
            $"The timescale is {new Time((long)tick)}, which means that none was set.",
            IsSampled: header.IsFromAnalyser,
            StatedSeconds: tick / ExactPicosecondsPerSecond
        );
    }
}
