using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

/// <summary>Jobs and shards, which must change nothing but the time.</summary>
internal static class ScaleTests
{
    static readonly string[] FaultyTargets =
    [
        "model:free-running-divider-master",
        "model:no-timeout-master",
        "model:sharp-edge-master",
        "model:full-buffer-slave",
        Scratch.InRepository("examples/arduino/faulty.toml"),
    ];

    /// <summary>Runs that cannot be merged with <see cref="FirstShard"/>, and what the refusal says.</summary>
    static readonly (string Arguments, string Says)[] Mismatches =
    [
        ("model:short-low-master --cases 9 --shard 1/2", "this is shard 1/2, and so is"),
        ("model:short-low-master --cases 9 --shard 2/3", "It is one of 3 shards, not of 2."),
        ("model:short-low-master --cases 9 --shard 2/2 --seed 5", "Its seed is 5, not 1."),
        ("model:short-low-master --cases 9 --shard 2/2 --mode fast", "Its mode is fast, not standard."),
        ("model:short-low-master --cases 8 --shard 2/2", "another number of cases"),
        ("model:reference-master --cases 9 --shard 2/2", "Its target is model:reference-master, not"),
        ("model:short-low-master --cases 9", "this is not the report of a shard"),
    ];

    public static IEnumerable<Test> All()
    {
        foreach (var target in FaultyTargets)
        {
            var name = Path.GetFileName(target);
            yield return Case($"one job, four jobs and three shards give one report for {name}", () =>
                JobsAndShardsAgree(target)
            );
        }
        yield return Case("so do random cases alone, through the library", RandomCasesAgree);
        yield return Case("a fault that needs earlier cases is retraced with any number of jobs", HistoryIsRetraced);
        yield return Case("GNU parallel runs the shards", GnuParallelRunsShards);
        foreach (var (arguments, says) in Mismatches)
            yield return Case($"merge refuses {arguments}", () => MismatchIsRefused(arguments, says));
        yield return Case("merge refuses shards of a source that has changed", ChangedSourceIsRefused);
        yield return Case("merge names a missing shard, and a file that is cut short or damaged", BadFilesAreNamed);
    }

    static void JobsAndShardsAgree(string target)
    {
        using var scratch = new Scratch();
        string[] test = ["test", target, "--cases", "1000", "--seed", "3"];
        var oneJob = SearchOutput.By(scratch, [.. test, "--jobs", "1"]);
        Holds(oneJob.Findings.Any());
        Equal(SearchOutput.By(scratch, [.. test, "--jobs", "4"]).JsonWithoutSeconds, oneJob.JsonWithoutSeconds);

        int[] outOfOrder = [3, 1, 2];
        var shards = outOfOrder.Select(index =>
            SaveReport(scratch, $"{index}.json", [.. test, "--shard", $"{index}/3"])
        );
        var merged = SearchOutput.By(scratch, ["merge", .. shards]);
        Equal(merged.Code, oneJob.Code);
        Equal(merged.JsonWithoutSeconds, oneJob.JsonWithoutSeconds);
    }

    static void RandomCasesAgree()
    {
        var target = Masters.BuiltIn("early-ack-master");
        var options = new TestOptions { Sweep = false, Cases = 600 };
        var shards = Enumerable
            .Range(1, 4)
            .Select(index => Conformance.Test(target, options with { Shard = new(index, 4), Jobs = index }));
        Equal(Timeless(Conformance.Merge(shards)), Timeless(Conformance.Test(target, options)));

        static string Timeless(Report report) => TextReport.Render(report with { Elapsed = TimeSpan.Zero });
    }

