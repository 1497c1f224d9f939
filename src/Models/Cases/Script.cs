namespace I2cConformance.Models;

/// <summary>One test case for a slave: what the generated master does, and at what pace.</summary>
public sealed record Script(ValueList<Transaction> Transactions) : TestCase
{
    /// <summary>The master's times that are not its usual ones, in the order of their phases.</summary>
    public ValueList<Pacing> Pace { get; init; } = [];

    public IEnumerable<Operation> Operations => Transactions.SelectMany(transaction => transaction.Operations);

    public override int TransferCount => Transactions.Count;

    public override int DataBytes => Operations.Sum(operation => operation.Data.Count);

    public static Script Of(params ValueList<Transaction> transactions) => new(transactions);

    /// <summary>One transaction of these operations.</summary>
    public static Script Of(params ValueList<Operation> operations) => new([new Transaction(operations)]);

    /// <summary>The script with one of the master's times set, or with null made usual again.</summary>
    public Script Paced(Phase phase, Time? length) =>
        this with
        {
            Pace =
            [
                .. Pace.Where(other => other.Phase != phase)
                    .Concat(length is { } given ? [new(phase, given)] : [])
                    .OrderBy(pacing => pacing.Phase),
            ],
        };

    /// <summary>The same transactions with every operation changed.</summary>
    public Script Select(Func<Operation, Operation> change) =>
        this with
        {
            Transactions =
            [
                .. Transactions.Select(transaction =>
                    transaction with
                    {
                        Operations = [.. transaction.Operations.Select(change)],
                    }
                ),
            ],
        };

    /// <summary>The same operations, with a STOP and a START in place of each repeated START.</summary>
    public Script Split() =>
        this with
        {
            Transactions =
            [
                .. Transactions.SelectMany(transaction =>
                    transaction.Operations.Count < 2
                        ? [transaction]
                        : transaction.Operations.Select(
                            (operation, index) =>
                                new Transaction([operation]) { Pause = index == 0 ? transaction.Pause : Time.Zero }
                        )
                ),
            ],
        };

    public override string ToString() => ScriptWriter.Write(this);
}

/// <summary>Operations joined by repeated STARTs, then a STOP. With none it is a void message: a START, and at once a STOP.</summary>
public sealed record Transaction(ValueList<Operation> Operations)
{
    /// <summary>How long the bus is free before it. It is never less than tBUF.</summary>
    public Time Pause { get; init; }

    public static Transaction Of(params ValueList<Operation> operations) => new(operations);
}

/// <summary>One message of the generated master's. A NACK ends it early, and the next one follows.</summary>
/// <param name="Address">A 7-bit address.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">What is written. For a read it gives the length, and is what another slave sends if one answers.</param>
public sealed record Operation(int Address, Direction Direction, ValueList<byte> Data)
{
    /// <summary>Another slave on the bus answers it.</summary>
    public bool IsForAnother { get; init; }

    public Cut? Cut { get; init; }

    public Pause? Pause { get; init; }

    public Spike? Spike { get; init; }

    /// <summary>Its repeated START comes no sooner than this after the last STOP.</summary>
    public Time SinceStop { get; init; }

    public int Clocks => 9 * (1 + Data.Count);

    public static Operation Write(int address, params ValueList<byte> data) => new(address, Direction.Write, data);

    public static Operation Read(int address, int length = 1) => new(address, Direction.Read, new(new byte[length]));
}

/// <summary>The master ends a message early. Its repeated START or STOP comes in the first clock from there on in which SDA is free.</summary>
/// <param name="Slot">Before which clock.</param>
/// <param name="IsAbandoned">It first lets go of both lines, as after a reset, and then clears the bus with nine clocks.</param>
public sealed record Cut(Slot Slot, bool IsAbandoned = false);

/// <summary>The master lengthens one low phase.</summary>
public sealed record Pause(Slot Slot, Time Length);

/// <summary>Where in a clock a spike falls.</summary>
public enum SpikeSite
{
    SclLow,
    SclHigh,
    Sda,
}

/// <summary>A line takes its other level for a moment, in the clock that follows a slot. One on SDA comes while SCL is high.</summary>
public sealed record Spike(Slot Slot, SpikeSite Site, Time Width);
