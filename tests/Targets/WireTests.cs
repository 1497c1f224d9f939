namespace I2cConformance.Tests;

internal static class WireTests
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

    public static IEnumerable<Test> All() =>
        [
            ForAll(
                "a master's case reaches a worker whole",
                ScenarioGen.Scenarios(ScenarioSpace.Of(Everything)),
                Arrives,
                count: 2_000
            ),
            ForAll(
                "so does one with packet error codes",
                ScenarioGen.Scenarios(ScenarioSpace.Of(new() { Supports = new() { Pec = true } })),
                Arrives
            ),
            ForAll(
                "so does a slave's",
                ScriptGen.Scripts(new(Behaviour.Registers(0x50), Everything)),
                Arrives,
                count: 2_000
            ),
        ];

    static void Arrives(TestCase sent)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        using var reader = new BinaryReader(stream);
        writer.Write(sent);
        stream.Position = 0;
        Equal(reader.ReadCase(), sent);
    }
}
