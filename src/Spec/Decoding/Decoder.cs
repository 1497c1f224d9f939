using System.Runtime.InteropServices;

namespace I2cConformance.Spec;

/// <summary>
/// Turns a stream of samples into elements, each given out once it is complete. Pulses outside a transaction, such as
/// those of a bus clear, give none.
/// </summary>
internal sealed class Decoder(Trace trace, Sample first, Action<Element> emit)
{
    readonly int masters = trace.MaskOf(Role.Master);
    readonly int slaves = trace.MaskOf(Role.Slave);
    readonly List<(Time At, Role By)> dataEdges = [];
    readonly List<Pulse> bits = [];
    readonly List<WireByte> bytes = [];

    Drives drives = first.Drives;
    Time fell, rose, masterLetGo, slaveLetGo;
    Drives atRise;
    Time? lastStop, blockedStop;

    bool inTransaction, clocked, nacked;
    int message;
    Time startedAt;
    Pulse? previous;
    Start? unheldStart;
    Segment? possiblyVoid;

    /// <summary>The number of the transfer under way. It follows the STARTs, unless calls say better.</summary>
    public int Transfer { get; set; }

    public Place Here => new(Transfer, message, bytes.Count * 9 + bits.Count, !inTransaction ? Stage.Idle : clocked ? Stage.Bit : Stage.Start);

    public bool SawNack => inTransaction && nacked;

    bool Stretched => masters != 0 && masterLetGo < rose;

    Role Clocker => masters != 0 ? Role.Master : Role.Unknown;

    public void Feed(Sample sample)
    {
        var (at, before, after) = (sample.At, drives, sample.Drives);
        drives = after;
        var letGoOfScl = before.SclLow & ~after.SclLow;
        if ((letGoOfScl & masters) != 0)
            masterLetGo = at;
        if ((letGoOfScl & slaves) != 0)
            slaveLetGo = at;

        // When both lines change at one instant, SDA changed while SCL was low: after a fall, and before a rise.
        // A hold time of zero is legal, so SDA rising just as SCL falls is the next bit and not a STOP.
        if (before.Scl && !after.Scl)
            OnFall(at);
        if (before.Sda != after.Sda)
            OnDataEdge(at, after.Sda, RoleOf(before.SdaLow ^ after.SdaLow), before.Scl && after.Scl);
        else if (before.Scl && after.Scl && (before.SdaLow & ~after.SdaLow & masters) != 0)
            blockedStop = at;
        if (!before.Scl && after.Scl)
            (rose, atRise) = (at, after);

        EmitReleases(at, Line.Scl, before, after);
        EmitReleases(at, Line.Sda, before, after);
    }

    /// <summary>Gives out what is still waiting for a later edge, and leaves any open transaction.</summary>
    public void Flush(Time at)
    {
        SettleVoid(clockGoesOn: false);
        if (inTransaction)
            emit(blockedStop is { } stop ? Close(stop, Closing.BlockedStop, Clocker) : Close(at, Closing.None, Clocker));
        inTransaction = false;
    }

    /// <summary>Passes over samples that are not to be judged.</summary>
    public void SkipTo(Sample sample) => (drives, lastStop) = (sample.Drives, null);

    void OnFall(Time at)
    {
        SettleVoid(clockGoesOn: true);
        if (unheldStart is not null)
            emit(unheldStart with { SclFell = at });
        if (inTransaction && clocked)
            CompletePulse(at);
        (clocked, fell, slaveLetGo, unheldStart, blockedStop) = (true, at, at, null, null);
        dataEdges.Clear();
    }

    void CompletePulse(Time at)
    {
        var place = Here;
        foreach (var (edge, by) in dataEdges)
        {
            var letGo = by switch { Role.Master => masterLetGo, Role.Slave => slaveLetGo, _ => rose };
            emit(new DataChange(fell, edge, rose) { Place = place, By = by, OwnLow = letGo - fell, Resolution = trace.Resolution });
        }
        previous = new Pulse(fell, rose, at, atRise.Sda)
        {
            Place = place,
            By = Clocker,
            Stretched = Stretched,
            MasterHoldsSda = masters == 0 ? null : (atRise.SdaLow & masters) != 0,
            SlaveHoldsSda = masters == 0 ? null : (atRise.SdaLow & slaves) != 0,
            Previous = previous is null ? null : (previous.Began, previous.Rose),
            Resolution = trace.Resolution,
        };
        emit(previous);
        bits.Add(previous);
        if (bits.Count == 9)
            CompleteByte();
    }

