namespace I2cConformance.Generators;

/// <summary>What generators need to know of a slave: what it claims to be, and what it may be asked to bear.</summary>
public sealed record ScriptSpace : CaseSpace
{
    public ScriptSpace(Behaviour behaviour, Bench bench)
        : base(bench.DataLimits, bench.Supports)
    {
        (Behaviour, Mode) = (behaviour, bench.Mode);
        OtherAddresses = [.. OrdinaryAddresses.Where(address => !behaviour.Hears(address))];
        OwnAddresses =
        [
            behaviour.Address,
            .. OrdinaryAddresses.Where(address => address != behaviour.Address && behaviour.Hears(address)),
        ];
    }

    public Behaviour Behaviour { get; }

    public Mode Mode { get; }

    /// <summary>The slave's own address, and then any other ordinary ones that it answers.</summary>
    public ValueList<int> OwnAddresses { get; }

    /// <summary>The ordinary addresses that another slave can have.</summary>
    public ValueList<int> OtherAddresses { get; }

    /// <summary>The longest of any one phase inside a transaction. Two together stay short of the part's time-out.</summary>
    public Time Longest =>
        Time.Min(
            Supports.Smbus ? Time.Min(Supports.LongestPause, RecoveryRules.LongestHigh) : Supports.LongestPause,
            Habits.Timeout == Time.Forever ? Time.Forever : Habits.Timeout / 5 * 2
        );

    public bool HasSpikes => Supports.Spikes && Mode is Mode.Fast or Mode.FastPlus;

    /// <summary>In Fast-mode Plus a START may be held for less than 300 ns, so a slave cannot wait that long to be sure of one.</summary>
    public bool HasSlowFalls =>
        Supports.SlowFall && Limits.StartHold > Pace.InternalHold && Least(Phase.DataHold) == Time.Zero;

    internal Habits Habits => Behaviour.Habits;

    internal int Address => Behaviour.Address;

    internal int LongestData => Math.Min(Supports.MaxLength, Capabilities.LongestMessage);

    /// <summary>The simplest operation that the slave must acknowledge.</summary>
    internal Operation Probe =>
        Supports.Write
            ? Operation.Write(
                Address,
                Habits.Prefix is { } low ? [low]
                    : Supports.EmptyWrite ? []
                    : [0]
            )
            : Operation.Read(Address);

    /// <summary>A write of a pointer, in as many bytes as the part takes, of any data, and of a packet error code if one is due.</summary>
    public Operation Writing(int at, params ValueList<byte> data)
    {
        ValueList<byte> bytes =
        [
            .. Enumerable
                .Range(1, Habits.PointerLength)
                .Select(index =>
                    index == 1 && Habits.Prefix is { } low ? low : (byte)(at >> 8 * (Habits.PointerLength - index))
                ),
            .. data,
        ];
        return Operation.Write(
            Address,
            Supports.Pec && data.Count == Supports.PecAfter
                ? [.. bytes, bytes.Prepend((byte)(Address << 1)).Aggregate((byte)0, FirstByte.Pec)]
                : bytes
        );
    }

    /// <summary>A write of a pointer, if the part takes one, then a repeated START and a read.</summary>
    public Transaction Reading(int at, int length) =>
        new([.. Habits.PointerLength == 0 ? [] : new[] { Writing(at) }, Operation.Read(Address, length)]);

    /// <summary>Transactions for the special addresses and the duties of SMBus that the slave claims.</summary>
    internal IEnumerable<Transaction> Specials()
    {
        var (at, named) = (Habits.Landmarks[0], Operation.Write(0x7C, (byte)(Address << 1)));
        foreach (
            var command in Supports.GeneralCall
                ? (byte[])[0x06, 0x04, 0x02, 0xFE, (byte)at == 0 ? (byte)0x08 : (byte)at]
                : []
        )
            yield return Transaction.Of(Operation.Write(0, command));
        foreach (
            var operations in Supports.DeviceId
                ? (Operation[][])
                    [
                        [named, Operation.Read(0x7C, 3)],
                        [named, Operation.Read(0x7C, 7)],
                        [Operation.Read(0x7C)],
                        [named, Probe, Operation.Read(0x7C)],
                        [Operation.Write(0x7C, (byte)(Address << 1 ^ 2)), Operation.Read(0x7C)],
                    ]
                : []
        )
            yield return new([.. operations]);
        foreach (
            var other in Enumerable
                .Range(0, Habits.Prefix is null ? 0 : 8)
                .Select(bit =>
                    Operation.Write(Address, (byte)(Habits.Prefix!.Value ^ 1 << bit), (byte)at, 0xA5) with
                    {
                        IsForAnother = true,
                    }
                )
        )
            yield return Transaction.Of(Probe, other, Operation.Read(Address) with { IsForAnother = true });
        if (Habits.Prefix is not null)
            yield return Transaction.Of(Probe, Operation.Write(OtherAddresses[0]), Operation.Read(Address));
        foreach (
            var pause in from clock in Enumerable.Range(0, Supports.Smbus ? 18 : 0)
            from length in (long[])[24, 28, 36]
            select new Pause(new(clock), Time.Ms(length))
        )
            yield return Transaction.Of(Writing(at, 0) with { Pause = pause });
        if (Supports.Pec)
            yield return Reading(at, Supports.PecAfter + 1);
    }

