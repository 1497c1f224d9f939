using FsCheck.Fluent;
using PlainMessage = System.Tuple<int, bool, byte[], int, System.Tuple<int, long, bool>[]>;

namespace I2cConformance.Benchmarks;

/// <summary>FsCheck's own shrinking, from the same failing cases as the suite's. It works on arrays and tuples, and takes any failure.</summary>
internal static class DefaultShrinks
{
    const int MostRuns = 20_000;

    static readonly string[] Models =
    [
        "delay-then-wait",
        "early-ack-sample",
        "early-ack",
        "early-restart",
        "always-ok",
    ];

    public static void Print(int seeds)
    {
        var shrinker = ArbMap.Default.ArbFor<PlainMessage[][]>();
        Console.WriteLine("| Model | Same case | FsCheck's | Median runs | FsCheck's |\n|---|---|---|---|---|");
        foreach (var model in Models)
        {
            using var judge = Judge.Of(Masters.BuiltIn($"{model}-master"), Specification.BuiltInRules);
            bool Fails(TestCase scenario) => judge.Run(scenario, Patience.Quick, Isolation.Shared).Violations.Count > 0;
            var starts = Generators
                .ScenarioGen.Scenarios((Generators.ScenarioSpace)judge.Space)
                .Sample(100 * seeds, new FsCheck.Rnd(1), 100)
                .Select(scenario => Whole(Plain(scenario))!)
                .Where(Fails)
                .Take(seeds)
                .ToList();
            var (ours, theirs) = (
                starts.ConvertAll(start => judge.Space.Shrink(start, Fails, MostRuns)),
                starts.ConvertAll(Shrink)
            );
            Console.WriteLine(
                $"| `{model}-master` | {Commonest(ours)} | {Commonest(theirs)} | {SeededShrinks.Median(ours.Select(end => end.Runs))} | {SeededShrinks.Median(theirs.Select(end => end.Runs))} |"
            );

            (TestCase Simplest, int Runs) Shrink(Scenario start)
            {
                var (best, runs) = (Plain(start), 0);
                while (
                    runs < MostRuns
                    && shrinker
                        .Shrinker(best)
                        .FirstOrDefault(plain =>
                            Whole(plain) is { } scenario
                            && judge.Objection(scenario) is null
                            && ++runs > 0
                            && Fails(scenario)
                        )
                        is { } smaller
                )
                    best = smaller;
                return (Whole(best)!, runs);
            }
        }
    }

    static int Commonest(List<(TestCase Simplest, int Runs)> ends) =>
        ends.CountBy(end => end.Simplest).Max(count => count.Value);

    static PlainMessage[][] Plain(Scenario scenario) =>
        [
            .. scenario.Transfers.Select(transfer =>
                transfer
                    .Messages.Select(message => new PlainMessage(
                        message.Address - 8,
                        message.Direction == Direction.Read,
                        [.. message.Data],
                        message.NackAt + 1 ?? 0,
                        [
                            .. message.Stretches.Select(stretch =>
                                Tuple.Create(
                                    Math.Min(stretch.Slot.Clock, message.Clocks),
                                    Time.Min(stretch.Length, Time.Seconds(1)).Nanoseconds - 1,
                                    stretch.LateData
                                )
                            ),
                        ]
                    ))
                    .ToArray()
            ),
        ];

    /// <summary>Null if it is no scenario.</summary>
    static Scenario? Whole(PlainMessage[][] plain) =>
        plain
            .SelectMany(transfer => transfer)
            .Any(message => message.Item4 > (message.Item2 ? 0 : message.Item3.Length) + 1)
            ? null
            : new([
                .. plain.Select(transfer => new Transfer([
                    .. transfer.Select(parts =>
                    {
                        var message = new Message(
                            parts.Item1 + 8,
                            parts.Item2 ? Direction.Read : Direction.Write,
                            [.. parts.Item3]
                        )
                        {
                            NackAt = parts.Item4 == 0 ? null : parts.Item4 - 1,
                        };
                        return message.WithStretches(
                            parts.Item5.Select(stretch => new Stretch(
                                stretch.Item1 < message.Clocks ? new(stretch.Item1) : Slot.End,
                                Time.Ns(stretch.Item2 + 1),
                                stretch.Item3
                            ))
                        );
                    }),
                ])),
            ]);
}
