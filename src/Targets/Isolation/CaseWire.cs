namespace I2cConformance.Targets;

/// <summary>A case on its way to a worker. Writing and reading its text would take longer than running it.</summary>
internal static class CaseWire
{
    public static void Write(this BinaryWriter writer, TestCase asked)
    {
        writer.Write(asked is Script);
        if (asked is Script script)
        {
            writer.PutAll(script.Pace);
            writer.WriteAll(script.Transactions, Write);
        }
        else
            writer.WriteAll(((Scenario)asked).Transfers, Write);
    }

    public static TestCase ReadCase(this BinaryReader reader) =>
        reader.ReadBoolean() && reader.GetAll<Pacing>() is var pace
            ? new Script(reader.ReadAll(ReadTransaction)) { Pace = pace }
            : new Scenario(reader.ReadAll(ReadTransfer));

    static void Write(BinaryWriter writer, Transfer transfer)
    {
        writer.Put(
            new TransferHeader(
                transfer.Pause,
                transfer.Stuck,
                transfer.StuckAt,
                transfer.FreedAfter,
                transfer.HasWrongPec,
                transfer.Rival is { } rival ? (rival.Entry, rival.Contests, rival.Delay, rival.Clock) : null,
                transfer.Slope is var (rise, threshold) ? (rise, threshold) : null
            )
        );
        writer.WriteAll(transfer.Messages, Write);
    }

    static Transfer ReadTransfer(BinaryReader reader)
    {
        var header = reader.Get<TransferHeader>();
        return new(reader.ReadAll(ReadMessage))
        {
            Pause = header.Pause,
            Stuck = header.Stuck,
            StuckAt = header.StuckAt,
            FreedAfter = header.FreedAfter,
            HasWrongPec = header.HasWrongPec,
            Rival = header.Rival is var (entry, contests, delay, clock)
                ? new(entry, contests) { Delay = delay, Clock = clock }
                : null,
            Slope = header.Slope is var (rise, threshold) ? new(rise, threshold) : null,
        };
    }

    static void Write(BinaryWriter writer, Message message)
    {
        writer.Put((message.Address, message.Direction, message.NackAt, message.DataValid));
        writer.PutAll(message.Data);
        writer.PutAll(message.Stretches.Map(stretch => (stretch.Slot, stretch.Length, stretch.LateData)));
    }

    static Message ReadMessage(BinaryReader reader)
    {
        var (address, direction, nackAt, valid) = reader.Get<(int, Direction, int?, Time?)>();
        return new(address, direction, reader.GetAll<byte>())
        {
            NackAt = nackAt,
            DataValid = valid,
            Stretches = reader
                .GetAll<(Slot Slot, Time Length, bool IsLate)>()
                .Map(stretch => new Stretch(stretch.Slot, stretch.Length, stretch.IsLate)),
        };
    }

    static void Write(BinaryWriter writer, Transaction transaction)
    {
        writer.Put(transaction.Pause);
        writer.WriteAll(transaction.Operations, Write);
    }

    static Transaction ReadTransaction(BinaryReader reader)
    {
        var pause = reader.Get<Time>();
        return new(reader.ReadAll(ReadOperation)) { Pause = pause };
    }

    static void Write(BinaryWriter writer, Operation operation)
    {
        writer.Put(
            new OperationHeader(
                operation.Address,
                operation.Direction,
                operation.IsForAnother,
                operation.SinceStop,
                operation.Cut is { } cut ? (cut.Slot, cut.IsAbandoned) : null,
                operation.Pause is { } pause ? (pause.Slot, pause.Length) : null,
                operation.Spike is { } spike ? (spike.Slot, spike.Site, spike.Width) : null
            )
        );
        writer.PutAll(operation.Data);
    }

    static Operation ReadOperation(BinaryReader reader)
    {
        var header = reader.Get<OperationHeader>();
        return new(header.Address, header.Direction, reader.GetAll<byte>())
        {
            IsForAnother = header.IsForAnother,
            SinceStop = header.SinceStop,
            Cut = header.Cut is var (cutAt, isAbandoned) ? new(cutAt, isAbandoned) : null,
            Pause = header.Pause is var (pauseAt, length) ? new(pauseAt, length) : null,
            Spike = header.Spike is var (spikeAt, site, width) ? new(spikeAt, site, width) : null,
        };
    }

    readonly record struct TransferHeader(
        Time Pause,
        Line? Stuck,
        Slot? StuckAt,
        int? FreedAfter,
        bool HasWrongPec,
        (Entry, Slot?, Time, (Time, Time)?)? Rival,
        (Time, int)? Slope
    );

    readonly record struct OperationHeader(
        int Address,
        Direction Direction,
        bool IsForAnother,
        Time SinceStop,
        (Slot, bool)? Cut,
        (Slot, Time)? Pause,
        (Slot, SpikeSite, Time)? Spike
    );
}
