namespace I2cConformance.Generators;

/// <summary>What generators need to know of a slave: what it claims to be, and what it may be asked to bear.</summary>
public sealed record ScriptSpace : CaseSpace
{
    /// <summary>The space of a slave that is held to this behaviour, on this bench.</summary>
    public ScriptSpace(Behaviour behaviour, Bench bench)
        : base(bench.DataLimits, bench.Supports)
    {
        Behaviour = behaviour;
        Mode = bench.Mode;
        var ordinaryButOwn = KnownAddresses.Ordinary.Where(address => address != behaviour.Address);
        OwnAddresses = [behaviour.Address, .. ordinaryButOwn.Where(address => behaviour.Hears(address))];
        OtherAddresses = [.. KnownAddresses.Ordinary.Where(address => !behaviour.Hears(address))];
    }

    /// <summary>What the slave is held to.</summary>
    public Behaviour Behaviour { get; }

    /// <summary>The speed mode of the bus.</summary>
    public Mode Mode { get; }

    /// <summary>The slave's own address, and then any other ordinary ones that it answers.</summary>
    public ValueList<int> OwnAddresses { get; }

    /// <summary>The ordinary addresses that another slave can have.</summary>
    public ValueList<int> OtherAddresses { get; }

    /// <summary>
    /// The longest of any one phase inside a transaction. Two together stay short of a part's time-out.
    /// </summary>
    public Time Longest
    {
        get
        {
            var longest = Supports.LongestPause;
            if (Supports.Smbus)
                longest = Time.Min(longest, SmbusLimits.LongestHigh);
            if (Habits.Timeout != Time.Forever)
                longest = Time.Min(longest, Habits.Timeout / 5 * 2);
            return longest;
        }
    }

    /// <summary>Whether scripts may have spikes. Only the Fast modes ask a slave to ignore them.</summary>
    public bool HasSpikes => Supports.Spikes && (Mode is Mode.Fast or Mode.FastPlus);

    /// <summary>
    /// Whether scripts may move SDA within a slow fall of SCL. They may not in Fast-mode Plus: there a START may be
    /// held for less than 300 ns, so a slave cannot wait that long to be sure of one.
    /// </summary>
    public bool HasSlowFalls =>
        Supports.SlowFall && Limits.StartHold > Pace.InternalHold && Least(Phase.DataHold) == Time.Zero;

    internal Habits Habits => Behaviour.Habits;

    internal int Address => Behaviour.Address;

    /// <summary>The place that cases use when any will do.</summary>
    internal int UsualPointer => Habits.Landmarks[0];

    /// <summary>The simplest operation that the slave must acknowledge.</summary>
    internal Operation Probe
    {
        get
        {
            if (!Supports.Write)
                return Operation.Read(Address);
            if (Habits.Prefix is { } lowAddressByte)
                return Operation.Write(Address, lowAddressByte);
            return Supports.EmptyWrite ? Operation.Write(Address) : Operation.Write(Address, 0);
        }
    }

    /// <summary>
    /// A write of a pointer, in as many bytes as the slave takes, then of any data, and then of a packet error code if
    /// one is due.
    /// </summary>
    public Operation Writing(int at, params ValueList<byte> data)
    {
        ValueList<byte> bytes = [.. Pointers.ToBytes(at, this), .. data.AsSpan()];
        var isPecDue = Supports.Pec && data.Count == Supports.PecAfter;
        return Operation.Write(Address, isPecDue ? [.. bytes, PecOfWrite(bytes)] : bytes);
    }

    /// <summary>A write of a pointer, if the slave takes one, then a repeated START and a read.</summary>
    public Transaction Reading(int at, int length)
    {
        var read = Operation.Read(Address, length);
        return Habits.PointerLength == 0 ? Transaction.Of(read) : Transaction.Of(Writing(at), read);
    }

    /// <summary>A write, time for it to settle, and a read of the same place.</summary>
    public Script RoundTrip(int at, params ValueList<byte> data) =>
        Script.Of(Transaction.Of(Writing(at, data)), Reading(at, data.Count) with { Pause = Habits.Settling });

    /// <summary>The shortest that a phase may be: the mode's limit, or a longer hold time that a part needs.</summary>
    public Time Least(Phase phase) =>
        Time.Max(phase.Least(Limits), phase == Phase.DataHold ? Habits.LeastHold : Time.Zero);

    /// <summary>
    /// Why the slave cannot fairly be given a script, or null if it can. It completes "The case needs ...".
    /// </summary>
    public string? Objection(Script script) => ScriptObjections.To(script, this);

    /// <summary>The script less the operations and disturbances that the slave disclaims.</summary>
    public Script Fit(Script script) => ScriptFitting.Fit(script, this);

    internal override IReadOnlyList<TestCase> Sweep() => ScriptSweep.Of(this);

    internal override bool Allows(TestCase testCase) => Objection((Script)testCase) is null;

    internal override long[] Measures(TestCase testCase) => ScriptSimplicity.Measures((Script)testCase, this);

    internal override ShrinkResult Shrink(TestCase failing, Func<TestCase, bool> fails, int maxRuns) =>
        new ScriptShrinker((Script)failing, this, fails, maxRuns).Shrink();

    internal override List<AdjustableDuration> AdjustableDurations(TestCase testCase) =>
        ScriptDurations.Of((Script)testCase, Limits);

    byte PecOfWrite(ValueList<byte> bytes) =>
        bytes.Prepend(KnownAddresses.WriteByte(Address)).Aggregate((byte)0, PacketErrorCode.Next);
}
