namespace I2cConformance.Tests;

/// <summary>Every field of a generated case survives the trip to a worker.</summary>
internal static class CaseEncodingTests
{
    static readonly Bench Everything = new(Mode.Fast)
    {
        Supports = new()
        {
            MultiMaster = true,
            TenBit = true,
            Recovery = true,
            SlowEdges = true,
            GeneralCall = true,
        },
    };

    static readonly Bench WithPec = new() { Supports = new() { Pec = true } };

    public static IEnumerable<Test> All()
    {
        var scenarios = ScenarioGen.Scenarios(ScenarioSpace.Of(Everything));
        var scenariosWithPec = ScenarioGen.Scenarios(ScenarioSpace.Of(WithPec));
        var scripts = ScriptGen.Scripts(new(Behaviour.Registers(0x50), Everything));
        return
        [
            ForAll("a master's case reaches a worker whole", scenarios, ArrivesWhole, count: 2_000),
            ForAll("so does one with packet error codes", scenariosWithPec, ArrivesWhole),
            ForAll("so does a slave's", scripts, ArrivesWhole, count: 2_000),
        ];
    }

    static void ArrivesWhole(TestCase sent)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        using var reader = new BinaryReader(stream);
        CaseEncoding.Write(writer, sent);
        stream.Position = 0;
        var received = CaseEncoding.Read(reader);
        Equal(received, sent);
    }
}
