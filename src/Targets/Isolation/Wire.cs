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
    public static void Write(this BinaryWriter writer, Setup setup)
    {
        var (payload, role, bench) = setup;
        writer.Write(payload is Payload.Native);
        foreach (var text in payload is Payload.Managed(var assembly, var type) ? [assembly, type ?? ""] : payload is Payload.Native(var host, var library, var folder, var dump) ? new[] { host, library, folder, dump } : [])
            writer.Write(text);
        foreach (var parameter in TimingParameter.All)
            writer.Put(parameter.Of(bench.Limits));
        writer.Put(new Conditions(role, bench.Mode, bench.Supports.TenBit, bench.Supports.Pec, bench.CallCost, bench.Supports.Status, bench.Supports.RepeatedStart, bench.Supports.Read, bench.Supports.Write));
    }

    public static Setup ReadSetup(this BinaryReader reader)
    {
        Payload payload = reader.ReadBoolean()
            ? new Payload.Native(reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString())
            : new Payload.Managed(reader.ReadString(), reader.ReadString() is { Length: > 0 } type ? type : null);
        var limits = TimingParameter.All.Aggregate(Limits.Of(Mode.Standard), (others, parameter) => parameter.Set(others, reader.Get<Time>()));
        var (role, mode, tenBit, pec, cost, status, repeatedStart, read, write) = reader.Get<Conditions>();
        return new(payload, role, new(mode) { Limits = limits with { HighSpeed = Limits.Of(mode).HighSpeed }, CallCost = cost, Supports = new() { Status = status, RepeatedStart = repeatedStart, Read = read, Write = write, TenBit = tenBit, Pec = pec } });
    }

    public static void Write(this BinaryWriter writer, TestCase scenario, Patience patience, Isolation isolation)
    {
        writer.Write(scenario.ToString());
        writer.Put(new Terms(patience.WaitCalls, patience.Changes, patience.Stall, patience.IsExact, isolation));
    }

    public static (TestCase Scenario, Patience Patience, Isolation Isolation) ReadCase(this BinaryReader reader)
    {
        var (text, terms) = (reader.ReadString(), reader.Get<Terms>());
        return (CaseFile.Parse(text, "a generated case", new(int.MaxValue, int.MaxValue)), new(terms.WaitCalls, terms.Changes, terms.Stall, terms.IsExact), terms.Isolation);
    }

    public static void Write(this BinaryWriter writer, Run run)
    {
        writer.Put(new RunHeader(run.Effort, run.WasForced, run.Trace.End, run.Trace.Samples.Length, run.Trace.Noise.Count, run.Trace.Calls.Count, run.Trace.Devices[^1].Role));
        writer.Write(MemoryMarshal.AsBytes(run.Trace.Samples.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(run.Trace.Noise.AsSpan()));
        foreach (var call in run.Trace.Calls.AsSpan())
        {
            writer.Put(new CallHeader(call.Began, call.Ended, call.MaySplit, call.Requests.Count));
            foreach (var request in call.Requests.AsSpan())
            {
                writer.Put(new RequestHeader(request.Address, request.Direction, request.Data.Count));
                writer.Write(request.Data.AsSpan());
            }
            writer.Write(call.Ending);
        }
    }

    public static Run ReadRun(this BinaryReader reader)
    {
        var header = reader.Get<RunHeader>();
        var trace = new Trace(header.LastDevice switch { Role.Rival => Simulation.WithRival, Role.Bystander => Simulation.WithBystander, _ => Simulation.Devices }, ImmutableCollectionsMarshal.AsImmutableArray(reader.Get<Sample>(header.Samples)), header.End)
        {
            Noise = new(reader.Get<Noise>(header.Noise)),
            Calls = Repeat(header.Calls, reader.ReadCall),
        };
        return new(trace, header.Effort) { WasForced = header.WasForced };
    }

    static Call ReadCall(this BinaryReader reader)
    {
        var (began, ended, maySplit, requests) = reader.Get<CallHeader>();
        return new(began, ended, Repeat(requests, reader.ReadRequest), reader.ReadEnding()) { MaySplit = maySplit };
    }

    static Request ReadRequest(this BinaryReader reader)
    {
        var (address, direction, length) = reader.Get<RequestHeader>();
        return new(address, direction, ValueList.Create<byte>(reader.ReadBytes(length)));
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

    static Ending ReadEnding(this BinaryReader reader) => reader.ReadChar() switch
    {
        'c' => new Ending.Crashed(reader.ReadString(), reader.ReadString()),
        'h' => new Ending.Hung(reader.ReadString()),
        'r' => new Ending.Returned(null),
        var status => new Ending.Returned((Status)status),
    };

    static ValueList<T> Repeat<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];

    static void Put<T>(this BinaryWriter writer, T value) where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    static T Get<T>(this BinaryReader reader) where T : unmanaged => reader.Get<T>(1)[0];

    static T[] Get<T>(this BinaryReader reader, int count) where T : unmanaged
    {
        var values = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>The parts of a bench that a simulation reads.</summary>
    readonly record struct Conditions(Role Role, Mode Mode, bool TenBit, bool Pec, Time CallCost, bool Status, bool RepeatedStart, bool Read, bool Write);

    readonly record struct Terms(long WaitCalls, int Changes, TimeSpan Stall, bool IsExact, Isolation Isolation);

    readonly record struct RunHeader(Effort Effort, bool WasForced, Time End, int Samples, int Noise, int Calls, Role LastDevice);

    readonly record struct CallHeader(Time Began, Time Ended, bool MaySplit, int Requests);

    readonly record struct RequestHeader(int Address, Direction Direction, int Length);
}
