using BenchmarkDotNet.Attributes;

namespace I2cConformance.Benchmarks;

/// <summary><c>i2c-conform check</c> beside sigrok-cli's I²C decoder, on sessions under <c>I2C_CORPUS</c>.</summary>
public class LargeCaptures
{
    /// <summary>A session's file, and its two lines as sigrok-cli must be told them.</summary>
    sealed record Session(string FileName, string Lines);

    static readonly Dictionary<string, Session> Sessions = new()
    {
        ["ssd1306"] = new("ssd1306-i2c.sr", "scl=SCL:sda=SDA"),
        ["8564je"] = new("8564je_timer_4096hz_4_tie_tf_int_pin_works.sr", "scl=SCL:sda=SDA"),
        ["mlx90614"] = new("melexis_mlx90614_3600s_24deg.sr", "scl=5:sda=7"),
    };

    public static IEnumerable<string> Names => Sessions.Keys;

    [ParamsSource(nameof(Names))]
    public string Capture { get; set; } = "";

    static string Corpus =>
        Environment.GetEnvironmentVariable("I2C_CORPUS")
        ?? throw new InvalidOperationException("Set I2C_CORPUS to the folder that holds captures/sigrok.");

    string SessionPath => Path.Combine(Corpus, "captures/sigrok", Sessions[Capture].FileName);

    [Benchmark(Baseline = true)]
    public void Check() => Processes.Conform(expectedCode: 0, "check", SessionPath, "--out", Processes.OutputFolder);

    [Benchmark]
    public void Unzip() => Processes.Run("unzip", "-tq", SessionPath);

    [Benchmark]
    public void Sigrok() => Processes.Run("sigrok-cli", "-i", SessionPath, "-P", "i2c:" + Sessions[Capture].Lines);
}