    static void HistoryIsRetraced()
    {
        // This master wrongly reports a NACK on the sixth transfer of its process.
        const string FaultyAnswer =
            "answer(request).replace('ok', 'nack' if 'transfer' in request and next(seen) == 6 else 'ok'), flush";
        const string TargetText = "[process]\ncommand = ['python3', 'master.py']\n[supports]\nstretching = false";
        var sound = File.ReadAllText(Scratch.InRepository("examples/python-master/master.py"));
        var faulty = sound.Replace("answer(request), flush", FaultyAnswer, StringComparison.Ordinal);

        using var scratch = new Scratch();
        scratch.Write("master.py", "import itertools\nseen = itertools.count(1)\n" + faulty);
        var target = TargetLoader.Load(scratch.Write("t.toml", TargetText));
        var options = new TestOptions
        {
            Cases = 200,
            Sweep = false,
            Jobs = 3,
            Generator = _ => FsCheck.Fluent.Gen.Constant(ParseScenario("transfer; write 08")),
        };
        var finding = Conformance.Test(target, options).Findings.Single();
        Equal(finding.Counterexamples[0].Scenario.TransferCount, 6);
    }

    static void GnuParallelRunsShards()
    {
        using var scratch = new Scratch();
        string[] test = ["test", "model:impatient-master", "--cases", "600"];
        string[] shard = [.. test, "--jobs", "1", "--shard", "{}/3", "--json", "shards/{}.json"];
        string[] arguments = ["--will-cite", "-q", "dotnet", CommandTests.CommandPath, .. shard, ":::", "1", "2", "3"];

        // Its exit code is the number of commands that failed, and each shard finds the fault.
        Equal(scratch.Run("parallel", arguments).Code, 3);
        var merged = SearchOutput.By(scratch, ["merge", .. Directory.GetFiles(scratch["shards"])]);
        Equal(merged.JsonWithoutSeconds, SearchOutput.By(scratch, test).JsonWithoutSeconds);
    }

    static void MismatchIsRefused(string arguments, string says)
    {
        using var scratch = new Scratch();
        var other = SaveReport(scratch, "b.json", ["test", .. arguments.Split(' ')]);
        MergeRefuses(says, FirstShard(scratch), other);
    }

    static void ChangedSourceIsRefused()
    {
        using var scratch = new Scratch();
        var target = scratch.Write("t.toml", "[c]\nsources = ['m.c']");
        var source = File.ReadAllText(Scratch.InRepository("tests/Fixtures/sharing_master.c"));
        List<string> shards = [];
        for (var index = 1; index <= 2; index++)
        {
            scratch.Write("m.c", $"/* {index} */\n{source}");
            shards.Add(SaveReport(scratch, $"{index}.json", ["test", target, "--cases", "4", "--shard", $"{index}/2"]));
        }
        MergeRefuses("too, but the files differ", [.. shards]);
    }

    static void BadFilesAreNamed()
    {
        using var scratch = new Scratch();
        var shard = FirstShard(scratch);
        var text = File.ReadAllText(shard);
        var firstLines = string.Join('\n', text.Split('\n')[..5]);
        MergeRefuses("Of 2 shards, this one is missing: 2.", shard);
        MergeRefuses("cut.json:5: this is not a whole JSON report", scratch.Write("cut.json", firstLines));
        MergeRefuses("not a report of i2c-conform", scratch.Write("list.json", "[1]"));

        DamageIsNamed("state", "AAAA");
        DamageIsNamed("state", "?");
        DamageIsNamed("state", 1);
        DamageIsNamed("check", 0);
        DamageIsNamed("check", "x");

        void DamageIsNamed(string field, JsonNode value)
        {
            var report = JsonNode.Parse(text)!;
            report["shard"]![field] = value;
            MergeRefuses("has been changed or damaged", scratch.Write("bad.json", report.ToString()));
        }
    }

    static string FirstShard(Scratch scratch) =>
        SaveReport(scratch, "a.json", ["test", "model:short-low-master", "--cases", "9", "--shard", "1/2"]);

    /// <summary>Runs the command, saves its JSON report under a name, and gives the path.</summary>
    static string SaveReport(Scratch scratch, string name, string[] arguments) =>
        scratch.Write(name, SearchOutput.By(scratch, arguments).Json.ToString());

    static void MergeRefuses(string says, params string[] reports)
    {
        var ran = Scratch.Command(["merge", .. reports]);
        Equal(ran.Code, 2);
        Equal(ran.Output, "");
        Contains(ran.Errors, says);
    }
}
