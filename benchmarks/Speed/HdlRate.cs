using System.Globalization;

namespace I2cConformance.Benchmarks;

/// <summary>
/// The clock rate of the example Verilog master under <c>test</c>. Cycles that the suite skips do not count.
/// </summary>
internal static class HdlRate
{
    const string Folder = "artifacts/benchmarks/hdl";
    const string Cycles = "million cycles/s";

    static string Example => Path.GetFullPath("examples/verilog-master");

    public static void Print()
    {
        Directory.CreateDirectory(Folder);
        var slow = UnderTest(megahertz: 10, cases: 10_000);
        Table.Row(slow, BareLoop(megahertz: 10), Cycles);

        var icarus = new Icarus(megahertz: 10);
        Table.Row(slow with { Name = "The same" }, new("Icarus", () => icarus.Run().Cycles), Cycles, turns: 2);
        Table.Row(
            new("C# reference master", () => Measure.Search("model:reference-master", cases: 200_000)),
            new("that Icarus testbench", () => icarus.Run().Clocks),
            "million clocks/s",
            turns: 1
        );

        Table.Row(UnderTest(megahertz: 50, cases: 2_000), BareLoop(megahertz: 50), Cycles);
    }

    /// <summary>Writes a copy of the example's target file, with this clock and with absolute paths.</summary>
    static Contender UnderTest(int megahertz, int cases)
    {
        var target = $"{Folder}/target-{megahertz}.toml";
        var text = File.ReadAllText($"{Example}/target.toml")
            .Replace("10_000_000", $"{megahertz}_000_000", StringComparison.Ordinal)
            .Replace("[\"", $"[\"{Example}/", StringComparison.Ordinal);
        File.WriteAllText(target, text);
        return new($"Verilog master at {megahertz} MHz", () => Measure.Search(target, cases, count: "design_cycles"));
    }

    /// <summary>Builds the design into a program that only turns its clock, and prints the cycles a second.</summary>
    static Contender BareLoop(int megahertz)
    {
        var folder = $"{Folder}/{megahertz}";
        string[] options = ["--cc", "--exe", "--build", "-O3", "-Wno-fatal", "-MAKEFLAGS", "OPT_FAST=-O2"];
        string[] sources = [$"{Example}/i2c_master.v", Path.GetFullPath("benchmarks/Speed/bare_loop.cpp")];
        Processes.Run("verilator", [.. options, "--Mdir", folder, $"-GCLK_HZ={megahertz}000000", .. sources]);

        double Rate() => double.Parse(Processes.Run($"{folder}/Vi2c_master"), CultureInfo.InvariantCulture);
        return new("a bare Verilator loop", () => Rate() / Measure.Million);
    }
}
