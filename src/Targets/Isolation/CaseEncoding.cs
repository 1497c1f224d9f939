namespace I2cConformance.Targets;

/// <summary>
/// A case in binary, on its way to a worker. The text of a case file would take longer to write and read than the case
/// takes to run. Each reader takes the fields in the order of the writer above it.
/// </summary>
internal static class CaseEncoding
{
    public static void Write(BinaryWriter writer, TestCase testCase)
    {
        writer.Write(testCase is Script);
        if (testCase is Script script)
            WriteScript(writer, script);
        else
            WriteScenario(writer, (Scenario)testCase);
    }

    public static TestCase Read(BinaryReader reader)
    {
        var isScript = reader.ReadBoolean();
        return isScript ? ReadScript(reader) : ReadScenario(reader);
    }

    static void WriteScenario(BinaryWriter writer, Scenario scenario) =>
        writer.WriteList(scenario.Transfers, WriteTransfer);

    static Scenario ReadScenario(BinaryReader reader) => new(reader.ReadList(ReadTransfer));

    static void WriteTransfer(BinaryWriter writer, Transfer transfer)
    {
        writer.WriteList(transfer.Messages, WriteMessage);
        writer.WriteRaw(transfer.Pause);
        writer.WriteRawOrNull(transfer.Stuck);
        writer.WriteRawOrNull(transfer.StuckAt);
        writer.WriteRawOrNull(transfer.FreedAfter);
        writer.Write(transfer.HasWrongPec);
        writer.WriteOrNull(transfer.Rival, WriteRival);
        writer.WriteOrNull(transfer.Slope, WriteSlope);
    }

    static Transfer ReadTransfer(BinaryReader reader)
    {
        var messages = reader.ReadList(ReadMessage);
        return new(messages)
        {
            Pause = reader.ReadRaw<Time>(),
            Stuck = reader.ReadRawOrNull<Line>(),
            StuckAt = reader.ReadRawOrNull<Slot>(),
            FreedAfter = reader.ReadRawOrNull<int>(),
            HasWrongPec = reader.ReadBoolean(),
            Rival = reader.ReadOrNull(ReadRival),
            Slope = reader.ReadOrNull(ReadSlope),
        };
    }

    static void WriteRival(BinaryWriter writer, Rival rival)
    {
        writer.WriteRaw(rival.Entry);
        writer.WriteRawOrNull(rival.Contests);
        writer.WriteRaw(rival.Delay);
        writer.WriteRawOrNull(rival.Clock);
    }

    static Rival ReadRival(BinaryReader reader)
    {
        var entry = reader.ReadRaw<RivalEntry>();
        var contests = reader.ReadRawOrNull<Slot>();
        var delay = reader.ReadRaw<Time>();
        var clock = reader.ReadRawOrNull<(Time Low, Time High)>();
        return new(entry, contests) { Delay = delay, Clock = clock };
    }

    static void WriteSlope(BinaryWriter writer, Slope slope)
    {
        writer.WriteRaw(slope.RiseTime);
        writer.Write(slope.Threshold);
    }

    static Slope ReadSlope(BinaryReader reader)
    {
        var riseTime = reader.ReadRaw<Time>();
        var threshold = reader.ReadInt32();
        return new(riseTime, threshold);
    }

    static void WriteMessage(BinaryWriter writer, Message message)
    {
        writer.Write(message.Address);
        writer.WriteRaw(message.Direction);
        writer.WriteRawList(message.Data.AsSpan());
        writer.WriteRawOrNull(message.NackAt);
        writer.WriteRawOrNull(message.DataValid);
        writer.WriteList(message.Stretches, WriteStretch);
    }

    static Message ReadMessage(BinaryReader reader)
    {
        var address = reader.ReadInt32();
        var direction = reader.ReadRaw<Direction>();
        var data = reader.ReadRawList<byte>();
        return new(address, direction, data)
        {
            NackAt = reader.ReadRawOrNull<int>(),
            DataValid = reader.ReadRawOrNull<Time>(),
            Stretches = reader.ReadList(ReadStretch),
        };
    }

    static void WriteStretch(BinaryWriter writer, Stretch stretch)
    {
        writer.WriteRaw(stretch.Slot);
        writer.WriteRaw(stretch.Length);
        writer.Write(stretch.LateData);
    }

    static Stretch ReadStretch(BinaryReader reader)
    {
        var slot = reader.ReadRaw<Slot>();
        var length = reader.ReadRaw<Time>();
        var lateData = reader.ReadBoolean();
        return new(slot, length, lateData);
    }

    static void WriteScript(BinaryWriter writer, Script script)
    {
        writer.WriteList(script.Transactions, WriteTransaction);
        writer.WriteRawList(script.Pace.AsSpan());
    }

    static Script ReadScript(BinaryReader reader)
    {
        var transactions = reader.ReadList(ReadTransaction);
        var pace = reader.ReadRawList<Pacing>();
        return new(transactions) { Pace = pace };
    }

    static void WriteTransaction(BinaryWriter writer, Transaction transaction)
    {
        writer.WriteList(transaction.Operations, WriteOperation);
        writer.WriteRaw(transaction.Pause);
    }

    static Transaction ReadTransaction(BinaryReader reader)
    {
        var operations = reader.ReadList(ReadOperation);
        var pause = reader.ReadRaw<Time>();
        return new(operations) { Pause = pause };
    }

    static void WriteOperation(BinaryWriter writer, Operation operation)
    {
        writer.Write(operation.Address);
        writer.WriteRaw(operation.Direction);
        writer.WriteRawList(operation.Data.AsSpan());
        writer.Write(operation.IsForAnother);
        writer.WriteRaw(operation.SinceStop);
        writer.WriteOrNull(operation.Cut, WriteCut);
        writer.WriteOrNull(operation.Pause, WritePause);
        writer.WriteOrNull(operation.Spike, WriteSpike);
    }

    static Operation ReadOperation(BinaryReader reader)
    {
        var address = reader.ReadInt32();
        var direction = reader.ReadRaw<Direction>();
        var data = reader.ReadRawList<byte>();
        return new(address, direction, data)
        {
            IsForAnother = reader.ReadBoolean(),
            SinceStop = reader.ReadRaw<Time>(),
            Cut = reader.ReadOrNull(ReadCut),
            Pause = reader.ReadOrNull(ReadPause),
            Spike = reader.ReadOrNull(ReadSpike),
        };
    }

    static void WriteCut(BinaryWriter writer, Cut cut)
    {
        writer.WriteRaw(cut.Slot);
        writer.Write(cut.IsAbandoned);
    }

    static Cut ReadCut(BinaryReader reader)
    {
        var slot = reader.ReadRaw<Slot>();
        var isAbandoned = reader.ReadBoolean();
        return new(slot, isAbandoned);
    }

    static void WritePause(BinaryWriter writer, Pause pause)
    {
        writer.WriteRaw(pause.Slot);
        writer.WriteRaw(pause.Length);
    }

    static Pause ReadPause(BinaryReader reader)
    {
        var slot = reader.ReadRaw<Slot>();
        var length = reader.ReadRaw<Time>();
        return new(slot, length);
    }

    static void WriteSpike(BinaryWriter writer, Spike spike)
    {
        writer.WriteRaw(spike.Slot);
        writer.WriteRaw(spike.Site);
        writer.WriteRaw(spike.Width);
    }

    static Spike ReadSpike(BinaryReader reader)
    {
        var slot = reader.ReadRaw<Slot>();
        var site = reader.ReadRaw<SpikeSite>();
        var width = reader.ReadRaw<Time>();
        return new(slot, site, width);
    }
}
