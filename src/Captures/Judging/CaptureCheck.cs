namespace I2cConformance.Captures;

/// <summary>Puts a capture's lines to the specification.</summary>
internal static class CaptureCheck
{
    /// <param name="probes">The capture.</param>
    /// <param name="wiring">Its lines.</param>
    /// <param name="options">With no mode, it is inferred. If the whole file belies its opening, it is read again.</param>
    public static CaptureReport Run(Probes probes, Wiring wiring, CaptureOptions options)
    {
        var (report, whole) = Pass(probes, wiring, options.Mode, options);
        return options.Mode is null && report.Mode is { } assumed && whole != assumed
            ? Pass(probes, wiring, whole, options).Report
            : report;
    }

    /// <summary>Without times there is no timing to judge, and no high phase is known to be long enough to be sampled.</summary>
    static Specification Untimed(Profile profile) =>
        new(
            Limits.Of(Mode.Standard).With(profile & Profile.Pec) with
            {
                High = Time.Zero,
            },
            [.. Specification.BuiltInRules.Except(TimingRules.All)]
        );

    static (CaptureReport Report, Mode OfWholeFile) Pass(
        Probes probes,
        Wiring wiring,
        Mode? mode,
        CaptureOptions options
    )
    {
        using var playback = Playback.Begin(probes, wiring, mode, "checking");
        var (capture, isTimed) = (probes.Capture, playback.Timebase is not Timebase.Untimed);
        var (policy, usual) = (options.Policy, Limits.Of(playback.Mode).With(options.Profile));
        var specification = isTimed
            ? new(options.OwnLimits(usual), Specification.BuiltInRules)
            : Untimed(options.Profile);
        var (checker, table, speed) = (new Checker(specification, only: null), new TimingTable(), new SpeedSurvey());
        var history = new History(checker, playback.Resolution, playback.IsAnalog);
        var cache = new PulseCache
        {
            Checker = checker,
            Table = table,
            CountsAddresses = playback.Timebase is not Timebase.Sampled,
        };
        var noise = playback.Timebase is Timebase.Sampled ? new SupplyNoise(Judge) : null;
        var follower = playback.Play(
            noise is null ? Judge : noise.Take,
            history,
            cache,
            noise is null ? null : noise.PowerUp
        );
        cache.Settle();

        void Judge(Element element)
        {
            if (element is Segment { IsCutMidByte: true } cut && playback.MayBeCutAt(cut.Ended))
                return;
            if (element is Segment segment)
                speed.Take(segment);
            cache.Take(element);
        }

        var assessment = checker.Result();
        var results = specification
            .Rules.Select((rule, index) => new RuleResult(policy.Graded(rule), assessment.Tallies[index]))
            .ToDictionary(result => result.Rule.Id);
        Excerpt Cut(Violation violation) =>
            Excerpt.Of(policy.Graded(violation), history.Around(violation), specification);
        var report = new CaptureReport(capture.Name, capture.Format)
        {
            Wiring = playback.Wiring,
            Timebase = playback.Timebase,
            Resolution = playback.Resolution,
            Supply = playback.IsAnalog
                ? (probes.SupplyOf(playback.Wiring.Channels[0]), probes.SupplyOf(playback.Wiring.Channels[1]))
                : null,
            Mode = isTimed ? playback.Mode : null,
            ModeIsInferred = options.Mode is null,
            ClockHertz = isTimed ? speed.Hertz : null,
            Transactions = follower.Transactions,
            Clocks = assessment.Clocks,
            Spikes = playback.Spikes?.Count ?? 0,
            IsCutShort = capture.CutShort is not null,
            Findings =
                assessment.Clocks == 0
                    ? []
                    :
                    [
                        .. from rule in specification.Rules
                        from broken in assessment.Violations
                        where broken.First.Rule.Id == rule.Id && !policy.IsOff(rule.Id)
                        let reason = policy.ReasonFor(broken.First.Fault)
                        orderby reason is not null, (int)policy.Graded(broken.First.Fault).Severity descending
                        select new CaptureFinding(
                            broken.Count,
                            Cut(broken.First),
                            broken.Worst == broken.First ? null : Cut(broken.Worst)
                        )
                        {
                            AcceptedBecause = reason,
                        },
                    ],
            Rules =
            [
                .. Specification
                    .BuiltInRules.Where(rule => !SlaveRules.All.Contains(rule) && !policy.IsOff(rule.Id))
                    .Select(rule => results.GetValueOrDefault(rule.Id) ?? new(rule, default))
                    .Where(result => result.IsWorthListing),
            ],
            Timing = isTimed
                ? [.. table.Rows(specification.Limits).Where(row => !policy.IsOff(row.Parameter.RuleId))]
                : [],
        };
        return (
            report with
            {
                Notes =
                [
                    .. CaptureNotes.OfCheck(capture, playback, follower, report, speed, noise),
                    .. policy.Notes,
                    .. isTimed ? TimingParameter.Departures(specification.Limits, usual, "policy") : [],
                ],
            },
            speed.Mode
        );
    }
}
