namespace I2cConformance.Generators;

/// <summary>All the ways to put one disturbance of some kind into a transfer.</summary>
internal static class TransferVariants
{
    /// <summary>The transfer with each of its messages in turn replaced by each of that message's variants.</summary>
    public static IEnumerable<Transfer> OfEachMessage(
        Transfer transfer,
        Func<Message, IEnumerable<Message>> variants
    ) =>
        from index in Enumerable.Range(0, transfer.Messages.Count)
        from variant in variants(transfer.Messages[index])
        select transfer.ChangeMessage(index, _ => variant);

    /// <summary>The slave refuses each byte that it can.</summary>
    public static IEnumerable<Transfer> Nacked(Transfer transfer) =>
        OfEachMessage(transfer, message =>
            Enumerable.Range(0, MessageSlots.RefusableBytes(message)).Select(refused => message.Nacked(refused))
        );

    /// <summary>The transfer as it is, and then with each NACK.</summary>
    public static IEnumerable<Transfer> AcceptedAndNacked(Transfer transfer) => Nacked(transfer).Prepend(transfer);

    /// <summary>Each line is stuck low throughout.</summary>
    public static IEnumerable<Transfer> Stuck(Transfer transfer) =>
        Enum.GetValues<Line>().Select(line => transfer with { Stuck = line });
}
