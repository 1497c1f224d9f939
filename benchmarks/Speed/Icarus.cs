using System.Globalization;

namespace I2cConformance.Benchmarks;

/// <summary>The example Verilog master in a plain testbench, compiled by Icarus.</summary>
internal sealed class Icarus
{
    const string Folder = "artifacts/benchmarks/icarus";

    readonly string program;

    public Icarus(int megahertz, bool withSlave = false)
    {
        program = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{megahertz}-{withSlave}");
        Processes.Run(
            0,
            "iverilog",
            [
                "-o",
                program,
                $"-Ptestbench.CLK_HZ={megahertz}000000",
                $"-Ptestbench.TRANSFERS={1_000 / megahertz}",
                .. withSlave ? ["-DWITH_SLAVE"] : Array.Empty<string>(),
                "benchmarks/Speed/testbench.v",
                "examples/verilog-master/i2c_master.v",
                "examples/verilog-slave/i2c_slave.v",
            ]
        );
    }

    /// <summary>Millions a second: of the design's cycles, and of SCL clocks.</summary>
    public (double Cycles, double Clocks) Rate()
    {
        string[] counts = [];
        var seconds = Table.Seconds(() => counts = Processes.Run(0, "vvp", program).Split(' '));
        return (
            double.Parse(counts[0], CultureInfo.InvariantCulture) / seconds / 1e6,
            double.Parse(counts[1], CultureInfo.InvariantCulture) / seconds / 1e6
        );
    }

    /// <summary>The text of a VCD.</summary>
    /// <param name="signals"><c>all</c> or <c>lines</c>.</param>
    public string Dump(string signals)
    {
        Processes.Run(0, "env", "-C", Folder, "vvp", program, $"+{signals}");
        return File.ReadAllText($"{Folder}/dump.vcd");
    }
}
