namespace I2cConformance.Targets;

/// <summary>
/// A <see cref="WorkerSetup"/> in binary. Of the bench, only what a simulation reads is sent. Each reader takes the
/// fields in the order of the writer above it.
/// </summary>
internal static class SetupEncoding
{
    public static void Write(BinaryWriter writer, WorkerSetup setup)
    {
        WritePayload(writer, setup.Code);
        writer.WriteRaw(setup.Role);
        WriteBench(writer, setup.Bench);
    }

    public static WorkerSetup Read(BinaryReader reader)
    {
        var code = ReadPayload(reader);
        var role = reader.ReadRaw<Role>();
        var bench = ReadBench(reader);
        return new(code, role, bench);
    }

    static void WritePayload(BinaryWriter writer, TargetCode code)
    {
        writer.Write(code is TargetCode.Native);
        switch (code)
        {
            case TargetCode.Native native:
                writer.Write(native.Host);
                writer.Write(native.Library);
                writer.Write(native.Folder);
                writer.Write(native.Dump);
                break;
            case TargetCode.Managed managed:
                writer.Write(managed.Assembly);
                writer.Write(managed.Type ?? "");
                break;
        }
    }

    static TargetCode ReadPayload(BinaryReader reader)
    {
        var isNative = reader.ReadBoolean();
        if (isNative)
        {
            var host = reader.ReadString();
            var library = reader.ReadString();
            var folder = reader.ReadString();
            var dump = reader.ReadString();
            return new TargetCode.Native(host, library, folder, dump);
        }
        var assembly = reader.ReadString();
        var type = reader.ReadString();
        return new TargetCode.Managed(assembly, type is "" ? null : type);
    }

    static void WriteBench(BinaryWriter writer, Bench bench)
    {
        writer.WriteRaw(bench.Mode);
        WriteLimits(writer, bench.Limits);
        writer.WriteRaw(bench.CallCost);
        WriteSupports(writer, bench.Supports);
    }

    static Bench ReadBench(BinaryReader reader)
    {
        var mode = reader.ReadRaw<Mode>();
        return new(mode)
        {
            Limits = ReadLimits(reader, mode),
            CallCost = reader.ReadRaw<Time>(),
            Supports = ReadSupports(reader),
        };
    }

    static void WriteLimits(BinaryWriter writer, Limits limits)
    {
        foreach (var parameter in TimingParameter.All)
            writer.WriteRaw(parameter.Of(limits));
    }

    static Limits ReadLimits(BinaryReader reader, Mode mode)
    {
        var limits = Limits.Of(Mode.Standard);
        foreach (var parameter in TimingParameter.All)
        {
            var limit = reader.ReadRaw<Time>();
            limits = parameter.Set(limits, limit);
        }
        return limits with { HighSpeed = Limits.Of(mode).HighSpeed };
    }

    static void WriteSupports(BinaryWriter writer, Capabilities supports)
    {
        writer.Write(supports.Status);
        writer.Write(supports.RepeatedStart);
        writer.Write(supports.Read);
        writer.Write(supports.Write);
        writer.Write(supports.TenBit);
        writer.Write(supports.Pec);
    }

    static Capabilities ReadSupports(BinaryReader reader) =>
        new()
        {
            Status = reader.ReadBoolean(),
            RepeatedStart = reader.ReadBoolean(),
            Read = reader.ReadBoolean(),
            Write = reader.ReadBoolean(),
            TenBit = reader.ReadBoolean(),
            Pec = reader.ReadBoolean(),
        };
}
