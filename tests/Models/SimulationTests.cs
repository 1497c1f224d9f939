using FsCheck;

namespace I2cConformance.Tests;

internal static class SimulationTests
{
    public static Gen<Scenario> Scenarios(Mode mode) =>
        ScenarioGen.Scenarios(ScenarioSpace.Of(new(mode)) with { Timeout = Time.Ms(25) });

    public static Trace Reference(Scenario scenario, Mode mode) =>
        BuiltInMasters.All[0].DriverFor(new(mode)).Simulate(scenario, new(mode), Patience.Quick).Run().Trace;

    public static IEnumerable<Test> All() =>
        [
            .. PlainModes.Select(mode =>
                ForAll($"the scripted slave keeps every rule too, in {mode.Name()}", Scenarios(mode), scenario =>
                    Same(
                        Specification
                            .Of(mode)
                            .Check(Reference(scenario, mode))
                            .Violations.Select(group => group.First.Message)
                    )
                )
            ),
            ForAll("a scenario fixes its trace", Scenarios(Mode.Fast), scenario =>
                Holds(Reference(scenario, Mode.Fast).Samples.SequenceEqual(Reference(scenario, Mode.Fast).Samples))
            ),
            Case("the slave plays its script", () =>
                Same(
                    Notation.Transactions(
                        Reference(
                            Parsed(
                                "transfer; write 68 data 0E; read 68 data 1F 80; transfer; write 50; nack address; transfer; write 50 data 01 02 03; nack byte 2"
                            ),
                            Mode.Standard
                        )
                    ),
                    "S 68W A 0E A Sr 68R A 1F A 80 N P",
                    "S 50W N P",
                    "S 50W A 01 A 02 N P"
                )
            ),
            Case("a stretch falls in its slot, lasts from the master's release, and may bring its data late", () =>
            {
                var elements = Decoding.Elements(
                    Reference(
                        Parsed("transfer; write 51; stretch 7us before address ack with late data"),
                        Mode.Standard
                    )
                );
                var pulses = elements.OfType<Pulse>().ToList();
                Same(
                    pulses.Where(pulse => pulse.Stretched).Select(pulse => pulse.Place.ToString()),
                    "address byte, acknowledge bit"
                );
                Equal(pulses[8].Low.Length - pulses[7].Low.Length, Time.Us(7));
                Equal(
                    elements.OfType<DataChange>().Single(change => change.By == Role.Slave).Setup.Length,
                    Time.Ns(250)
                );
            }),
            Case("every call costs the bench's time", () =>
            {
                List<long> seen = [];
                MasterDriver
                    .Of(pins =>
                    {
                        seen.Add(pins.Now().Nanoseconds);
                        pins.Read(Line.Scl);
                        pins.Drive(Line.Sda, Level.Released);
                        pins.Delay(Time.Us(1));
                        seen.Add(pins.Now().Nanoseconds);
                        return new CSharpMaster.BitBang(pins);
                    })
                    .Simulate(Parsed("transfer; write 08"), new() { CallCost = Time.Ns(70) }, Patience.Quick)
                    .Run();
                Same(seen, 70, 5 * 70 + 1_000);
            }),
        ];
}
