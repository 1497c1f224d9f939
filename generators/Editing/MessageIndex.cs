namespace I2cConformance.Generators;

/// <summary>Where a message is in a scenario.</summary>
internal sealed record MessageIndex(int Transfer, int Message)
{
    /// <summary>The index of every message, in order.</summary>
    public static MessageIndex[] All(Scenario scenario) =>
        [
            .. from transfer in Enumerable.Range(0, scenario.Transfers.Count)
            from message in Enumerable.Range(0, scenario.Transfers[transfer].Messages.Count)
            select new MessageIndex(transfer, message),
        ];

    public Message In(Scenario scenario) => scenario.Transfers[Transfer].Messages[Message];

    public Scenario Change(Scenario scenario, Func<Message, Message> change) =>
        scenario.ChangeTransfer(Transfer, transfer => transfer.ChangeMessage(Message, change));

    public Scenario Replace(Scenario scenario, Message replacement) => Change(scenario, _ => replacement);
}
