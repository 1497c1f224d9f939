namespace I2cConformance.Models;

/// <summary>One test case for a master: what it is asked to do, and how the slave behaves meanwhile.</summary>
/// <param name="Transfers">The calls to make, in order, to one new instance of the master.</param>
public sealed record Scenario(ValueList<Transfer> Transfers) : TestCase
{
    /// <summary>The messages of all its transfers, in order.</summary>
    public IEnumerable<Message> Messages => Transfers.SelectMany(transfer => transfer.Messages);

    /// <inheritdoc/>
    public override int TransferCount => Transfers.Count;

    /// <inheritdoc/>
    public override int DataBytes => Messages.Sum(message => message.Data.Count);

    internal bool HasRival => Transfers.Any(transfer => transfer.Rival is not null);

    internal bool HasBlocker => Transfers.Any(transfer => transfer.HasBlocker);

    /// <summary>A scenario of these transfers.</summary>
    public static Scenario Of(params ValueList<Transfer> transfers) => new(transfers);

    /// <summary>A scenario of one transfer, in which these messages are joined by repeated STARTs.</summary>
    public static Scenario Of(params ValueList<Message> messages) => new([new Transfer(messages)]);

    /// <summary>The same transfers with every message changed.</summary>
    public Scenario Select(Func<Message, Message> change) =>
        new(Transfers.Map(transfer => transfer with { Messages = transfer.Messages.Map(change) }));

    /// <summary>The text of its case file.</summary>
    public override string ToString() => ScenarioWriter.Write(this);
}
