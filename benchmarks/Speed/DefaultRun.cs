using BenchmarkDotNet.Attributes;

namespace I2cConformance.Benchmarks;

/// <summary>Times <c>i2c-conform test</c> with no options, from start to exit.</summary>
public class DefaultRun
{
    readonly string[] output = ["--out", Processes.OutputFolder];

    [Benchmark(Baseline = true)]
    public void BuiltIn() => Test("model:reference-master", expectedCode: 0);

    [Benchmark]
    public void CSharp() => Test("examples/csharp-master/target.toml", expectedCode: 0);

    [Benchmark]
    public void C() => Test("examples/c-master/standard.toml", expectedCode: 0);

    [Benchmark]
    public void LinuxDriver() => Test("examples/linux-i2c-algo-bit/standard.toml", expectedCode: 1);

    void Test(string target, int expectedCode) => Processes.Conform(expectedCode, ["test", target, .. output]);
}
