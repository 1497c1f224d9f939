using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>What a worker is to load.</summary>
internal abstract record Payload
{
    Payload() { }

    public sealed record Managed(string Assembly, string? Type) : Payload;

    /// <param name="Host">The suite's own library.</param>
    /// <param name="Library">The target's.</param>
    /// <param name="Folder">Where an HDL design looks for files.</param>
    /// <param name="Dump">Where one that was built for it writes its signals.</param>
    public sealed record Native(string Host, string Library, string Folder, string Dump = "") : Payload;
}

/// <summary>All that a worker needs to know of a target.</summary>
internal sealed record Setup(Payload Payload, Role Role, Bench Bench);

/// <summary>The messages between the suite and a worker. Both ends are always the same build.</summary>
internal static class Wire
{
    /// <summary>Reads the error text that opens each answer.</summary>
    /// <exception cref="InputException">There is one.</exception>
    public static BinaryReader Unrefused(this BinaryReader reader) =>
        reader.ReadString() is { Length: > 0 } refusal ? throw new InputException(refusal) : reader;

    public static void Write(this BinaryWriter writer, Setup setup)
    {
        var (payload, role, bench) = setup;
        writer.Write(payload is Payload.Native);
        foreach (
            var text in payload is Payload.Managed(var assembly, var type) ? [assembly, type ?? ""]
            : payload is Payload.Native(var host, var library, var folder, var dump)
                ? new[] { host, library, folder, dump }
            : []
        )
            writer.Write(text);
        foreach (var parameter in TimingParameter.All)
            writer.Put(parameter.Of(bench.Limits));
        writer.Put(
            new Conditions(
                role,
                bench.Mode,
                bench.Supports.TenBit,
                bench.Supports.Pec,
                bench.CallCost,
                bench.Supports.Status,
                bench.Supports.RepeatedStart,
                bench.Supports.Read,
                bench.Supports.Write
            )
        );
    }

    public static Setup ReadSetup(this BinaryReader reader)
    {
        Payload payload = reader.ReadBoolean()
            ? new Payload.Native(reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString())
            : new Payload.Managed(reader.ReadString(), reader.ReadString() is { Length: > 0 } type ? type : null);
        var limits = TimingParameter.All.Aggregate(Limits.Of(Mode.Standard), (others, parameter) =>
            parameter.Set(others, reader.Get<Time>())
        );
        var (role, mode, tenBit, pec, cost, status, repeatedStart, read, write) = reader.Get<Conditions>();
        return new(
            payload,
            role,
            new(mode)
            {
                Limits = limits with { HighSpeed = Limits.Of(mode).HighSpeed },
                CallCost = cost,
                Supports = new()
                {
                    Status = status,
                    RepeatedStart = repeatedStart,
                    Read = read,
                    Write = write,
                    TenBit = tenBit,
                    Pec = pec,
                },
            }
        );
    }

    public static void Write(
        this BinaryWriter writer,
        ValueList<TestCase> cases,
        Patience patience,
        Isolation isolation
    )
    {
        writer.WriteAll(cases, CaseWire.Write);
        writer.Put(new Terms(patience.WaitCalls, patience.Changes, patience.Stall, patience.IsExact, isolation));
    }

    public static (ValueList<TestCase> Cases, Patience Patience, Isolation Isolation) ReadCases(
        this BinaryReader reader
    )
    {
        var (cases, terms) = (reader.ReadAll(CaseWire.ReadCase), reader.Get<Terms>());
        return (cases, new(terms.WaitCalls, terms.Changes, terms.Stall, terms.IsExact), terms.Isolation);
    }

    public static void Write(this BinaryWriter writer, Run run)
    {
        writer.Put(new RunHeader(run.Effort, run.WasForced, run.Trace.End, run.Trace.Devices[^1].Role));
        writer.PutAll(run.Trace.Samples.AsSpan());
        writer.PutAll(run.Trace.Noise);
        writer.WriteAll(run.Trace.Calls, Write);
    }

    public static Run ReadRun(this BinaryReader reader)
    {
        var header = reader.Get<RunHeader>();
        var devices = header.LastDevice switch
        {
            Role.Rival => Simulation.WithRival,
            Role.Bystander => Simulation.WithBystander,
            _ => Simulation.Devices,
        };
        var trace = new Trace(
            devices,
            ImmutableCollectionsMarshal.AsImmutableArray(reader.GetArray<Sample>()),
            header.End
        )
        {
            Noise = reader.GetAll<Noise>(),
            Calls = reader.ReadAll(ReadCall),
        };
        return new(trace, header.Effort) { WasForced = header.WasForced };
    }

    static void Write(BinaryWriter writer, Call call)
    {
        writer.Put((call.Began, call.Ended, call.MaySplit));
        writer.WriteAll(call.Requests, Write);
        writer.Write(call.Ending);
    }

    static Call ReadCall(BinaryReader reader)
    {
        var (began, ended, maySplit) = reader.Get<(Time, Time, bool)>();
        return new(began, ended, reader.ReadAll(ReadRequest), reader.ReadEnding()) { MaySplit = maySplit };
    }

    static void Write(BinaryWriter writer, Request request)
    {
        writer.Put((request.Address, request.Direction));
        writer.PutAll(request.Data);
    }

    static Request ReadRequest(BinaryReader reader)
    {
        var (address, direction) = reader.Get<(int, Direction)>();
        return new(address, direction, reader.GetAll<byte>());
    }

    static void Write(this BinaryWriter writer, Ending ending)
    {
        (char Tag, string[] Texts) parts = ending switch
        {
            Ending.Crashed crashed => ('c', [crashed.Kind, crashed.How]),
            Ending.Hung hung => ('h', [hung.How]),
            Ending.Returned({ } status) => ((char)status, []),
            _ => ('r', []),
        };
        writer.Write(parts.Tag);
        foreach (var text in parts.Texts)
            writer.Write(text);
    }

    static Ending ReadEnding(this BinaryReader reader) =>
        reader.ReadChar() switch
        {
            'c' => new Ending.Crashed(reader.ReadString(), reader.ReadString()),
            'h' => new Ending.Hung(reader.ReadString()),
            'r' => new Ending.Returned(null),
            var status => new Ending.Returned((Status)status),
        };

    /// <summary>The parts of a bench that a simulation reads.</summary>
    readonly record struct Conditions(
        Role Role,
        Mode Mode,
        bool TenBit,
        bool Pec,
        Time CallCost,
        bool Status,
        bool RepeatedStart,
        bool Read,
        bool Write
    );

    readonly record struct Terms(long WaitCalls, int Changes, TimeSpan Stall, bool IsExact, Isolation Isolation);

    readonly record struct RunHeader(Effort Effort, bool WasForced, Time End, Role LastDevice);
}
