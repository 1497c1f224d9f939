namespace I2cConformance.Generators;

/// <summary>
/// What generators need to know of a master: what it supports, and the time scales that matter to it.
/// </summary>
/// <param name="Limits">The timing limits of the mode in which data is sent.</param>
/// <param name="Supports">What the master claims to do.</param>
public sealed record ScenarioSpace(Limits Limits, Capabilities Supports) : CaseSpace(Limits, Supports)
{
    /// <summary>A rival that kept SCL high for more periods than this could be taken for a free bus.</summary>
    const int LongestRivalHighInPeriods = 5;

    /// <summary>How long the master keeps SCL high. Stretches are laid out over multiples of it.</summary>
    public Time HighPhase { get; init; } = Limits.Period / 2;

    /// <summary>
    /// The limits are those of High-speed mode, in which a slave may stretch only after an acknowledge.
    /// </summary>
    public bool IsHighSpeed { get; init; }

    /// <summary>How long the master waits on a stretch, if it has been seen to give up.</summary>
    public Time? Timeout { get; init; }

    /// <summary>Every ordinary address, or those that the master is limited to, in rising order.</summary>
    public ValueList<int> Addresses =>
        Supports.Addresses.Count > 0 ? [.. Supports.Addresses.Order()] : KnownAddresses.Ordinary;

    /// <summary>
    /// Stretches that outlast the master's time-out, and end at different points of what it does next. If no time-out
    /// is known, there is just one long stretch.
    /// </summary>
    internal ValueList<Time> StretchesPastTimeout
    {
        get
        {
            if (Timeout is not { } timeout)
                return [Time.Seconds(2)];
            return [Usable(timeout * 21 / 20), Usable(timeout * 3 / 2), Usable(timeout * 5 / 2)];

            static Time Usable(Time length) => Time.Min(Durations.OnGrid(length), CaseFile.MaxDuration);
        }
    }

    /// <summary>The space of a master on this bench, before anything has been learnt of its timing.</summary>
    public static ScenarioSpace Of(Bench bench) =>
        new(bench.DataLimits, bench.Supports) { IsHighSpeed = bench.IsHighSpeed };

    /// <summary>The plainest transfer that writes this data. A register master gets register 0 before it.</summary>
    public Transfer Writing(int address, params ValueList<byte> data) =>
        Transfer.Of(Message.Write(address, Supports.RegistersOnly ? [0, .. data] : data));

    /// <summary>The plainest transfer that reads this data. A register master reads from register 0.</summary>
    public Transfer Reading(int address, params ValueList<byte> data) =>
        Supports.RegistersOnly
            ? Transfer.Of(Message.Write(address, 0), Message.Read(address, data))
            : Transfer.Of(Message.Read(address, data));

    /// <summary>A length of stretch that is measured against the master's high phase.</summary>
    internal Time TenthsOfHighPhase(int tenths) => Durations.OnGrid(HighPhase * tenths / 10);

    /// <summary>
    /// What a transfer asks of the partners that they could not do without breaking the mode's rules, or null if there
    /// is nothing. It completes "The case needs ...".
    /// </summary>
    internal string? ObjectionOfMode(Transfer transfer) =>
        transfer switch
        {
            { Rival: not null } or { Slope: not null } or { HasBlocker: true } when IsHighSpeed =>
                "a rival, slow edges or a blocked SDA in High-speed mode",
            _ when IsHighSpeed && transfer.Messages.Any(IsStretchedInsideByte) =>
                "a stretch inside a byte in High-speed mode",
            { Rival.Clock: var (low, high) } when !IsFairRivalClock(low, high) =>
                "a rival whose clock is too fast, or is high for over five periods",
            { Slope.RiseTime: var rise } when rise > Limits.Rise && Supports.RiseTime is null =>
                $"a rise time of {rise}",
            _ => null,
        };

    /// <summary>Leaves out the stretches that High-speed mode forbids, and gives a bus its own rise time.</summary>
    internal Scenario Fit(Scenario scenario)
    {
        var fitted = IsHighSpeed ? scenario.Select(WithoutStretchesInsideBytes) : scenario;
        return Supports.RiseTime is { } riseTime ? WithRiseTime(fitted, riseTime) : fitted;
    }

    /// <summary>A register master always moves a byte of data, and its write has the register before that.</summary>
    internal int LeastData(Direction direction) =>
        direction switch
        {
            Direction.Write when Supports.RegistersOnly => 2,
            Direction.Read when Supports.RegistersOnly => 1,
            Direction.Write when Supports.EmptyWrite => 0,
            Direction.Read when Supports.EmptyRead => 0,
            _ => 1,
        };

    internal override IReadOnlyList<TestCase> Sweep() => ScenarioSweep.Of(this);

    internal override bool Allows(TestCase testCase)
    {
        var scenario = (Scenario)testCase;
        return Supports.Allows(scenario) && scenario.Transfers.All(transfer => ObjectionOfMode(transfer) is null);
    }

    internal override long[] Measures(TestCase testCase) => ScenarioSimplicity.Measures((Scenario)testCase);

    internal override ShrinkResult Shrink(TestCase failing, Func<TestCase, bool> fails, int maxRuns) =>
        new ScenarioShrinker((Scenario)failing, this, fails, maxRuns).Shrink();

    internal override List<AdjustableDuration> AdjustableDurations(TestCase testCase) =>
        ScenarioDurations.Of((Scenario)testCase);

    bool IsFairRivalClock(Time low, Time high) =>
        low >= Limits.Low
        && high >= Limits.High
        && low + high >= Limits.Period
        && high <= Limits.Period * LongestRivalHighInPeriods;

    static bool IsStretchedInsideByte(Message message) =>
        message.Stretches.Any(stretch => !MessageSlots.FollowsAcknowledge(stretch.Slot));

    static Message WithoutStretchesInsideBytes(Message message) =>
        message with
        {
            Stretches = [.. message.Stretches.Where(stretch => MessageSlots.FollowsAcknowledge(stretch.Slot))],
        };

    /// <summary>A transfer with a rival keeps instant edges, since the two are not simulated together.</summary>
    static Scenario WithRiseTime(Scenario scenario, Time riseTime)
    {
        Slope? SlopeOf(Transfer transfer) =>
            transfer.Rival is null ? new(riseTime, transfer.Slope?.Threshold ?? InputThresholds.Middle) : null;

        return new(scenario.Transfers.Map(transfer => transfer with { Slope = SlopeOf(transfer) }));
    }
}
