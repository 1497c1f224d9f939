using System.Text;

namespace I2cConformance.Targets;

/// <summary>The messages on the pipe between the suite and a worker.</summary>
/// <remarks>
/// The suite first sends a <see cref="WorkerSetup"/>, and the worker replies with <see cref="Loaded"/>. From then on
/// the suite sends a <see cref="Batch"/>, and the worker replies with a <see cref="Result"/> for each case it runs.
/// In place of any reply the worker may send a refusal, which is a message for the user, and exit.
/// </remarks>
internal static class WorkerProtocol
{
    const int BufferSize = 64 * 1024;

    /// <summary>Every reply begins with the text of a refusal, and this one means that there is none.</summary>
    const string NoRefusal = "";

    /// <summary>Unlike the default, this does not throw on half a surrogate pair in a target's message.</summary>
    static readonly Encoding TextEncoding = new UTF8Encoding();

    /// <summary>What a worker has found out about its target. The fields are those of <see cref="ISession"/>.</summary>
    public sealed record Loaded(bool RegistersOnly, bool KeepsState);

    /// <summary>Cases to run in order. A worker always runs the first, and may stop after any.</summary>
    public sealed record Batch(ValueList<TestCase> Cases, Patience Patience, Isolation Isolation);

    /// <summary>The run of one case, and what the worker does next.</summary>
    public readonly record struct Result(Run Run, NextStep Next);

    /// <summary>What a worker does once it has sent a result.</summary>
    public enum NextStep
    {
        /// <summary>It runs the next case of the batch, so another result follows.</summary>
        RunNextCase,

        /// <summary>It drops the rest of the batch, if any, and waits for another.</summary>
        AwaitBatch,

        /// <summary>The target has damaged the process, which must be replaced.</summary>
        Retire,
    }

    public static BinaryReader ReaderOn(Stream pipe) => new(new BufferedStream(pipe, BufferSize), TextEncoding);

    public static BinaryWriter WriterOn(Stream pipe) => new(new BufferedStream(pipe, BufferSize), TextEncoding);

    public static void WriteLoaded(BinaryWriter writer, Loaded loaded)
    {
        writer.Write(NoRefusal);
        writer.Write(loaded.RegistersOnly);
        writer.Write(loaded.KeepsState);
    }

    /// <exception cref="InputException">The worker refused the setup.</exception>
    public static Loaded ReadLoaded(BinaryReader reader)
    {
        ThrowIfRefused(reader);
        var registersOnly = reader.ReadBoolean();
        var keepsState = reader.ReadBoolean();
        return new(registersOnly, keepsState);
    }

    public static void WriteBatch(BinaryWriter writer, Batch batch)
    {
        writer.WriteList(batch.Cases, CaseEncoding.Write);
        WritePatience(writer, batch.Patience);
        writer.WriteRaw(batch.Isolation);
    }

    public static Batch ReadBatch(BinaryReader reader)
    {
        var cases = reader.ReadList(CaseEncoding.Read);
        var patience = ReadPatience(reader);
        var isolation = reader.ReadRaw<Isolation>();
        return new(cases, patience, isolation);
    }

    public static void WriteResult(BinaryWriter writer, Result result)
    {
        writer.Write(NoRefusal);
        RunEncoding.Write(writer, result.Run);
        writer.WriteRaw(result.Next);
    }

    /// <summary>Reads all the results of one batch. There is at least one.</summary>
    /// <exception cref="InputException">The worker refused a case.</exception>
    public static List<Result> ReadResults(BinaryReader reader)
    {
        var results = new List<Result>();
        while (true)
        {
            ThrowIfRefused(reader);
            var run = RunEncoding.Read(reader);
            var next = reader.ReadRaw<NextStep>();
            results.Add(new(run, next));
            if (next != NextStep.RunNextCase)
                return results;
        }
    }

    public static void WriteRefusal(BinaryWriter writer, InputException error) => writer.Write(error.Message);

    static void ThrowIfRefused(BinaryReader reader)
    {
        var refusal = reader.ReadString();
        if (refusal != NoRefusal)
            throw new InputException(refusal);
    }

    static void WritePatience(BinaryWriter writer, Patience patience)
    {
        writer.Write(patience.WaitCalls);
        writer.Write(patience.Changes);
        writer.WriteRaw(patience.Stall);
        writer.Write(patience.IsExact);
    }

    static Patience ReadPatience(BinaryReader reader)
    {
        var waitCalls = reader.ReadInt64();
        var changes = reader.ReadInt32();
        var stall = reader.ReadRaw<TimeSpan>();
        var isExact = reader.ReadBoolean();
        return new(waitCalls, changes, stall, isExact);
    }
}
