using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>Jobs and shards, which must change nothing but the time.</summary>
internal static class ScaleTests
{
    static readonly string[] Targets =
    [
        "model:free-running-divider-master",
        "model:no-timeout-master",
        "model:sharp-edge-master",
        "model:full-buffer-slave",
        Scratch.InRepository("examples/arduino/faulty.toml"),
    ];

    static readonly (string Arguments, string Says)[] Strangers =
    [
        ("model:short-low-master --cases 9 --shard 1/2", "this is shard 1/2, and so is"),
        ("model:short-low-master --cases 9 --shard 2/3", "It is one of 3 shards, not of 2."),
        ("model:short-low-master --cases 9 --shard 2/2 --seed 5", "Its seed is 5, not 1."),
        ("model:short-low-master --cases 9 --shard 2/2 --mode fast", "Its mode is fast, not standard."),
        ("model:short-low-master --cases 8 --shard 2/2", "another number of cases"),
        ("model:reference-master --cases 9 --shard 2/2", "Its target is model:reference-master, not"),
        ("model:short-low-master --cases 9", "this is not the report of a shard"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Targets.Select(target =>
                Case($"one job, four jobs and three shards give one report for {Path.GetFileName(target)}", () =>
                {
                    using var scratch = new Scratch();
                    string[] test = ["test", target, "--cases", "1000", "--seed", "3"];
                    var one = Searched.By(scratch, [.. test, "--jobs", "1"]);
                    Holds(one.Findings.Any());
                    Equal(Searched.By(scratch, [.. test, "--jobs", "4"]).Timeless, one.Timeless);
                    var shards = ((int[])[3, 1, 2]).Select(index =>
                        scratch.Write(
                            $"{index}.json",
                            Searched.By(scratch, [.. test, "--shard", $"{index}/3"]).Json.ToString()
                        )
                    );
                    var merged = Searched.By(scratch, ["merge", .. shards]);
                    Equal((merged.Code, merged.Timeless), (one.Code, one.Timeless));
                })
            ),
            Case("so do random cases alone, through the library", () =>
            {
                var (target, options) = (
                    Masters.BuiltIn("early-ack-master"),
                    new TestOptions { Sweep = false, Cases = 600 }
                );
                string Text(Report report) => TextReport.Render(report with { Elapsed = TimeSpan.Zero });
                Equal(
                    Text(
                        Conformance.Merge(
                            Enumerable
                                .Range(1, 4)
                                .Select(index =>
                                    Conformance.Test(target, options with { Shard = new(index, 4), Jobs = index })
                                )
                        )
                    ),
                    Text(Conformance.Test(target, options))
                );
            }),
            Case("a fault that needs earlier cases is retraced with any number of jobs", () =>
            {
                using var scratch = new Scratch();
                scratch.Write(
                    "master.py",
                    "import itertools\nseen = itertools.count(1)\n"
                        + File.ReadAllText(Scratch.InRepository("examples/python-master/master.py"))
                            .Replace(
                                "answer(request), flush",
                                "answer(request).replace('ok', 'nack' if 'transfer' in request and next(seen) == 6 else 'ok'), flush",
                                StringComparison.Ordinal
                            )
                );
                var target = TargetLoader.Load(
                    scratch.Write(
                        "t.toml",
                        "[process]\ncommand = ['python3', 'master.py']\n[supports]\nstretching = false"
                    )
                );
                var options = new TestOptions
                {
                    Cases = 200,
                    Sweep = false,
                    Jobs = 3,
                    Generator = _ => FsCheck.Fluent.Gen.Constant(Parsed("transfer; write 08")),
                };
                Equal(Conformance.Test(target, options).Findings.Single().Counterexamples[0].Scenario.TransferCount, 6);
            }),
            Case("GNU parallel runs the shards", () =>
            {
                using var scratch = new Scratch();
                string[] test = ["test", "model:impatient-master", "--cases", "600"];
                Equal(
                    scratch
                        .Run(
                            "parallel",
                            [
                                "--will-cite",
                                "-q",
                                "dotnet",
                                CommandTests.Program,
                                .. test,
                                "--jobs",
                                "1",
                                "--shard",
                                "{}/3",
                                "--json",
                                "shards/{}.json",
                                ":::",
                                "1",
                                "2",
                                "3",
                            ]
                        )
                        .Code,
                    3
                );
                Equal(
                    Searched.By(scratch, ["merge", .. Directory.GetFiles(scratch["shards"])]).Timeless,
                    Searched.By(scratch, test).Timeless
                );
            }),
            .. Strangers.Select(stranger => Case($"merge refuses {stranger.Arguments}", () =>
                {
                    using var scratch = new Scratch();
                    Refused(
                        stranger.Says,
                        First(scratch),
                        scratch.Write(
                            "b.json",
                            Searched.By(scratch, ["test", .. stranger.Arguments.Split(' ')]).Json.ToString()
                        )
                    );
                })),
            Case("merge refuses shards of a source that has changed", () =>
            {
                using var scratch = new Scratch();
                var target = scratch.Write("t.toml", "[c]\nsources = ['m.c']");
                Refused(
                    "too, but the files differ",
                    [
                        .. ((int[])[1, 2]).Select(index =>
                        {
                            scratch.Write(
                                "m.c",
                                $"/* {index} */\n"
                                    + File.ReadAllText(Scratch.InRepository("tests/Fixtures/sharing_master.c"))
                            );
                            return scratch.Write(
                                $"{index}.json",
                                Searched
                                    .By(scratch, "test", target, "--cases", "4", "--shard", $"{index}/2")
                                    .Json.ToString()
                            );
                        }),
                    ]
                );
            }),
            Case("merge names a missing shard, and a file that is cut short or damaged", () =>
            {
                using var scratch = new Scratch();
                var text = File.ReadAllText(First(scratch));
                Refused("Of 2 shards, this one is missing: 2.", First(scratch));
                Refused(
                    "cut.json:5: this is not a whole JSON report",
                    scratch.Write("cut.json", string.Join('\n', text.Split('\n')[..5]))
                );
                Refused("not a report of i2c-conform", scratch.Write("list.json", "[1]"));
                foreach (
                    var (field, value) in new (string, JsonNode)[]
                    {
                        ("state", "AAAA"),
                        ("state", "?"),
                        ("state", 1),
                        ("check", 0),
                        ("check", "x"),
                    }
                )
                {
                    var report = JsonNode.Parse(text)!;
                    report["shard"]![field] = value;
                    Refused("has been changed or damaged", scratch.Write("bad.json", report.ToString()));
                }
            }),
        ];

    static string First(Scratch scratch) =>
        scratch.Write(
            "a.json",
            Searched.By(scratch, "test", "model:short-low-master", "--cases", "9", "--shard", "1/2").Json.ToString()
        );

    static void Refused(string says, params string[] reports)
    {
        var ran = Scratch.Command(["merge", .. reports]);
        Equal((ran.Code, ran.Output), (2, ""));
        Contains(ran.Errors, says);
    }
}
