using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// Turns a stream of samples into elements, each given out once it is complete. Pulses outside a transaction, such as
/// those of a bus clear, give none.
/// </summary>
internal sealed class Decoder(Trace trace, Sample first, Action<Element> emit)
{
    /// <summary>Of more SDA edges in one low phase, only the first ones and the last bear on any limit.</summary>
    const int MostDataEdges = 64;

    readonly int masters = trace.MaskOf(Role.Master);
    readonly int slaves = trace.MaskOf(Role.Slave);
    readonly bool inCalls = trace.Calls.Count > 0;
    readonly Time resolution = trace.Resolution;
    readonly List<WireByte> bytes = [];

    Drives drives = first.Drives;
    Ramp rise;
    Time fell,
        roseAt,
        masterLetGo,
        slaveLetGo;
    Selection selection;
    Drives atRise;
    Time? lastStop,
        blockedStop;

    bool inTransaction,
        clocked,
        nacked,
        reading,
        tight,
        mayHideRestart;
    int message,
        wholeBytes,
        bitCount,
        dataEdgeCount;
    (Ramp Edge, Role By)[] dataEdges = new (Ramp, Role)[4];
    Time startedAt;
    LineRelease? plainRelease,
        opposedRelease;
    Start? unheldStart;
    Segment? possiblyVoid;

    /// <summary>The clocks of the byte under way, after the one before them.</summary>
    RawPulse[] beats = new RawPulse[10];

    /// <summary>The last misplaced condition: how many bits of its byte came before it, and until when that clock might have lasted.</summary>
    (int Bits, Time Until)? cut;

    /// <summary>The number of the transfer under way. It follows the STARTs, unless calls say better.</summary>
    public int Transfer { get; set; }

    /// <summary>How often SCL fell outside any transaction.</summary>
    public long StrayClocks { get; private set; }

    /// <summary>Only the releases and data changes of devices in this role are wanted.</summary>
    public Role? Only { get; init; }

    /// <summary>Counts the pulses and data changes that it knows, which are then not given out. Up to the next <see cref="Flush"/>, one plain release stands for all like it.</summary>
    public PulseCache? PulseCache { get; init; }

    public bool InTransaction => inTransaction;

    public Place Here =>
        new(
            Transfer,
            message,
            wholeBytes * 9 + bitCount,
            !inTransaction ? Stage.Idle
                : clocked ? Stage.Bit
                : Stage.Start
        );

    public bool IsHighSpeed => inTransaction && selection.IsHighSpeed && message > 1;

    public bool SawNack => inTransaction && nacked;

    bool HasPulse => wholeBytes + bitCount > 0;

    bool Stretched => masters != 0 && masterLetGo < roseAt;

    Role Clocker => masters != 0 ? Role.Master : Role.Unknown;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Feed(Sample sample) =>
        Step(sample.At, sample.Drives, new(sample.At, sample.At), new(sample.At, sample.At));

    /// <summary>A sample in which a rise takes time, and a fall none.</summary>
    public void FeedRising(Sample sample, Ramp up) => Step(sample.At, sample.Drives, up, new(sample.At, sample.At));

