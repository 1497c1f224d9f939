using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>What a master's random cases and its sweep reach, and what those cases shrink to.</summary>
internal static class GeneratorsTests
{
    static readonly ScenarioSpace Space = ScenarioSpace.Of(new());

    static readonly LimitedMaster[] LimitedMasters =
    [
        new("no stretching", new() { Stretching = false }),
        new("no repeated START", new() { RepeatedStart = false }),
        new(
            "short writes to one address",
            new()
            {
                Read = false,
                EmptyWrite = false,
                MaxLength = 2,
                Addresses = [0x3C],
            }
        ),
        new("register reads", new() { RegistersOnly = true, Write = false }),
    ];

    public static IEnumerable<Test> All()
    {
        yield return Case("random scenarios reach every address, length and kind of disturbance", RandomCasesReachAll);
        yield return Case(
            "the sweep stretches every low phase of a write and a read, and has every byte value",
            SweepReachesAll
        );
        foreach (var master in LimitedMasters)
            yield return GetsOnlyWhatItSupports(master);
        yield return AlwaysShrinksTo(
            "any scenario with a byte of 0x50 or more written shrinks to just that",
            WritesHighByte,
            "transfer; write 0x08 data 50"
        );
        yield return AlwaysShrinksTo(
            "a stretch is bisected to its threshold",
            StretchesLong,
            "transfer; write 0x08; stretch 1.234us before address bit 7"
        );
    }

    static void RandomCasesReachAll()
    {
        var scenarios = ScenarioGen.Scenarios(Space).Sample(6_000, new Rnd(1), 100);
        var messages = scenarios.SelectMany(scenario => scenario.Messages).ToList();
        var stretchLengths = messages.SelectMany(message => message.Stretches).Select(stretch => stretch.Length);

        Same(messages.Select(message => message.Address).Distinct().Order(), Enumerable.Range(0x08, 0x70));
        Equal(messages.Min(message => message.Data.Count), 0);
        Equal(messages.Max(message => message.Data.Count), 300);
        Holds(scenarios.Any(IsLongAndHasLongTransfer));
        Holds(messages.Any(message => message.NackAt > 2));
        Holds(messages.Any(message => message.DataValid == Time.Ns(3_450)));
        Holds(messages.Any(message => message.DataValid == Time.Zero));
        Holds(stretchLengths.Min() < Time.Ns(10));
        Holds(stretchLengths.Contains(Time.Forever));

        static bool IsLongAndHasLongTransfer(Scenario scenario) =>
            scenario.Transfers.Count > 4 && scenario.Transfers.Any(transfer => transfer.Messages.Count > 2);
    }

    static void SweepReachesAll()
    {
        var messages = ScenarioSweep.Of(Space).SelectMany(scenario => scenario.Messages).ToList();
        var slotsOfTwoBytes = Enumerable.Range(0, 18).Select(clock => new Slot(clock)).Append(Slot.End);
        foreach (var direction in Enum.GetValues<Direction>())
        {
            var alike = messages.Where(message => message.Direction == direction).ToList();
            var stretchedSlots = alike.SelectMany(message => message.Stretches).Select(stretch => stretch.Slot);
            Same(slotsOfTwoBytes.Except(stretchedSlots), []);
            Equal(alike.SelectMany(message => message.Data).Distinct().Count(), 256);
        }
    }

    static Test GetsOnlyWhatItSupports(LimitedMaster master)
    {
        var scenarios = ScenarioGen.Scenarios(Space with { Supports = master.Supports });
        return ForAll($"a master with {master.Name} gets nothing else", scenarios, HasNoObjection);

        void HasNoObjection(Scenario scenario) => Equal(master.Supports.Objection(scenario), expected: null);
    }

    static Test AlwaysShrinksTo(string name, Func<Scenario, bool> fails, string expected)
    {
        return ForAll(name, ScenarioGen.Scenarios(Space).Where(fails), ShrinksAsExpected, count: 60);

        void ShrinksAsExpected(Scenario scenario)
        {
            var shrunk = Space.Shrink(scenario, candidate => fails((Scenario)candidate), maxRuns: 5_000);
            Equal(OneLine(shrunk.Simplest), expected);
        }
    }

    static bool WritesHighByte(Scenario scenario) =>
        scenario.Messages.Any(message =>
            message.Direction == Direction.Write && message.Data.Any(value => value >= 0x50)
        );

    static bool StretchesLong(Scenario scenario) =>
        scenario.Messages.SelectMany(message => message.Stretches).Any(stretch => stretch.Length >= Time.Ns(1_234));

    /// <summary>A master that disclaims something.</summary>
    sealed record LimitedMaster(string Name, Capabilities Supports);
}