    void CompleteByte()
    {
        var value = 0;
        for (var bit = 0; bit < 8; bit++)
            value = value << 1 | (bits[bit].Bit ? 1 : 0);
        var transmitter = bytes.Count > 0 && (bytes[0].Value & 1) == 1 ? Role.Slave : Role.Master;
        bytes.Add(new WireByte(Listed(bits), (byte)value) { Place = bits[0].Place, By = Clocker, Transmitter = transmitter, FollowsNack = nacked });
        nacked |= bits[8].Bit;
        bits.Clear();
    }

    void OnDataEdge(Time at, bool rising, Role by, bool sclHigh)
    {
        if (!sclHigh)
            dataEdges.Add((at, by));
        else if (rising)
            OnStop(at, by);
        else
            OnStart(at, by);
    }

    void OnStart(Time at, Role by)
    {
        SettleVoid(clockGoesOn: false);
        var ended = inTransaction ? Close(at, Closing.RepeatedStart, by) : null;
        if (ended is not null)
            emit(ended);
        else if (trace.Calls.Count == 0)
            Transfer++;
        message = ended is null ? 1 : message + 1;

        // An edge inside a byte is a fault already, and has no timing to keep.
        unheldStart = ended is { IsCutMidByte: true } ? null : new Start(at)
        {
            At = at,
            Place = new(Transfer, message, 0, ended is null ? Stage.Start : Stage.RepeatedStart),
            By = by,
            Clock = ended is null ? null : (fell, rose),
            Stretched = ended is not null && Stretched,
            PreviousStop = lastStop,
            Resolution = trace.Resolution,
        };
        (inTransaction, clocked, nacked, startedAt, previous, lastStop, blockedStop) = (true, false, false, at, null, null, null);
    }

    void OnStop(Time at, Role by)
    {
        if (!inTransaction)
            return;
        var ended = Close(at, Closing.Stop, by);
        (inTransaction, unheldStart) = (false, null);
        if (ended.IsVoid)
        {
            possiblyVoid = ended;
            return;
        }
        emit(ended);
        if (ended.IsCutMidByte)
            return;
        lastStop = at;
        emit(new Stop { At = at, Place = ended.Place with { Stage = Stage.Stop }, By = by, Clock = (fell, rose), Stretched = Stretched, Resolution = trace.Resolution });
    }

    void SettleVoid(bool clockGoesOn)
    {
        if (possiblyVoid is not null)
            emit(possiblyVoid with { StopWasData = clockGoesOn });
        possiblyVoid = null;
    }

    Segment Close(Time at, Closing closing, Role by)
    {
        var segment = new Segment(startedAt, at, Listed(bytes), Listed(bits), closing)
        {
            Place = Here,
            By = by,
            LastRise = clocked && drives.Scl ? atRise.Sda : null,
        };
        bits.Clear();
        bytes.Clear();

        // With a pulse too many or too few, nobody can say where the bytes were.
        if (segment.LooseBits.Count == 0)
            foreach (var item in segment.Bytes.AsSpan())
                emit(item);
        return segment;
    }

    void EmitReleases(Time at, Line line, Drives before, Drives after)
    {
        var (lowBefore, low, high) = (before.PullingLow(line), after.PullingLow(line), after.DrivingHigh(line));
        var changed = lowBefore & ~low | high & ~before.DrivingHigh(line) | (lowBefore == 0 && low != 0 ? high : 0);
        for (changed &= masters | slaves; changed != 0; changed &= changed - 1)
        {
            var device = changed & -changed;
            var level = (high & device) != 0 ? Level.High : Level.Released;
            emit(new LineRelease(at, line, level, Opposed: low != 0) { Place = Here, By = RoleOf(device) });
        }
    }

    Role RoleOf(int devices) => (devices & masters) != 0 ? Role.Master : (devices & slaves) != 0 ? Role.Slave : Role.Unknown;

    static ValueList<T> Listed<T>(List<T> items) => ValueList.Create<T>(CollectionsMarshal.AsSpan(items));
}
