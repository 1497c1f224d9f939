using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using I2cConformance.Benchmarks;

Dictionary<string, Action> rates = new()
{
    ["search"] = SearchRate.Print,
    ["hdl"] = HdlRate.Print,
    ["vcd"] = VcdRate.Print,
};
switch (args)
{
    case ["mutants", .. var only]:
        return TargetMutants.Print(string.Concat(only)) ? 0 : 1;
    case ["spec"] or ["spec", "again"]:
        SpecMutants.Print(again: args.Length > 1);
        return 0;
    case ["shrink" or "sweep", var seeds, .. var only]:
        SeededShrinks.Print(int.Parse(seeds, null), sweep: args[0] == "sweep", string.Concat(only));
        return 0;
    case ["fscheck", var seeds]:
        DefaultShrinks.Print(int.Parse(seeds, null));
        return 0;
    case ["soak"]:
        Processes.Publish();
        Soak.Print(minutes: 10);
        return 0;
    case ["rates", .. var named] when named.All(rates.ContainsKey):
        Processes.Publish();
        Console.WriteLine(Table.Heading);
        foreach (var name in named is [] ? [.. rates.Keys] : named)
            rates[name]();
        return 0;
    case ["runs", .. var options]:
        Processes.Publish();
        // Every benchmark times a whole process. The warm-up fills the build cache.
        var job = Job
            .Default.WithToolchain(InProcessNoEmitToolchain.Instance)
            .WithStrategy(RunStrategy.Monitoring)
            .WithWarmupCount(1)
            .WithIterationCount(5);
        var summaries = BenchmarkSwitcher
            .FromAssembly(typeof(DefaultRun).Assembly)
            .Run(
                options is [] ? ["--filter", "*"] : options,
                DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks")
            );
        return summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
    default:
        Console.Error.WriteLine(
            "Name one of: rates [search|hdl|vcd], runs, soak, mutants [FILE], spec [again], shrink SEEDS [MODEL], sweep SEEDS [MODEL], fscheck SEEDS."
        );
        return 2;
}
