using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>
/// A run in binary, on its way back from a worker. Each reader takes the fields in the order of the writer above it.
/// </summary>
internal static class RunEncoding
{
    /// <summary>Says which case of <see cref="Ending"/> follows.</summary>
    enum EndingTag : byte
    {
        Returned,
        Crashed,
        Hung,
    }

    public static void Write(BinaryWriter writer, Run run)
    {
        WriteTrace(writer, run.Trace);
        writer.WriteRaw(run.Effort);
        writer.Write(run.WasForced);
    }

    public static Run Read(BinaryReader reader)
    {
        var trace = ReadTrace(reader);
        var effort = reader.ReadRaw<Effort>();
        var wasForced = reader.ReadBoolean();
        return new(trace, effort) { WasForced = wasForced };
    }

    static void WriteTrace(BinaryWriter writer, Trace trace)
    {
        // A simulation has one of three lists of devices, and the last device tells which.
        writer.WriteRaw(trace.Devices[^1].Role);
        writer.WriteRawList(trace.Samples.AsSpan());
        writer.WriteRaw(trace.End);
        writer.WriteRawList(trace.Noise.AsSpan());
        writer.WriteList(trace.Calls, WriteCall);
    }

    static Trace ReadTrace(BinaryReader reader)
    {
        var lastDevice = reader.ReadRaw<Role>();
        var samples = reader.ReadRawArray<Sample>();
        var end = reader.ReadRaw<Time>();
        var noise = reader.ReadRawList<Noise>();
        var calls = reader.ReadList(ReadCall);
        var devices = lastDevice switch
        {
            Role.Rival => Simulation.DevicesWithRival,
            Role.Bystander => Simulation.DevicesWithBystander,
            _ => Simulation.Devices,
        };
        return new(devices, ImmutableCollectionsMarshal.AsImmutableArray(samples), end)
        {
            Noise = noise,
            Calls = calls,
        };
    }

    static void WriteCall(BinaryWriter writer, Call call)
    {
        writer.WriteRaw(call.Began);
        writer.WriteRaw(call.Ended);
        writer.WriteList(call.Requests, WriteRequest);
        WriteEnding(writer, call.Ending);
        writer.Write(call.MaySplit);
    }

    static Call ReadCall(BinaryReader reader)
    {
        var began = reader.ReadRaw<Time>();
        var ended = reader.ReadRaw<Time>();
        var requests = reader.ReadList(ReadRequest);
        var ending = ReadEnding(reader);
        var maySplit = reader.ReadBoolean();
        return new(began, ended, requests, ending) { MaySplit = maySplit };
    }

    static void WriteRequest(BinaryWriter writer, Request request)
    {
        writer.Write(request.Address);
        writer.WriteRaw(request.Direction);
        writer.WriteRawList(request.Data.AsSpan());
    }

    static Request ReadRequest(BinaryReader reader)
    {
        var address = reader.ReadInt32();
        var direction = reader.ReadRaw<Direction>();
        var data = reader.ReadRawList<byte>();
        return new(address, direction, data);
    }

    static void WriteEnding(BinaryWriter writer, Ending ending)
    {
        switch (ending)
        {
            case Ending.Crashed crashed:
                writer.WriteRaw(EndingTag.Crashed);
                writer.Write(crashed.Kind);
                writer.Write(crashed.How);
                break;
            case Ending.Hung hung:
                writer.WriteRaw(EndingTag.Hung);
                writer.Write(hung.How);
                break;
            case Ending.Returned returned:
                writer.WriteRaw(EndingTag.Returned);
                writer.WriteRawOrNull(returned.Status);
                break;
        }
    }

    static Ending ReadEnding(BinaryReader reader)
    {
        var tag = reader.ReadRaw<EndingTag>();
        switch (tag)
        {
            case EndingTag.Crashed:
                var kind = reader.ReadString();
                var howItCrashed = reader.ReadString();
                return new Ending.Crashed(kind, howItCrashed);
            case EndingTag.Hung:
                var howItHung = reader.ReadString();
                return new Ending.Hung(howItHung);
            default:
                var status = reader.ReadRawOrNull<Status>();
                return new Ending.Returned(status);
        }
    }
}
