using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace I2cConformance.Benchmarks;

/// <summary>Runs the benchmark that the arguments name. Every path is from the repository's root.</summary>
internal static class Program
{
    const string Usage =
        "Name one of: rates [search|hdl|vcd], runs, soak, mutants [FILE], spec [again|COUNT], "
        + "shrink SEEDS [MODEL], sweep SEEDS [MODEL], fscheck SEEDS.";

    static readonly Dictionary<string, Action> Rates = new()
    {
        ["search"] = SearchRate.Print,
        ["hdl"] = HdlRate.Print,
        ["vcd"] = VcdRate.Print,
    };

    static int Main(string[] arguments)
    {
        switch (arguments)
        {
            case ["mutants", .. var only]:
                return TargetMutants.Print(string.Concat(only)) ? 0 : 1;
            case ["spec"] or ["spec", "again"]:
                SpecMutants.Print(again: arguments.Length > 1);
                return 0;
            case ["spec", var count]:
                SpecMutants.Print(again: false, most: int.Parse(count, provider: null));
                return 0;
            case ["shrink" or "sweep", var seeds, .. var only]:
                SeededShrinks.Print(
                    int.Parse(seeds, provider: null),
                    sweep: arguments[0] == "sweep",
                    string.Concat(only)
                );
                return 0;
            case ["fscheck", var seeds]:
                DefaultShrinks.Print(int.Parse(seeds, provider: null));
                return 0;
            case ["soak"]:
                Processes.Publish();
                Soak.Print(minutes: 10);
                return 0;
            case ["rates", .. var names] when names.All(Rates.ContainsKey):
                PrintRates(names is [] ? Rates.Keys : names);
                return 0;
            case ["runs", .. var options]:
                return TimeWholeRuns(options is [] ? ["--filter", "*"] : options);
            default:
                Console.Error.WriteLine(Usage);
                return 2;
        }
    }

    static void PrintRates(IEnumerable<string> names)
    {
        Processes.Publish();
        Console.WriteLine(Table.Heading);
        foreach (var name in names)
            Rates[name]();
    }

    /// <summary>Hands the options to BenchmarkDotNet, and gives the exit code.</summary>
    static int TimeWholeRuns(string[] options)
    {
        Processes.Publish();
        // Every benchmark times a whole process. The warm-up fills the build cache.
        var job = Job
            .Default.WithToolchain(InProcessNoEmitToolchain.Instance)
            .WithStrategy(RunStrategy.Monitoring)
            .WithWarmupCount(1)
            .WithIterationCount(5);
        var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks");
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(DefaultRun).Assembly).Run(options, config);
        return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
    }
}
