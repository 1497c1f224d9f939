using BenchmarkDotNet.Attributes;

namespace I2cConformance.Benchmarks;

/// <summary><c>i2c-conform check</c> beside sigrok-cli's I²C decoder, on sessions under <c>I2C_CORPUS</c>.</summary>
public class LargeCaptures
{
    static readonly Dictionary<string, (string File, string Lines)> Sessions = new()
    {
        ["ssd1306"] = ("ssd1306-i2c.sr", "scl=SCL:sda=SDA"),
        ["8564je"] = ("8564je_timer_4096hz_4_tie_tf_int_pin_works.sr", "scl=SCL:sda=SDA"),
        ["mlx90614"] = ("melexis_mlx90614_3600s_24deg.sr", "scl=5:sda=7"),
    };

    public static IEnumerable<string> Names => Sessions.Keys;

    [ParamsSource(nameof(Names))]
    public string Capture { get; set; } = "";

    string File =>
        Path.Combine(
            Environment.GetEnvironmentVariable("I2C_CORPUS")
                ?? throw new InvalidOperationException("Set I2C_CORPUS to the folder that holds captures/sigrok."),
            "captures/sigrok",
            Sessions[Capture].File
        );

    [Benchmark(Baseline = true)]
    public void Check() => Processes.Conform(0, "check", File, "--out", "artifacts/benchmarks/out");

    [Benchmark]
    public void Unzip() => Processes.Run(0, "unzip", "-tq", File);

    [Benchmark]
    public void Sigrok() => Processes.Run(0, "sigrok-cli", "-i", File, "-P", "i2c:" + Sessions[Capture].Lines);
}