    /// <summary>A sample whose edge takes time. Until a message has a whole pulse, that may be the supply coming or going.</summary>
    public void Feed(Sample sample, Ramp ramp)
    {
        if (inTransaction && HasPulse)
            foreach (var line in (ReadOnlySpan<Line>)[Line.Scl, Line.Sda])
                if (sample.Drives.IsHigh(line) is var isRising && isRising != drives.IsHigh(line))
                    Emit(
                        new Transition(line, isRising, ramp)
                        {
                            Place = Here,
                            By = Role.Unknown,
                            Resolution = resolution,
                        }
                    );
        Step(sample.At, sample.Drives, ramp, ramp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Step(Time at, Drives after, Ramp up, Ramp down)
    {
        var before = drives;
        drives = after;
        var letGoOfScl = before.SclLow & ~after.SclLow;
        if ((letGoOfScl & masters) != 0)
            masterLetGo = at;
        if ((letGoOfScl & slaves) != 0)
            slaveLetGo = at;

        // When both lines change at one instant, SDA changed while SCL was low: after a fall, and before a rise.
        // A hold time of zero is legal, so SDA rising just as SCL falls is the next bit and not a STOP.
        if (before.Scl && !after.Scl)
            OnFall(down);
        if (before.Sda != after.Sda)
            OnDataEdge(
                at,
                after.Sda ? up : down,
                after.Sda,
                RoleOf(before.SdaLow ^ after.SdaLow),
                before.Scl && after.Scl
            );
        else if (before.Scl && after.Scl && (before.SdaLow & ~after.SdaLow & masters) != 0)
            blockedStop = at;
        if (!before.Scl && after.Scl)
            (rise, roseAt, atRise) = (up, at, after);

        var watched = Only switch
        {
            Role.Master => masters,
            Role.Slave => slaves,
            _ => masters | slaves,
        };
        if ((letGoOfScl & watched | after.SclHigh) != 0)
            EmitReleases(at, Line.Scl, before, after, watched);
        if ((before.SdaLow & ~after.SdaLow & watched | after.SdaHigh) != 0)
            EmitReleases(at, Line.Sda, before, after, watched);
    }

    /// <summary>Gives out what is still waiting for a later edge, and leaves any open transaction.</summary>
    public void Flush(Time at)
    {
        SettleVoid(clockGoesOn: false);
        if (inTransaction)
            Emit(
                blockedStop is { } stop ? Close(stop, Closing.BlockedStop, Clocker) : Close(at, Closing.None, Clocker)
            );
        (inTransaction, plainRelease, opposedRelease) = (false, null, null);
    }

    /// <summary>Passes over samples that are not to be judged.</summary>
    public void SkipTo(Sample sample) => (drives, lastStop, unheldStart, cut) = (sample.Drives, null, null, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void OnFall(Ramp fall)
    {
        if (possiblyVoid is not null)
            SettleVoid(clockGoesOn: true);
        if (unheldStart is not null)
            Emit(unheldStart with { SclFell = fall.Left });
        if (!inTransaction)
            StrayClocks++;
        else if (clocked)
            CompletePulse(fall.Left);
        (clocked, fell, slaveLetGo, unheldStart, blockedStop) = (true, fall.Reached, fall.Reached, null, null);
        dataEdgeCount = 0;
    }

    void CompletePulse(Time at)
    {
        var (counter, isHighSpeed) = (
            wholeBytes > 0 || PulseCache is { CountsAddresses: true } ? PulseCache : null,
            selection.IsHighSpeed && message > 1
        );
        for (var i = 0; i < dataEdgeCount; i++)
            if (dataEdges[i] is var (edge, by) && (Only is null || by == Only))
            {
                var ownLow =
                    by switch
                    {
                        Role.Master => masterLetGo,
                        Role.Slave => slaveLetGo,
                        _ => rise.Left,
                    } - fell;
                if (counter is null || !counter.Counts(Shape.OfChange(fell, edge, rise.Left, ownLow, by, isHighSpeed)))
                    Emit(
                        new DataChange(fell, edge.Reached, rise.Left)
                        {
                            Place = Here,
                            By = by,
                            Began = edge.Left,
                            OwnLow = ownLow,
                            Resolution = resolution,
                        }
                    );
            }
        tight |= Time.Min(rise.Left - fell, at - rise.Reached) <= resolution;
        mayHideRestart |= bitCount == 0 && wholeBytes > 0 && atRise.Sda && !drives.Sda;
        ref var beat = ref beats[bitCount + 1];
        beat = new(
            fell,
            rise,
            at,
            Stretched ? roseAt - masterLetGo : Time.Zero,
            (atRise.SdaLow & masters) != 0,
            (atRise.SdaLow & ~masters) != 0
        );
        if (
            Only != Role.Slave
            && (counter is null || !counter.Counts(Shape.OfPulse(beat, beats[bitCount], HasPulse, isHighSpeed)))
        )
            Emit(PulseAt(bitCount));
        if (++bitCount == 9)
            CompleteByte();
    }

    Pulse PulseAt(int bit) =>
        new(beats[bit + 1], beats[bit])
        {
            Place = PlaceOf(bit),
            By = Clocker,
            IsHighSpeed = IsHighSpeed,
            Resolution = resolution,
        };

    Place PlaceOf(int bit) => new(Transfer, message, wholeBytes * 9 + bit, Stage.Bit);

    void CompleteByte()
    {
        var (value, isAcked, place) = (0, !beats[9].Bit, PlaceOf(0));
        for (var bit = 1; bit <= 8; bit++)
            value = value << 1 | (beats[bit].Bit ? 1 : 0);
        if (bytes.Count >= Segment.PartLength && !inCalls && bytes[^1] is { IsAcked: true } or { FollowsNack: true })
            EmitPart(place);
        selection.Take(wholeBytes, (byte)value, isAcked, nacked, opens: message == 1);
        var transmitter = wholeBytes > 0 && reading ? Role.Slave : Role.Master;
        reading = wholeBytes++ == 0 ? (value & 1) == 1 : reading;
        bytes.Add(
            new WireByte(new(beats), (byte)value)
            {
                Place = place,
                By = Clocker,
                Transmitter = transmitter,
                FollowsNack = nacked,
                IsHighSpeed = IsHighSpeed,
                Resolution = resolution,
            }
        );
        var next = new RawPulse[beats.Length];
        next[0] = beats[9];
        (nacked, beats, bitCount) = (nacked | !isAcked, next, 0);
    }

    void EmitPart(Place place)
    {
        foreach (var item in bytes)
            Emit(item);
        Emit(
            new Segment(startedAt, beats[1].Began, Bytes(), [], Closing.None)
            {
                Place = place,
                By = Clocker,
                TenBitAddress = selection.TenBitAddress,
                IsIdSelected = selection.IsIdSelected,
                IsTight = tight,
                Resolution = resolution,
            }
        );
        startedAt = beats[1].Began;
        bytes.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void OnDataEdge(Time at, Ramp edge, bool rising, Role by, bool sclHigh)
    {
        if (sclHigh && rising)
            OnStop(at, edge, by);
        else if (sclHigh)
            OnStart(at, edge, by);
        else
            Keep(edge, by);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Keep(Ramp edge, Role by)
    {
        if (dataEdgeCount == dataEdges.Length)
            Array.Resize(ref dataEdges, MostDataEdges);
        dataEdges[dataEdgeCount < MostDataEdges ? dataEdgeCount++ : MostDataEdges - 1] = (edge, by);
    }

    void OnStart(Time at, Ramp edge, Role by)
    {
        SettleVoid(clockGoesOn: false);
        var ended = inTransaction ? Close(at, Closing.RepeatedStart, by) : null;
        if (ended is not null)
            Emit(ended);
        else if (!inCalls)
            Transfer++;
        (message, selection) = ended is null ? (1, default) : (message + 1, selection);
        selection.Restart();

        // An edge inside a byte is a fault already, and has no timing to keep.
        cut = at <= cut?.Until ? cut : null;
        unheldStart = cut is not null
            ? null
            : new Start(at)
            {
                At = edge.Reached,
                Began = edge.Left,
                Place = new(Transfer, message, 0, ended is null ? Stage.Start : Stage.RepeatedStart),
                By = by,
                Clock = ended is null ? null : (fell, rise),
                Stretched = ended is not null && Stretched,
                PreviousStop = lastStop,
                Resolution = resolution,
            };
        (inTransaction, clocked, nacked, startedAt, lastStop, blockedStop) = (true, false, false, at, null, null);
    }

    void OnStop(Time at, Ramp edge, Role by)
    {
        if (!inTransaction)
            return;
        var ended = Close(at, Closing.Stop, by);
        (inTransaction, unheldStart) = (false, null);
        if (ended.IsVoid && clocked)
        {
            possiblyVoid = ended;
            return;
        }
        Emit(ended);
        if (ended.IsCutMidByte || ended.IsVoid)
            return;
        lastStop = edge.Reached;
        Emit(
            new Stop
            {
                At = edge.Reached,
                Began = edge.Left,
                Place = ended.Place with { Stage = Stage.Stop },
                By = by,
                Clock = (fell, rise),
                Stretched = Stretched,
                Resolution = resolution,
            }
        );
    }

    void SettleVoid(bool clockGoesOn)
    {
        if (possiblyVoid is not null)
            Emit(possiblyVoid with { StopWasData = clockGoesOn });
        possiblyVoid = null;
    }

    Segment Close(Time at, Closing closing, Role by)
    {
        var segment = new Segment(
            startedAt,
            at,
            Bytes(),
            bitCount == 0 ? [] : [.. Enumerable.Range(0, bitCount).Select(PulseAt)],
            closing
        )
        {
            Place = Here,
            By = by,
            TenBitAddress = selection.TenBitAddress,
            IsIdSelected = selection.IsIdSelected,
            Pec = selection.Pec,
            WasClosingStretched = closing != Closing.None && clocked && Stretched,
            LastRise = clocked && drives.Scl ? atRise.Sda : null,
            IsAftermath = cut is var (before, _) && (!clocked || bitCount > 0 && (before + 1 + bitCount) % 9 == 0),
            IsTight = (tight || mayHideRestart && bitCount == 1) && resolution > Time.Zero,
            Resolution = resolution,
        };
        cut =
            segment.IsCutMidByte ? (bitCount, Time.Max(at, rise.Reached + beats[bitCount].High * 2))
            : clocked ? null
            : cut;
        (wholeBytes, bitCount, tight, mayHideRestart) = (0, 0, false, false);
        bytes.Clear();

        // With a pulse too many or too few, nobody can say where the bytes were.
        if (segment.LooseBits.Count == 0)
            foreach (var item in segment.Bytes.AsSpan())
                Emit(item);
        return segment;
    }

    void EmitReleases(Time at, Line line, Drives before, Drives after, int watched)
    {
        var (lowBefore, low, high) = (before.PullingLow(line), after.PullingLow(line), after.DrivingHigh(line));
        var changed = lowBefore & ~low | high & ~before.DrivingHigh(line) | (lowBefore == 0 && low != 0 ? high : 0);
        for (changed &= watched; changed != 0; changed &= changed - 1)
        {
            var device = changed & -changed;
            var level = (high & device) != 0 ? Level.High : Level.Released;
            ref var like = ref low == 0 ? ref plainRelease : ref opposedRelease;
            if (level == Level.Released && like is not null)
            {
                like.Times++;
                continue;
            }
            var release = new LineRelease(at, line, level, Opposed: low != 0) { Place = Here, By = RoleOf(device) };
            like = PulseCache is not null && level == Level.Released ? release : like;
            Emit(release);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    Role RoleOf(int devices) =>
        (devices & masters) != 0 ? Role.Master
        : (devices & slaves) != 0 ? Role.Slave
        : Role.Unknown;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Emit(Element element)
    {
        element.IsHighSpeed =
            selection.IsHighSpeed && element.Place.Message > 1 && element.Kind != ElementKind.LineRelease;
        emit(element);
    }

    ValueList<WireByte> Bytes() => new(bytes.ToArray());
}
