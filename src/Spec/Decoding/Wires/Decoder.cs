using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// Turns a stream of samples into pulses, data changes, conditions, bytes and segments, each given out once it is
/// complete. Pulses outside a transaction, such as those of a bus clear, give none.
/// <para>
/// Every edge of every search and capture passes through here, so this folder keeps its state in mutable fields and
/// allocates only the elements that it gives out.
/// </para>
/// </summary>
internal sealed class Decoder
{
    readonly Action<Element> emit;
    readonly DeviceRoles roles;
    readonly Time resolution;

    /// <summary>Without calls, transfers are counted by their STARTs, and a message may be endless.</summary>
    readonly bool hasCalls;

    readonly SclTracker scl;
    readonly DataEdges dataEdges = new();
    readonly MessageBuilder message;
    readonly ReleaseDecoder releases;

    Drives drives;

    /// <summary>Idle, Start from a START until SCL falls, and then Bit until the next condition.</summary>
    Stage stage = Stage.Idle;

    /// <summary>The STOP that the next START's bus-free time counts from.</summary>
    Time? lastStop;

    /// <summary>When, in this high phase, the master let go of SDA and another device kept it low.</summary>
    Time? blockedStop;

    /// <summary>A START that waits for SCL to fall, which ends its hold time.</summary>
    Start? pendingStart;

    /// <summary>A message with a STOP in its first clock. If the clock goes on, that STOP was meant as a bit.</summary>
    Segment? pendingVoid;

    MisplacedCondition? lastMisplaced;

    public Decoder(Trace trace, Sample first, Action<Element> emit)
    {
        this.emit = emit;
        roles = DeviceRoles.Of(trace);
        resolution = trace.Resolution;
        hasCalls = trace.Calls.Count > 0;
        drives = first.Drives;
        scl = new SclTracker(roles);
        message = new MessageBuilder(roles.Clocker, resolution);
        releases = new ReleaseDecoder(roles, () => Here, emit);
    }

    /// <summary>The number of the transfer under way. It follows the STARTs, unless the trace has calls.</summary>
    public int Transfer
    {
        get => message.Transfer;
        set => message.Transfer = value;
    }

    /// <summary>How often SCL fell outside any transaction.</summary>
    public long StrayClocks { get; private set; }

    /// <summary>Gives out only this role's releases and data changes. For a slave it gives out no pulses.</summary>
    public Role? Only
    {
        get;
        init
        {
            field = value;
            releases.Watched = roles.MaskOf(value);
        }
    }

    /// <summary>Counts the pulses and data changes that it knows, which are then not given out.</summary>
    public PulseCache? PulseCache
    {
        get;
        init
        {
            field = value;
            releases.MergesLikeReleases = value is not null;
        }
    }

    public bool InTransaction => stage != Stage.Idle;

    public Place Here => message.PlaceIn(stage);

    public bool IsHighSpeed => InTransaction && message.IsHighSpeed;

    /// <summary>A byte of the message under way was not acknowledged.</summary>
    public bool SawNack => InTransaction && message.SawNack;

    /// <summary>Takes a sample whose edges are instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Feed(Sample sample) => Step(sample, rise: Ramp.Instant(sample.At), fall: Ramp.Instant(sample.At));

    /// <summary>Takes a sample in which a rise takes time, and a fall none.</summary>
    public void FeedRising(Sample sample, Ramp rise) => Step(sample, rise, fall: Ramp.Instant(sample.At));

    /// <summary>Takes a sample whose edge takes time, and gives that edge out as a transition.</summary>
    public void Feed(Sample sample, Ramp ramp)
    {
        // Until a message has a whole pulse, a slow edge may be the supply coming or going.
        if (InTransaction && message.HasPulse)
        {
            EmitTransition(Line.Scl, sample.Drives, ramp);
            EmitTransition(Line.Sda, sample.Drives, ramp);
        }
        Step(sample, rise: ramp, fall: ramp);
    }

