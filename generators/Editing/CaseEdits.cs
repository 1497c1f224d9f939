namespace I2cConformance.Generators;

/// <summary>Copies of a case, or of a transfer, that differ in one item.</summary>
internal static class CaseEdits
{
    public static Scenario ChangeTransfer(this Scenario scenario, int index, Func<Transfer, Transfer> change) =>
        new(scenario.Transfers.Change(index, change));

    public static Transfer ChangeMessage(this Transfer transfer, int index, Func<Message, Message> change) =>
        transfer with
        {
            Messages = transfer.Messages.Change(index, change),
        };

    public static Script ChangeTransaction(this Script script, int index, Func<Transaction, Transaction> change) =>
        script with
        {
            Transactions = script.Transactions.Change(index, change),
        };

    public static ValueList<T> Change<T>(this ValueList<T> items, int index, Func<T, T> change) =>
        items.With(index, change(items[index]));
}
