namespace I2cConformance.Models;

/// <summary>
/// What a target claims to do, as in the <c>[supports]</c> table of a target file. What it disclaims is not generated,
/// and the report says so.
/// </summary>
public sealed record Capabilities
{
    /// <summary>The most data bytes that the generators put in one message.</summary>
    public const int LongestMessage = 300;

    /// <summary>A master waits for a slave that holds SCL low. True by default.</summary>
    public bool Stretching { get; init; } = true;

    /// <summary>
    /// The target can join messages with a repeated START. True by default. If false, a master may use a STOP and a
    /// START in a register read.
    /// </summary>
    public bool RepeatedStart { get; init; } = true;

    /// <summary>A master can read, or a slave can be read. True by default.</summary>
    public bool Read { get; init; } = true;

    /// <summary>A master can write, or a slave can be written to. True by default.</summary>
    public bool Write { get; init; } = true;

    /// <summary>The target takes a write of no bytes, which is the usual probe for a device. True by default.</summary>
    public bool EmptyWrite { get; init; } = true;

    /// <summary>
    /// A master can read no bytes. False by default, since a slave's first bit can block the STOP and the standard
    /// leaves that open.
    /// </summary>
    public bool EmptyRead { get; init; }

    /// <summary>A master's calls say whether they worked. True by default.</summary>
    public bool Status { get; init; } = true;

    /// <summary>A master is to be tried on a bus with a line stuck low. True by default.</summary>
    public bool StuckLines { get; init; } = true;

    /// <summary>The most data bytes in one message. The default is <see cref="LongestMessage"/>.</summary>
    public int MaxLength { get; init; } = LongestMessage;

    /// <summary>The most messages in one transfer. By default there is no limit.</summary>
    public int MaxMessages { get; init; } = int.MaxValue;

    /// <summary>The only 7-bit addresses that a master can reach. If empty, it reaches 0x08 to 0x77.</summary>
    public ValueList<int> Addresses { get; init; } = [];

    /// <summary>
    /// A master has only register writes and register reads. The suite sets this for an <see cref="IRegisterMaster"/>.
    /// </summary>
    public bool RegistersOnly { get; init; }

    /// <summary>
    /// A slave copes with SDA moving up to 300 ns before it sees SCL fall. True by default. It is tried in Standard and
    /// Fast mode.
    /// </summary>
    public bool SlowFall { get; init; } = true;

    /// <summary>A slave ignores spikes. True by default. They are tried in the Fast modes.</summary>
    public bool Spikes { get; init; } = true;

    /// <summary>A slave is to be tried with messages that are cut short, abandoned or void. True by default.</summary>
    public bool Disturbances { get; init; } = true;

    /// <summary>The longest that a slave is kept waiting in one phase of a transaction. The default is 10 ms.</summary>
    public Time LongestPause { get; init; } = Time.Ms(10);

    /// <summary>A master shares the bus with others: it synchronises its clock, and arbitrates.</summary>
    public bool MultiMaster { get; init; }

    /// <summary>A master can send 10-bit addresses, or a slave has one.</summary>
    public bool TenBit { get; init; }

    /// <summary>A master can send the general call, address 0x00, or a slave answers it.</summary>
    public bool GeneralCall { get; init; }

    /// <summary>A master can read a device ID through address 0x7C, or a slave has one.</summary>
    public bool DeviceId { get; init; }

    /// <summary>A master notices a line that is stuck before or during a transfer, and clears the bus.</summary>
    public bool Recovery { get; init; }

    /// <summary>A master keeps its times with any rise time that the mode allows.</summary>
    public bool SlowEdges { get; init; }

    /// <summary>The rise time of a master's own bus, which every case then has. Null, the default, sets none.</summary>
    public Time? RiseTime { get; init; }

    /// <summary>The target also keeps the limits of SMBus, such as its time-out on a low clock.</summary>
    public bool Smbus { get; init; }

    /// <summary>
    /// SMBus's packet error code ends each transaction with data. A master adds it to its last write, or checks it
    /// after its last read.
    /// </summary>
    public bool Pec { get; init; }

    /// <summary>
    /// How many data bytes a slave has before its packet error code: 1, the default, for SMBus's byte commands, and 2
    /// for its word commands.
    /// </summary>
    public int PecAfter { get; init; } = 1;

    /// <summary>The claims that change how a trace is judged.</summary>
    internal Profile Profile => Flag(Smbus, Profile.Smbus) | Flag(Pec, Profile.Pec) | Flag(Recovery, Profile.Recovery);

    /// <summary>Says why a master with these claims cannot be asked to run a scenario.</summary>
    /// <returns>What the scenario needs, such as <c>clock stretching</c>. Null if the master can run it.</returns>
    public string? Objection(Scenario scenario) => new ScenarioObjections(this).To(scenario);

    /// <summary>Whether a master with these claims can be asked to run a scenario.</summary>
    public bool Allows(Scenario scenario) => Objection(scenario) is null;

    static Profile Flag(bool isClaimed, Profile flag) => isClaimed ? flag : Profile.None;
}
