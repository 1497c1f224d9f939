using System.Globalization;
using System.Text.Json.Nodes;

namespace I2cConformance.Benchmarks;

/// <summary>The clock rate of the example Verilog master under <c>test</c>, beside a bare Verilator loop. Cycles that the suite skips do not count.</summary>
internal static class HdlRate
{
    const string Folder = "artifacts/benchmarks/hdl";
    const int Rounds = 3;

    public static void Print()
    {
        var example = Path.GetFullPath("examples/verilog-master");
        Directory.CreateDirectory(Folder);
        Console.WriteLine("| Design's clock | Suite | Bare loop | Share |\n|---|---|---|---|");
        foreach (var megahertz in (int[])[10, 50])
        {
            var target = $"{Folder}/target.toml";
            File.WriteAllText(target, File.ReadAllText($"{example}/target.toml").Replace("10_000_000", $"{megahertz}_000_000", StringComparison.Ordinal).Replace("[\"", $"[\"{example}/", StringComparison.Ordinal));
            Processes.Run(0, "verilator", "--cc", "--exe", "--build", "-O3", "-Wno-fatal", "-MAKEFLAGS", "OPT_FAST=-O2", "--Mdir", $"{Folder}/{megahertz}", $"-GCLK_HZ={megahertz}000000",
                $"{example}/i2c_master.v", Path.GetFullPath("benchmarks/Speed/bare_loop.cpp"));

            // The two take turns, so that a busy machine slows both.
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (Suite: Suite(target), Bare: double.Parse(Processes.Run(0, $"{Folder}/{megahertz}/Vi2c_master"), CultureInfo.InvariantCulture))).ToList();
            var (suite, bare) = (rounds.Average(round => round.Suite), rounds.Average(round => round.Bare));
            Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"| {megahertz} MHz | {suite / 1e6:0.0} million | {bare / 1e6:0.0} million | {suite / bare * 100:0} % |"));
        }
    }

    static double Suite(string target)
    {
        var report = JsonNode.Parse(Processes.Conform(0, "test", target, "--cases", "5000", "--jobs", "1", "--json", "-"))!;
        return (double)report["design_cycles"]! / (double)report["seconds"]!;
    }
}
