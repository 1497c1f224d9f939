using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using I2cConformance.Benchmarks;

switch (args)
{
    case ["mutants", .. var only]:
        return TargetMutants.Print(string.Concat(only)) ? 0 : 1;
    case ["spec", var skipped, var count, .. var stages]:
        SpecMutants.Print(int.Parse(skipped, null), int.Parse(count, null), stages is [var some] ? int.Parse(some, null) : 3);
        return 0;
    case ["shrink" or "sweep", var seeds, .. var only]:
        SeededShrinks.Print(int.Parse(seeds, null), sweep: args[0] == "sweep", string.Concat(only));
        return 0;
    case ["fscheck", var seeds]:
        DefaultShrinks.Print(int.Parse(seeds, null));
        return 0;
}

Processes.Publish();
if (args switch { ["hdl"] => HdlRate.Print, ["rate"] => SearchRate.Print, ["soak"] => () => Soak.Print(minutes: 10), _ => (Action?)null } is { } print)
{
    print();
    return 0;
}

// Every benchmark times a whole process. The warm-up fills the build cache.
var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithStrategy(RunStrategy.Monitoring).WithWarmupCount(1).WithIterationCount(9);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(DefaultRun).Assembly).Run(args is [] ? ["--filter", "*"] : args, DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"));
return summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
