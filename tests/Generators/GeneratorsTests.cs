using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

internal static class GeneratorsTests
{
    static readonly ScenarioSpace Space = ScenarioSpace.Of(new());

    static readonly (string Name, Capabilities Supports)[] Limited =
    [
        ("no stretching", new() { Stretching = false }),
        ("no repeated START", new() { RepeatedStart = false }),
        (
            "short writes to one address",
            new()
            {
                Read = false,
                EmptyWrite = false,
                MaxLength = 2,
                Addresses = [0x3C],
            }
        ),
        ("register reads", new() { RegistersOnly = true, Write = false }),
    ];

    public static IEnumerable<Test> All() =>
        [Case("random scenarios reach every address, length and kind of disturbance", () =>
            {
                var scenarios = ScenarioGen.Scenarios(Space).Sample(6_000, new Rnd(1), 100);
                var messages = scenarios.SelectMany(scenario => scenario.Messages).ToList();
                Same(messages.Select(message => message.Address).Distinct().Order(), Enumerable.Range(0x08, 0x70));
                Equal(
                    (messages.Min(message => message.Data.Count), messages.Max(message => message.Data.Count)),
                    (0, 300)
                );
                Holds(
                    scenarios.Any(scenario =>
                        scenario.Transfers.Count > 4 && scenario.Transfers.Any(transfer => transfer.Messages.Count > 2)
                    )
                );
                Holds(
                    messages.Any(message => message.NackAt > 2)
                        && messages.Any(message => message.DataValid == Time.Ns(3_450))
                        && messages.Any(message => message.DataValid == Time.Zero)
                );
                var lengths = messages
                    .SelectMany(message => message.Stretches)
                    .Select(stretch => stretch.Length)
                    .ToList();
                Holds(lengths.Min() < Time.Ns(10) && lengths.Contains(Time.Forever));
            }), Case("the sweep stretches every low phase of a write and a read, and has every byte value", () =>
            {
                var messages = Sweep.Of(Space).SelectMany(scenario => scenario.Messages).ToList();
                foreach (var direction in Enum.GetValues<Direction>())
                {
                    var alike = messages.Where(message => message.Direction == direction).ToList();
                    Same(
                        Enumerable
                            .Range(0, 18)
                            .Select(clock => new Slot(clock))
                            .Append(Slot.End)
                            .Except(alike.SelectMany(message => message.Stretches).Select(stretch => stretch.Slot))
                    );
                    Equal(alike.SelectMany(message => message.Data).Distinct().Count(), 256);
                }
            }), .. Limited.Select(limited => ForAll($"a master with {limited.Name} gets nothing else", ScenarioGen.Scenarios(Space with { Supports = limited.Supports }), scenario => Equal(limited.Supports.Objection(scenario), null))), ForAll("any scenario with a byte of 0x50 or more written shrinks to just that", ScenarioGen.Scenarios(Space).Where(WritesHighByte), scenario => Equal(Brief(Shrunk(scenario, WritesHighByte)), "transfer; write 0x08 data 50"), count: 60), ForAll("a stretch is bisected to its threshold", ScenarioGen.Scenarios(Space).Where(StretchesLong), scenario => Equal(Brief(Shrunk(scenario, StretchesLong)), "transfer; write 0x08; stretch 1.234us before address bit 7"), count: 60)];

    static bool WritesHighByte(Scenario scenario) =>
        scenario.Messages.Any(message =>
            message.Direction == Direction.Write && message.Data.Any(value => value >= 0x50)
        );

    static bool StretchesLong(Scenario scenario) =>
        scenario.Messages.SelectMany(message => message.Stretches).Any(stretch => stretch.Length >= Time.Ns(1_234));

    static Scenario Shrunk(Scenario scenario, Func<Scenario, bool> fails) =>
        new ScenarioShrinker(scenario, Space, candidate => fails((Scenario)candidate), maxRuns: 5_000).Shrink();
}
