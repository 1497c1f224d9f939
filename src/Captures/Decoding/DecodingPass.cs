namespace I2cConformance.Captures;

/// <summary>
/// One pass over a capture's two lines. It first looks at their opening changes for what the file does not say: the
/// sample rate, the speed mode, and so which pulses are spikes. The opening is kept, so the file is read only once.
/// </summary>
internal sealed class DecodingPass : IDisposable
{
    /// <summary>The opening has at least so many changes, unless the file has fewer.</summary>
    const int OpeningChanges = Block.Capacity / 2;

    const string GivenSwapped = "The traffic makes sense only with --scl and --sda the other way round.";
    const string NamedSwapped = "The signals' names say the opposite of the traffic. The probes may have been swapped.";

    readonly ReadAhead blocks;
    readonly List<Block<LevelChange>> opening;

    DecodingPass(LevelReader reader, Wiring wiring, Mode? givenMode, string purpose)
    {
        Capture = reader.Capture;
        Wiring = wiring;
        blocks = new ReadAhead(reader.Read([wiring.Scl, wiring.Sda], purpose));
        opening = ReadOpening(blocks);
        IsAnalog = wiring.Scl.FirstChannel.IsAnalog;
        var stated = Capture.TimebaseOf(wiring.Channels);
        Timebase = stated is Timebase.RateUnstated ? SampleGrid.Infer(opening) : stated;

        // A crossing is interpolated, and for a sharp edge that can be 0.7 of a sample out at each end of an interval.
        Resolution = IsAnalog ? Timebase.Resolution * 3 / 2 : Timebase.Resolution;
        if (!IsTimed)
            return;
        var survey = new OpeningSurvey(opening, Timebase, Resolution, IsAnalog);
        Mode = givenMode ?? survey.Mode;
        Spikes = survey.SpikeHandlingIn(Mode);
    }

    public Capture Capture { get; }

    public Wiring Wiring { get; private set; }

    public Timebase Timebase { get; }

    public bool IsTimed => Timebase is not Timebase.Untimed;

    /// <summary>How far a measured interval may be from the true one.</summary>
    public Time Resolution { get; }

    public bool IsAnalog { get; }

    /// <summary>A capture without times counts as Standard-mode.</summary>
    public Mode Mode { get; } = Mode.Standard;

    public SpikeHandling Spikes { get; } = new(Filter: null);

    /// <summary>
    /// Begins a pass. Where the traffic makes sense only with the lines the other way round, it overrules the file's
    /// names, but not the user.
    /// </summary>
    /// <param name="reader">The capture.</param>
    /// <param name="wiring">Its lines.</param>
    /// <param name="mode">Null to infer it from the opening.</param>
    /// <param name="purpose">What the pass is for, as the progress display shows it.</param>
    public static DecodingPass Begin(LevelReader reader, Wiring wiring, Mode? mode, string purpose)
    {
        var pass = new DecodingPass(reader, wiring, mode, purpose);
        if (!pass.LinesSeemSwapped())
            return pass;
        if (wiring.ChosenBy == LineChoice.AsGiven)
        {
            pass.Wiring = wiring with { Notes = [GivenSwapped] };
            return pass;
        }
        pass.Dispose();
        var swapped = new Wiring(Scl: wiring.Sda, Sda: wiring.Scl, LineChoice.ByTraffic);
        return new(reader, swapped with { Notes = [.. wiring.Notes, NamedSwapped] }, mode, purpose);
    }

    /// <summary>Decodes the whole file. The parameters are those of <see cref="CaptureDecoder"/>.</summary>
    public DecodingSummary Decode(
        Action<Element> emit,
        SampleHistory history,
        PulseCache cache,
        Action<Time>? onPowerUp
    ) => new CaptureDecoder(Resolution, IsAnalog, emit, history, cache, onPowerUp).Decode(FilteredChanges());

    /// <summary>Decodes the whole file, and gives out only its messages.</summary>
    public DecodingSummary DecodeMessages(Action<Segment> take) =>
        CaptureDecoder.OfMessages(Resolution, IsAnalog, take).Decode(FilteredChanges());

    public void Dispose() => blocks.Dispose();

    static List<Block<LevelChange>> ReadOpening(ReadAhead blocks)
    {
        List<Block<LevelChange>> opening = [];
        var changes = 0;
        foreach (var block in blocks.Remaining())
        {
            opening.Add(block.Copy());
            changes += block.Count;
            if (changes >= OpeningChanges)
                break;
        }
        return opening;
    }

    /// <summary>The only pair that carries I²C is the one that takes the second line for SCL.</summary>
    bool LinesSeemSwapped() => TrafficSurvey.PossiblePairs(opening, lineCount: 2) is [{ Scl: 1, IsSound: true }];

    IEnumerable<Block<LevelChange>> FilteredChanges()
    {
        var changes = opening.Concat(blocks.Remaining());
        return Spikes.Filter?.Apply(changes) ?? changes;
    }
}