    /// <summary>Gives out what is still waiting for a later edge, and leaves any open transaction.</summary>
    public void Flush(Time at)
    {
        SettlePendingVoid(clockGoesOn: false);
        if (InTransaction)
        {
            var closing = blockedStop is null ? Closing.None : Closing.BlockedStop;
            var segment = EndMessage(blockedStop ?? at, closing, roles.Clocker);
            Emit(segment);
        }
        stage = Stage.Idle;
        releases.Flush();
    }

    /// <summary>Passes over samples that are not to be decoded, and forgets what came before them.</summary>
    public void SkipTo(Sample sample)
    {
        drives = sample.Drives;
        lastStop = null;
        pendingStart = null;
        lastMisplaced = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Step(Sample sample, Ramp rise, Ramp fall)
    {
        var change = new DriveChange(drives, sample.Drives);
        var (before, after) = change;
        drives = after;
        scl.NoteReleases(change, sample.At);

        // When both lines change at one instant, SDA changed while SCL was low: after a fall, and before a rise.
        // A hold time of zero is legal, so SDA rising just as SCL falls is the next bit and not a STOP.
        if (before.Scl && !after.Scl)
            OnSclFall(fall);

        if (before.Sda != after.Sda)
            OnSdaEdge(change, sample.At, after.Sda ? rise : fall);
        else if (change.SclStaysHigh && change.IsReleasedBy(roles.Masters, Line.Sda))
            blockedStop = sample.At;

        if (!before.Scl && after.Scl)
            scl.Rise(rise, sample);

        releases.Feed(change, sample.At);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void OnSclFall(Ramp fall)
    {
        if (pendingVoid is not null)
            SettlePendingVoid(clockGoesOn: true);
        if (pendingStart is not null)
            Emit(pendingStart with { SclFell = fall.Left });

        if (stage == Stage.Bit)
            EndPulse(fall.Left);
        else if (stage == Stage.Start)
            stage = Stage.Bit;
        else
            StrayClocks++;

        scl.Fall(fall.Reached);
        dataEdges.Clear();
        pendingStart = null;
        blockedStop = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void OnSdaEdge(DriveChange change, Time at, Ramp edge)
    {
        var by = roles.RoleOf(change.Before.SdaLow ^ change.After.SdaLow);
        if (!change.SclStaysHigh)
            dataEdges.Add(edge, by);
        else if (change.After.Sda)
            OnStop(at, edge, by);
        else
            OnStart(at, edge, by);
    }

    void EndPulse(Time at)
    {
        var cache = message.IsPastAddress || PulseCache is { CountsAddresses: true } ? PulseCache : null;
        foreach (var edge in dataEdges.All)
        {
            if (Only is null || edge.By == Only)
                EmitDataChange(edge, cache);
        }

        message.SetPulse(scl.PulseEndingAt(at), sdaAtEnd: drives.Sda);
        if (Only != Role.Slave)
            EmitPulse(cache);

        message.CountPulse();
        if (message.HasNinePulses)
            EndByte();
    }

    void EmitDataChange(in DataEdge edge, PulseCache? cache)
    {
        var (fell, rise) = scl.LowPhase;
        var ownLow = scl.HeldLowBy(edge.By);
        if (cache is not null)
        {
            var shape = Shape.OfChange(fell, edge.Ramp, rise.Left, ownLow, edge.By, message.IsHighSpeed);
            var isCounted = cache.TryCount(shape);
            if (isCounted)
                return;
        }

        var change = new DataChange(fell, edge.Ramp.Reached, rise.Left)
        {
            Place = Here,
            By = edge.By,
            Began = edge.Ramp.Left,
            OwnLow = ownLow,
            Resolution = resolution,
        };
        Emit(change);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void EmitPulse(PulseCache? cache)
    {
        if (cache is not null)
        {
            var isCounted = cache.TryCount(message.ShapeOfPulse());
            if (isCounted)
                return;
        }
        Emit(message.CurrentPulse());
    }

    void EndByte()
    {
        if (!hasCalls && message.HasFullPart)
        {
            var part = message.TakePart();
            EmitBytes(part);
            Emit(part);
        }
        message.EndByte();
    }

    void OnStart(Time at, Ramp edge, Role by)
    {
        SettlePendingVoid(clockGoesOn: false);
        var isRepeated = InTransaction;
        if (isRepeated)
        {
            var segment = EndMessage(at, Closing.RepeatedStart, by);
            Emit(segment);
        }
        else if (!hasCalls)
        {
            Transfer++;
        }
        message.Begin(at, isRepeated);

        // An edge inside a byte is no proper START, and has no timing to keep.
        var isInsideByte = at <= lastMisplaced?.ClockMayLastUntil;
        lastMisplaced = isInsideByte ? lastMisplaced : null;
        pendingStart = isInsideByte ? null : StartAt(at, edge, by, isRepeated);

        stage = Stage.Start;
        lastStop = null;
        blockedStop = null;
    }

    Start StartAt(Time at, Ramp edge, Role by, bool isRepeated) =>
        new(SclFell: at)
        {
            At = edge.Reached,
            Began = edge.Left,
            Place = message.PlaceIn(isRepeated ? Stage.RepeatedStart : Stage.Start),
            By = by,
            LowPhase = isRepeated ? scl.LowPhase : null,
            Stretched = isRepeated && scl.WasStretched,
            PreviousStop = lastStop,
            Resolution = resolution,
        };

    void OnStop(Time at, Ramp edge, Role by)
    {
        if (!InTransaction)
            return;
        var hasClocked = stage == Stage.Bit;
        var segment = EndMessage(at, Closing.Stop, by);
        stage = Stage.Idle;
        pendingStart = null;
        if (segment.IsVoid && hasClocked)
        {
            pendingVoid = segment;
            return;
        }

        Emit(segment);
        if (segment.IsCutMidByte || segment.IsVoid)
            return;
        lastStop = edge.Reached;
        Emit(StopAfter(segment, edge));
    }

    Stop StopAfter(Segment segment, Ramp edge) =>
        new()
        {
            At = edge.Reached,
            Began = edge.Left,
            Place = segment.Place with { Stage = Stage.Stop },
            By = segment.By,
            LowPhase = scl.LowPhase,
            Stretched = scl.WasStretched,
            Resolution = resolution,
        };

    void SettlePendingVoid(bool clockGoesOn)
    {
        if (pendingVoid is not null)
            Emit(pendingVoid with { StopWasData = clockGoesOn });
        pendingVoid = null;
    }

    /// <summary>Gives out the bytes of the message under way, and returns its segment.</summary>
    Segment EndMessage(Time at, Closing closing, Role by)
    {
        var hasClocked = stage == Stage.Bit;
        var end = new MessageEnd(at, closing, by, stage)
        {
            WasStretched = closing != Closing.None && hasClocked && scl.WasStretched,
            LastRise = hasClocked && drives.Scl ? scl.SdaAtRise : null,
            IsRestOfCutMessage = lastMisplaced?.Explains(hasClocked, message.PulsesInByte) ?? false,
        };
        var segment = message.End(end);

        if (segment.IsCutMidByte)
            lastMisplaced = MisplacedCondition.Ending(segment, scl.LowPhase.Rise.Reached);
        else if (hasClocked)
            lastMisplaced = null;

        // With a pulse too many or too few, nobody can say where the bytes were.
        if (segment.LooseBits.Count == 0)
            EmitBytes(segment);
        return segment;
    }

    void EmitBytes(Segment segment)
    {
        foreach (var wireByte in segment.Bytes.AsSpan())
            Emit(wireByte);
    }

    void EmitTransition(Line line, Drives after, Ramp ramp)
    {
        var isRising = after.IsHigh(line);
        if (isRising == drives.IsHigh(line))
            return;
        var transition = new Transition(line, isRising, ramp)
        {
            Place = Here,
            By = Role.Unknown,
            Resolution = resolution,
        };
        Emit(transition);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Emit(Element element)
    {
        element.IsHighSpeed = message.IsHighSpeed;
        emit(element);
    }
}
