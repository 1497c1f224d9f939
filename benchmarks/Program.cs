using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using I2cConformance.Benchmarks;

Processes.Publish();
if (args is ["hdl"])
{
    HdlRate.Print();
    return 0;
}

// Every benchmark times a whole process. The warm-up fills the build cache.
var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithStrategy(RunStrategy.Monitoring).WithWarmupCount(1).WithIterationCount(9);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args is [] ? ["--filter", "*"] : args, DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"));
return summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
