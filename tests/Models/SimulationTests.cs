using FsCheck;

namespace I2cConformance.Tests;

/// <summary>The bus and the scripted slave, as the reference master meets them.</summary>
internal static class SimulationTests
{
    public static Gen<Scenario> Scenarios(Mode mode) =>
        ScenarioGen.Scenarios(ScenarioSpace.Of(new(mode)) with { Timeout = Time.Ms(25) });

    /// <summary>The trace of the reference master in a scenario.</summary>
    public static Trace Reference(Scenario scenario, Mode mode)
    {
        var bench = new Bench(mode);
        return BuiltInMasters.All[0].DriverFor(bench).Simulate(scenario, bench, Patience.Quick).Run().Trace;
    }

    public static IEnumerable<Test> All() =>
        [
            .. PlainModes.Select(KeepsEveryRule),
            ForAll("a scenario fixes its trace", Scenarios(Mode.Fast), scenario =>
                Holds(Reference(scenario, Mode.Fast).Samples.SequenceEqual(Reference(scenario, Mode.Fast).Samples))
            ),
            Case("the slave plays its script", PlaysItsScript),
            Case(
                "a stretch falls in its slot, lasts from the master's release, and may bring its data late",
                StretchFallsInItsSlot
            ),
            Case("every call costs the bench's time", EveryCallTakesTime),
        ];

    static Test KeepsEveryRule(Mode mode) =>
        ForAll($"the scripted slave keeps every rule too, in {mode.Name()}", Scenarios(mode), scenario =>
        {
            var assessment = Specification.Of(mode).Check(Reference(scenario, mode));
            Same(assessment.Violations.Select(group => group.First.Message));
        });

    static void PlaysItsScript()
    {
        var scenario = ParseScenario(
            "transfer; write 68 data 0E; read 68 data 1F 80; "
                + "transfer; write 50; nack address; "
                + "transfer; write 50 data 01 02 03; nack byte 2"
        );
        Same(
            Notation.Transactions(Reference(scenario, Mode.Standard)),
            "S 68W A 0E A Sr 68R A 1F A 80 N P",
            "S 50W N P",
            "S 50W A 01 A 02 N P"
        );
    }

    static void StretchFallsInItsSlot()
    {
        var scenario = ParseScenario("transfer; write 51; stretch 7us before address ack with late data");
        var elements = Decoding.Elements(Reference(scenario, Mode.Standard));
        var pulses = elements.OfType<Pulse>().ToList();
        var stretched = pulses.Where(pulse => pulse.Stretched);
        var acknowledge = elements.OfType<DataChange>().Single(change => change.By == Role.Slave);

        Same(stretched.Select(pulse => pulse.Place.ToString()), "address byte, acknowledge bit");
        Equal(pulses[8].Low.Length - pulses[7].Low.Length, Time.Us(7));
        Equal(acknowledge.Setup.Length, Time.Ns(250));
    }

    static void EveryCallTakesTime()
    {
        List<long> seen = [];
        var driver = MasterDriver.Of(pins =>
        {
            seen.Add(pins.Now().Nanoseconds);
            pins.Read(Line.Scl);
            pins.Drive(Line.Sda, Level.Released);
            pins.Delay(Time.Us(1));
            seen.Add(pins.Now().Nanoseconds);
            return new CSharpMaster.BitBang(pins);
        });
        var bench = new Bench { CallCost = Time.Ns(70) };
        driver.Simulate(ParseScenario("transfer; write 08"), bench, Patience.Quick).Run();
        Same(seen, 70, (5 * 70) + 1_000);
    }
}
