namespace I2cConformance.Captures;

/// <summary>Reads lines from a capture as logic levels, whether they are signals, formulas or volts.</summary>
/// <param name="capture">The file.</param>
/// <param name="givenSupply">In volts. Without it, each analog channel's high level is measured.</param>
/// <param name="announce">Is told what each pass through the file is for.</param>
internal sealed class LevelReader(Capture capture, double? givenSupply, Action<string> announce)
{
    /// <summary>The high level of each analog channel that has been read, by its key.</summary>
    readonly Dictionary<long, double> measuredSupplies = [];

    public Capture Capture => capture;

    /// <summary>The supply of an analog channel that has been read. It is NaN if the channel is never high.</summary>
    public double SupplyOf(Channel channel) => givenSupply ?? measuredSupplies[channel.Key];

    /// <summary>Begins a pass through the file. Bit <c>n</c> of each change is the <c>n</c>th formula.</summary>
    public IEnumerable<Block<LevelChange>> Read(IReadOnlyList<Formula> formulas, string purpose)
    {
        var channels = formulas.SelectMany(formula => formula.Channels).DistinctBy(channel => channel.Signal).ToList();
        var isAnalog = channels[0].IsAnalog;
        if (isAnalog && givenSupply is null)
            MeasureSupplies(channels);

        announce(purpose);
        var changes = isAnalog ? ReadEdges(channels, firstIsScl: formulas.Count == 2) : capture.ReadChanges(channels);
        var linesAreChannels = channels.Count == formulas.Count && formulas.All(formula => formula.IsPlain);
        return linesAreChannels ? changes : new FormulaEvaluator(formulas, channels).Evaluate(changes);
    }

    void MeasureSupplies(List<Channel> channels)
    {
        var unmeasured = channels.FindAll(channel => !measuredSupplies.ContainsKey(channel.Key));
        if (unmeasured.Count == 0)
            return;
        announce("measuring the supply");
        var supplies = SupplyEstimator.Estimate(capture.ReadVolts(unmeasured), unmeasured.Count);
        for (var index = 0; index < unmeasured.Count; index++)
            measuredSupplies[unmeasured[index].Key] = supplies[index];
    }

    IEnumerable<Block<LevelChange>> ReadEdges(List<Channel> channels, bool firstIsScl)
    {
        var detector = new EdgeDetector(channels.ConvertAll(SupplyOf), firstIsScl);
        return Block.Of(detector.Detect(capture.ReadVolts(channels)));
    }
}
