using System.Globalization;

namespace I2cConformance.Benchmarks;

/// <summary>The clock rate of the example Verilog master under <c>test</c>. Cycles that the suite skips do not count.</summary>
internal static class HdlRate
{
    const string Folder = "artifacts/benchmarks/hdl",
        Cycles = "million cycles/s";

    public static void Print()
    {
        var example = Path.GetFullPath("examples/verilog-master");
        Directory.CreateDirectory(Folder);
        foreach (var megahertz in (int[])[10, 50])
        {
            var (target, icarus) = ($"{Folder}/target.toml", new Icarus(megahertz));
            File.WriteAllText(
                target,
                File.ReadAllText($"{example}/target.toml")
                    .Replace("10_000_000", $"{megahertz}_000_000", StringComparison.Ordinal)
                    .Replace("[\"", $"[\"{example}/", StringComparison.Ordinal)
            );
            Processes.Run(
                0,
                "verilator",
                "--cc",
                "--exe",
                "--build",
                "-O3",
                "-Wno-fatal",
                "-MAKEFLAGS",
                "OPT_FAST=-O2",
                "--Mdir",
                $"{Folder}/{megahertz}",
                $"-GCLK_HZ={megahertz}000000",
                $"{example}/i2c_master.v",
                Path.GetFullPath("benchmarks/Speed/bare_loop.cpp")
            );
            double Suite() => Table.Searched(target, megahertz == 10 ? 10_000 : 2_000, "design_cycles");
            Table.Row(
                $"Verilog master at {megahertz} MHz",
                Suite,
                "a bare Verilator loop",
                () =>
                    double.Parse(Processes.Run(0, $"{Folder}/{megahertz}/Vi2c_master"), CultureInfo.InvariantCulture)
                    / 1e6,
                Cycles
            );
            if (megahertz > 10)
                continue;
            Table.Row("The same", Suite, "Icarus", () => icarus.Rate().Cycles, Cycles, turns: 2);
            Table.Row(
                "C# reference master",
                () => Table.Searched("model:reference-master", 200_000),
                "that Icarus testbench",
                () => icarus.Rate().Clocks,
                "million clocks/s",
                turns: 1
            );
        }
    }
}
