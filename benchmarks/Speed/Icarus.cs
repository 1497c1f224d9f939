using System.Globalization;

namespace I2cConformance.Benchmarks;

/// <summary>The example Verilog master in a plain testbench, compiled by Icarus.</summary>
internal sealed class Icarus
{
    const string Folder = "artifacts/benchmarks/icarus";

    static readonly string[] Sources =
    [
        "benchmarks/Speed/testbench.v",
        "examples/verilog-master/i2c_master.v",
        "examples/verilog-slave/i2c_slave.v",
    ];

    readonly string program;

    /// <summary>Millions a second: of the design's cycles, and of SCL clocks.</summary>
    public sealed record Rates(double Cycles, double Clocks);

    public Icarus(int megahertz, bool withSlave = false)
    {
        program = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{megahertz}-{withSlave}");
        string[] parameters = [$"-Ptestbench.CLK_HZ={megahertz}000000", $"-Ptestbench.TRANSFERS={1_000 / megahertz}"];
        string[] defines = withSlave ? ["-DWITH_SLAVE"] : [];
        Processes.Run("iverilog", ["-o", program, .. parameters, .. defines, .. Sources]);
    }

    /// <summary>Times the testbench, which ends by printing its cycles and its clocks.</summary>
    public Rates Run()
    {
        var output = "";
        var seconds = Measure.Seconds(() => output = Processes.Run("vvp", program));
        double Rate(string count) => double.Parse(count, CultureInfo.InvariantCulture) / seconds / Measure.Million;

        var counts = output.Split(' ');
        return new(Cycles: Rate(counts[0]), Clocks: Rate(counts[1]));
    }

    /// <summary>Runs the testbench, and gives the text of its VCD.</summary>
    /// <param name="signals"><c>all</c> or <c>lines</c>.</param>
    public string Dump(string signals)
    {
        Processes.Run("env", "-C", Folder, "vvp", program, $"+{signals}");
        return File.ReadAllText($"{Folder}/dump.vcd");
    }
}
