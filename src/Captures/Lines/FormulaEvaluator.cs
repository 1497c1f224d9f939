namespace I2cConformance.Captures;

/// <summary>Works out the levels of lines from those of the signals in their formulas.</summary>
internal sealed class FormulaEvaluator
{
    readonly DriverMasks[] drivers;
    readonly ulong allLines;

    /// <param name="formulas">Bit <c>n</c> of each change that is given out is the <c>n</c>th of these.</param>
    /// <param name="channels">Bit <c>n</c> of each change that is taken in is the <c>n</c>th of these.</param>
    public FormulaEvaluator(IReadOnlyList<Formula> formulas, List<Channel> channels)
    {
        allLines = ChannelLevels.MaskOfAll(formulas.Count);
        var masks =
            from line in Enumerable.Range(0, formulas.Count)
            from driver in formulas[line].Drivers
            select MasksOf(driver, line, channels);
        drivers = [.. masks];
    }

    /// <summary>Gives a change only where the level of a line changes.</summary>
    public IEnumerable<Block<LevelChange>> Evaluate(IEnumerable<Block<LevelChange>> signalChanges)
    {
        var lineChanges = new Block<LevelChange>();
        var lastGiven = default(ChannelLevels);
        foreach (var block in signalChanges)
        {
            lineChanges.Clear();
            foreach (var change in block.Items)
            {
                var lines = LinesOf(change.Levels);
                if (lines.DiffersFrom(lastGiven))
                    lineChanges.Add(change with { Levels = lines });
                lastGiven = lines;
            }
            yield return lineChanges;
        }
    }

    /// <summary>A line is high if all of its drivers let go, low if any pulls it low, and otherwise unknown.</summary>
    ChannelLevels LinesOf(ChannelLevels signals)
    {
        var high = allLines;
        var low = 0UL;
        foreach (var (line, plain, inverted) in drivers)
        {
            var anyTermIsHigh = ((signals.High & plain) | (signals.Low & inverted)) != 0;
            var allTermsAreLow = (signals.Low & plain) == plain && (signals.High & inverted) == inverted;
            if (!anyTermIsHigh)
                high &= ~line;
            if (allTermsAreLow)
                low |= line;
        }
        return new(high, low);
    }

    static DriverMasks MasksOf(Formula.Driver driver, int line, List<Channel> channels)
    {
        var plain = 0UL;
        var inverted = 0UL;
        foreach (var term in driver.Terms)
        {
            var mask = 1UL << channels.FindIndex(channel => channel.Signal == term.Channel.Signal);
            if (term.IsInverted)
                inverted |= mask;
            else
                plain |= mask;
        }
        return new(Line: 1UL << line, plain, inverted);
    }

    /// <summary>A driver as masks, for the hot loop: its line, its plain signals and its inverted ones.</summary>
    readonly record struct DriverMasks(ulong Line, ulong Plain, ulong Inverted);
}
