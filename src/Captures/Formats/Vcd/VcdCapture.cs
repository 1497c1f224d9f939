namespace I2cConformance.Captures;

/// <summary>A value change dump, from a simulator or an analyser.</summary>
internal sealed class VcdCapture : Capture
{
    readonly Func<Stream> open;
    readonly Timebase timebase;
    readonly Ticks ticks;

    public VcdCapture(Source source, Func<Stream> open, string format, double? rate)
        : base(source)
    {
        using var tokens = new VcdTokens(open(), source);
        var header = new VcdHeader(tokens);
        (this.open, Format, Channels) = (open, format, header.Channels);

        // Simulators write 1 s when nobody has set a timescale. With a rate given, such a tick is taken for a sample.
        if (header.TickPicoseconds is not (< 1e12m and var tick))
        {
            timebase =
                rate is not null ? Timebase.OfRate(rate)
                : header.TickPicoseconds is { } stated
                    ? new Timebase.Untimed(
                        $"The timescale is {new Time((long)stated)}, which means that none was set.",
                        header.IsFromAnalyser,
                        stated / 1e12m
                    )
                : new Timebase.Untimed("The file has no timescale.", header.IsFromAnalyser);
            ticks = timebase.SampleTicks;
            return;
        }
        ticks = Ticks.Of(tick);
        timebase =
            (rate ?? header.SampleRate) is { } hertz && Timebase.IsPlausible(hertz)
                ? new Timebase.Sampled(
                    hertz,
                    1e12m / (decimal)hertz % tick == 0 ? Time.Zero : new((long)Math.Ceiling(tick))
                )
            : header.SampleRate is { } absurd ? Timebase.OfRate(absurd)
            : header.IsFromAnalyser ? new Timebase.RateUnstated()
            : new Timebase.Exact();
        if (timebase is Timebase.Untimed untimed)
            (timebase, ticks) = (untimed with { StatedSeconds = tick / 1e12m }, untimed.SampleTicks);
    }

    public override string Format { get; }

    public override IReadOnlyList<Channel> Channels { get; }

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => timebase;

    public override IEnumerable<Block<Change>> Changes(IReadOnlyList<Channel> channels)
    {
        using var tokens = new VcdTokens(open(), Source);
        while (tokens.Next() && !tokens.Is("$enddefinitions")) { }
        var values = new VcdValues(tokens, channels, ticks);
        var block = new Block<Change>();
        for (; values.Fill(block); block.Clear())
            yield return block;
        (End, LastInstantMayBePartial) = (values.Now, tokens.EndsMidLine || Source.IsCutShort);
        CutShort =
            values.EndsInsideValue ? "it ends inside a value or a command"
            : tokens.EndsMidLine ? "its last line has no end"
            : null;
        values.Show(block);
        yield return block;
    }
}
