namespace I2cConformance.Captures;

/// <summary>Reads lines from a capture as logic levels, whether they are signals, formulas over signals, or volts.</summary>
/// <param name="capture">The file.</param>
/// <param name="supply">In volts. Without it, each analog channel's high level is measured.</param>
/// <param name="announce">Is told what each pass through the file is for.</param>
internal sealed class Probes(Capture capture, double? supply, Action<string> announce)
{
    readonly Dictionary<long, double> highLevels = [];

    public Capture Capture => capture;

    /// <summary>NaN for a channel that is never high.</summary>
    public double SupplyOf(Channel channel) => supply ?? highLevels[channel.Key];

    /// <summary>Bit <c>n</c> of each change is the <c>n</c>th formula.</summary>
    public IEnumerable<Block<Change>> Read(IReadOnlyList<Formula> formulas, string purpose)
    {
        List<Channel> channels =
        [
            .. formulas.SelectMany(formula => formula.Channels).DistinctBy(channel => channel.Signal),
        ];
        if (
            channels[0].IsAnalog
            && supply is null
            && channels.FindAll(channel => !highLevels.ContainsKey(channel.Key)) is [_, ..] unmeasured
        )
        {
            announce("measuring the supply");
            foreach (
                var (channel, level) in unmeasured.Zip(HighLevels.Of(capture.Readings(unmeasured), unmeasured.Count))
            )
                highLevels[channel.Key] = level;
        }
        announce(purpose);
        var changes = channels[0].IsAnalog
            ? Block.Of(
                new Slicer(channels.ConvertAll(SupplyOf), hasClock: formulas.Count == 2).Slice(
                    capture.Readings(channels)
                )
            )
            : capture.Changes(channels);
        return channels.Count == formulas.Count && formulas.All(formula => formula.IsPlain)
            ? changes
            : Evaluate(changes, formulas, channels);
    }

    static IEnumerable<Block<Change>> Evaluate(
        IEnumerable<Block<Change>> blocks,
        IReadOnlyList<Formula> formulas,
        List<Channel> channels
    )
    {
        ulong Mask(ValueList<Term> terms, bool inverted) =>
            terms
                .Where(term => term.IsInverted == inverted)
                .Aggregate(0UL, (mask, term) =>
                    mask | 1UL << channels.FindIndex(channel => channel.Signal == term.Channel.Signal)
                );
        var drivers = formulas
            .SelectMany(
                (formula, line) =>
                    formula.Drivers.Select(driver =>
                        (Line: 1UL << line, Plain: Mask(driver.Terms, false), Inverted: Mask(driver.Terms, true))
                    )
            )
            .ToArray();
        var (all, shown) = (ulong.MaxValue >> Change.MostChannels - formulas.Count, (High: 0UL, Low: 0UL));
        var lines = new Block<Change>();
        foreach (var block in blocks)
        {
            lines.Clear();
            foreach (var change in block.Items)
            {
                var (high, low) = (all, 0UL);
                foreach (var (line, plain, inverted) in drivers)
                {
                    high &= (change.High & plain | change.Low & inverted) != 0 ? all : ~line;
                    low |= (change.Low & plain) == plain && (change.High & inverted) == inverted ? line : 0;
                }
                if ((high, low) != shown)
                    lines.Add(change with { High = shown.High = high, Low = shown.Low = low });
            }
            yield return lines;
        }
    }
}