    /// <summary>A write, time for it to settle, and a read of the same place.</summary>
    public Script RoundTrip(int at, params ValueList<byte> data) =>
        Script.Of(Transaction.Of(Writing(at, data)), Reading(at, data.Count) with { Pause = Habits.Settling });

    public Time Least(Phase phase) =>
        Time.Max(phase.Least(Limits), phase == Phase.DataHold ? Habits.LeastHold : Time.Zero);

    /// <summary>Why the slave cannot fairly be given a script, or null if it can. It completes "The case needs ...".</summary>
    public string? Objection(Script script) =>
        script
            .Pace.Select(Objection)
            .Concat(script.Transactions.Select(Objection))
            .Concat(script.Operations.Select(Objection))
            .FirstOrDefault(reason => reason is not null);

    /// <summary>The script less the operations and disturbances that the slave disclaims.</summary>
    public Script Fit(Script script)
    {
        var transactions =
            from transaction in script.Transactions
            let operations = transaction
                .Operations.Select(Trimmed)
                .Where(operation => Objection(operation) is null)
                .ToList()
            where operations.Count > 0 || transaction.Operations.Count == 0 && Supports.Disturbances
            select transaction with
            {
                Operations = [.. operations],
            };
        var fitted = script with
        {
            Transactions = [.. transactions.DefaultIfEmpty(Transaction.Of(Probe))],
            Pace = [.. script.Pace.Where(pacing => Objection(pacing) is null)],
        };
        return
            Supports.RepeatedStart && Supports.MaxMessages == int.MaxValue
            || fitted.Transactions.All(transaction => Objection(transaction) is null)
            ? fitted
            : fitted.Split();
    }

    internal override IReadOnlyList<TestCase> Sweep() => ScriptSweep.Of(this);

    internal override bool Allows(TestCase scenario) => Objection((Script)scenario) is null;

    internal override long[] Measures(TestCase scenario) => ScriptSimplicity.Measures((Script)scenario, this);

    internal override (TestCase Simplest, int Runs) Shrink(TestCase failing, Func<TestCase, bool> fails, int maxRuns)
    {
        var shrinker = new ScriptShrinker((Script)failing, this, fails, maxRuns);
        return (shrinker.Shrink(), shrinker.Runs);
    }

    internal override List<Dial> Dials(TestCase scenario) => ScriptShrinker.DialsOf((Script)scenario, Limits);

    Operation Trimmed(Operation operation) =>
        operation with
        {
            Data = operation.Data.Count > Supports.MaxLength ? operation.Data[..Supports.MaxLength] : operation.Data,
            Cut = Supports.Disturbances ? operation.Cut : null,
            Spike = HasSpikes ? operation.Spike : null,
        };

    string? Objection(Pacing pacing) =>
        pacing switch
        {
            (Phase.SlowFall, _) when !HasSlowFalls => "a slow fall of SCL",
            (Phase.SlowFall, var length) => length > Time.Zero && length < Pace.InternalHold
                ? null
                : $"an SCL fall of {length}",
            var (phase, length) => length >= Least(phase) && length <= Time.Max(Longest, phase.Usual(Limits))
                ? null
                : $"{phase.Name()} of {length}",
        };

    string? Objection(Transaction transaction) =>
        transaction.Operations.Count switch
        {
            0 when !Supports.Disturbances => "a void message",
            > 1 when !Supports.RepeatedStart => "a repeated START",
            var count when count > Supports.MaxMessages =>
                $"more than {Words.Count(Supports.MaxMessages, "message")} in a transfer",
            _ => null,
        };

    string? Objection(Operation operation) =>
        operation switch
        {
            { Cut: not null } when !Supports.Disturbances => "a message cut short",
            { Spike: not null } when !HasSpikes => $"spikes in {Mode.Name()} mode",
            { Spike.Width: var width } when width <= Time.Zero || width >= Pace.SpikeLimit => $"a spike of {width}",
            { Pause.Length: var length } when length > Longest && !Supports.Smbus => $"a pause of {length}",
            { SinceStop: var wait } when wait > Longest => $"a pause of {wait}",
            { Direction: Direction.Read, Data.Count: 0 } => "empty reads",
            _ when operation.Cut?.Slot.Clock >= operation.Clocks || operation.Spike?.Slot.Clock >= operation.Clocks =>
                "a disturbance after the end of its message",
            _ when !Behaviour.Hears(operation.Address) => null,
            { IsForAnother: true, Data: [var low, ..] }
                when Habits.Prefix is { } own
                    && operation.Address == Address
                    && (low != own || operation.Direction == Direction.Read) => null,
            { IsForAnother: true } => $"another slave at 0x{operation.Address:X2}",
            { Direction: Direction.Read } when !Supports.Read => "reads",
            { Direction: Direction.Write } when !Supports.Write => "writes",
            { Data.Count: 0 } when !Supports.EmptyWrite => "empty writes",
            _ when Supports.MaxLength < Capabilities.LongestMessage && operation.Data.Count > Supports.MaxLength =>
                $"messages of more than {Words.Count(Supports.MaxLength, "byte")}",
            _ => null,
        };
}
