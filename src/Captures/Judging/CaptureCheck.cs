namespace I2cConformance.Captures;

/// <summary>
/// Judges a capture's lines by the specification, in one pass through the file, and makes the report.
/// </summary>
internal sealed class CaptureCheck
{
    readonly DecodingPass pass;
    readonly CaptureOptions options;
    readonly Policy policy;

    /// <summary>The limits of the mode, before the user's own replace any.</summary>
    readonly Limits usualLimits;

    readonly Specification specification;
    readonly Checker checker;
    readonly TimingTable timing = new();
    readonly SpeedSurvey speed = new();
    readonly SampleHistory history;
    readonly PulseCache cache;

    /// <summary>Null unless the capture is of a real bus, since only that has a supply.</summary>
    readonly SupplyNoiseFilter? supplyNoise;

    CaptureCheck(DecodingPass pass, CaptureOptions options)
    {
        this.pass = pass;
        this.options = options;
        policy = options.Policy;
        usualLimits = Limits.Of(pass.Mode).With(options.Profile);
        specification = pass.IsTimed
            ? new Specification(options.OwnLimits(usualLimits), Specification.BuiltInRules)
            : WithoutTiming(options.Profile);
        checker = new Checker(specification, only: null);
        history = new SampleHistory(checker, pass.Resolution, hasRamps: pass.IsAnalog);

        // The filter must see every clock of an address, so the cache may not count those in its place.
        supplyNoise = pass.Timebase is Timebase.Sampled ? new SupplyNoiseFilter(Judge) : null;
        cache = new PulseCache
        {
            Checker = checker,
            Table = timing,
            CountsAddresses = supplyNoise is null,
        };
    }

    /// <summary>
    /// Checks a capture. If the options give no mode, it is inferred from the opening of the file. If the whole file
    /// then shows another mode, it is checked again in that one.
    /// </summary>
    public static CaptureReport Run(LevelReader reader, Wiring wiring, CaptureOptions options)
    {
        var (report, modeOfWholeFile) = RunOnce(reader, wiring, options.Mode, options);
        var openingMisled = options.Mode is null && report.Mode is { } assumed && assumed != modeOfWholeFile;
        if (!openingMisled)
            return report;
        return RunOnce(reader, wiring, modeOfWholeFile, options).Report;
    }

    static PassResult RunOnce(LevelReader reader, Wiring wiring, Mode? mode, CaptureOptions options)
    {
        using var pass = DecodingPass.Begin(reader, wiring, mode, "checking");
        var check = new CaptureCheck(pass, options);
        var decoded = check.JudgeAll();
        return new(check.Report(reader, decoded), check.speed.Mode);
    }

    /// <summary>
    /// Without times there is no timing to judge, and no high phase can be called too short to sample.
    /// </summary>
    static Specification WithoutTiming(Profile profile)
    {
        var limits = Limits.Of(Mode.Standard).With(profile & Profile.Pec) with { High = Time.Zero };
        return new(limits, [.. Specification.BuiltInRules.Except(RuleGroups.Timing)]);
    }

    DecodingSummary JudgeAll()
    {
        var decoded = supplyNoise is null
            ? pass.Decode(Judge, history, cache, onPowerUp: null)
            : pass.Decode(supplyNoise.Take, history, cache, supplyNoise.OnPowerUp);
        cache.Settle();
        return decoded;
    }

    void Judge(Element element)
    {
        if (element is Segment segment)
        {
            // Where the file stops, a change of SDA may have lost the fall of SCL that came with it.
            if (segment.IsCutMidByte && segment.Ended == pass.Capture.PartialInstant)
                return;
            speed.Take(segment);
        }
        cache.Take(element);
    }

    CaptureReport Report(LevelReader reader, DecodingSummary decoded)
    {
        var assessment = checker.Result();
        var wiring = pass.Wiring;
        var report = new CaptureReport(pass.Capture.Name, pass.Capture.Format)
        {
            Wiring = wiring,
            Timebase = pass.Timebase,
            Resolution = pass.Resolution,
            Supply = pass.IsAnalog ? (reader.SupplyOf(wiring.Channels[0]), reader.SupplyOf(wiring.Channels[1])) : null,
            Mode = pass.IsTimed ? pass.Mode : null,
            ModeIsInferred = options.Mode is null,
            ClockHertz = pass.IsTimed ? speed.Hertz : null,
            Transactions = decoded.Transactions,
            Clocks = assessment.Clocks,
            Spikes = pass.Spikes.Filter?.Removed.Count ?? 0,
            IsCutShort = pass.Capture.CutShort is not null,
            Findings = assessment.Clocks > 0 ? Findings(assessment) : [],
            Rules = RuleResults(assessment),
            Timing = pass.IsTimed ? TimingRows() : [],
        };
        return report with { Notes = Notes(report, decoded) };
    }

    /// <summary>Errors come first and accepted findings last. Otherwise they are in the order of the rules.</summary>
    ValueList<CaptureFinding> Findings(Assessment assessment)
    {
        var findings = specification
            .Rules.Where(rule => !policy.IsOff(rule.Id))
            .SelectMany(rule => assessment.Violations.Where(group => group.First.Rule.Id == rule.Id))
            .OrderBy(group => policy.ReasonFor(group.First.Fault) is not null)
            .ThenByDescending(group => (int)policy.Graded(group.First.Fault).Severity)
            .Select(FindingOf);
        return [.. findings];
    }

    CaptureFinding FindingOf(ViolationGroup group)
    {
        var first = ExcerptOf(group.First);
        var worst = group.Worst == group.First ? null : ExcerptOf(group.Worst);
        return new(group.Count, first, worst) { AcceptedBecause = policy.ReasonFor(group.First.Fault) };
    }

    Excerpt ExcerptOf(Violation violation) =>
        new ExcerptCutter(policy.Graded(violation), history.Around(violation), specification).Shortest();

    /// <summary>A rule that was not applied, for lack of times, is listed as not exercised.</summary>
    ValueList<RuleResult> RuleResults(Assessment assessment)
    {
        var applied = specification
            .Rules.Select((rule, index) => new RuleResult(policy.Graded(rule), assessment.Tallies[index]))
            .ToDictionary(result => result.Rule.Id);
        var results = Specification
            .BuiltInRules.Where(rule => !RuleGroups.Slave.Contains(rule) && !policy.IsOff(rule.Id))
            .Select(rule => applied.GetValueOrDefault(rule.Id) ?? new RuleResult(rule, Tally: default));
        return [.. results.Where(result => result.IsWorthListing)];
    }

    ValueList<TimingRow> TimingRows() =>
        [.. timing.Rows(specification.Limits).Where(row => !policy.IsOff(row.Parameter.RuleId))];

    ValueList<string> Notes(CaptureReport report, DecodingSummary decoded) =>
        [
            .. CaptureNotes.OfCheck(pass, decoded, report, supplyNoise?.Ignored ?? default),
            .. ModeNotes.Of(report, speed),
            .. policy.Notes,
            .. pass.IsTimed ? TimingParameter.Departures(specification.Limits, usualLimits, "policy") : [],
        ];

    /// <summary>The report of one pass, and the mode that all the clocks in the file suggest.</summary>
    sealed record PassResult(CaptureReport Report, Mode ModeOfWholeFile);
}
