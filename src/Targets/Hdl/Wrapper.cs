namespace I2cConformance.Targets;

/// <summary>
/// Writes the Verilog that gives every design the ports that the bench expects: a clock, a reset, the levels of the two
/// lines, and the design's drive of each. The ports that are left for glue follow those.
/// </summary>
/// <remarks>
/// Verilator resolves a three-state net and keeps no trace of who drove it, which the suite must know. But within a
/// module it compares a port with z by that module's own drivers alone, and a constant with a z in it makes it do so
/// for all the port's bits. So the design sits in an inner shell, which compares a two-bit pad with 2'bz0 and 2'bz1.
/// The rest of the bus drives the pad from the outer module.
/// </remarks>
internal sealed class Wrapper(Design design, Connections connections)
{
    public const string TopModule = "conform_top";

    const string BenchPorts = "input wire clock, resetting, scl_line, sda_line, output wire [3:0] drives";

    public string Text()
    {
        string[] ports = [BenchPorts, .. connections.GluePorts.Select(Declaration)];
        string[] lines = ["`timescale 1ps / 1ps", .. OuterModule(ports), .. ShellModule(ports)];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    static string Commas(IEnumerable<string> items) => string.Join(", ", items);

    static string[] Pad(string line) =>
        [$"  wire [1:0] {line}_pad;", $"  pullup({line}_pad);", $"  assign {line}_pad = {line}_line ? 2'b0z : 2'b00;"];

    /// <summary>Sets a port or a parameter. Its name is escaped, so that it may be a keyword.</summary>
    static string Binding(string name, string value) => $".\\{name} ({value})";

    string[] OuterModule(string[] ports) =>
        [
            $"module {TopModule}({Commas(ports)});",
            .. connections.LinesWithPads.SelectMany(Pad),
            "  conform_shell shell(.*);",
            "endmodule",
        ];

    string[] ShellModule(string[] ports)
    {
        var pads = connections.LinesWithPads.Select(line => $"inout wire [1:0] {line}_pad");
        string[] drives =
        [
            connections.Sda.IsHigh,
            connections.Scl.IsHigh,
            connections.Sda.IsLow,
            connections.Scl.IsLow,
        ];
        return
        [
            $"module conform_shell({Commas([.. ports, .. pads])});",
            .. SpareBits().Select(bit => $"  wire {SpareWire(bit)};"),
            $"  {Instance()};",
            $"  assign drives = {{{Commas(drives)}}};",
            "endmodule",
        ];
    }

    string Declaration(HdlPort port) =>
        $"{(port.IsInput ? "input" : "output")} wire [{port.Width - 1}:0] {connections.WireOf(port)}";

    /// <summary>The instance is named dut, which is where a waveform has the design's own signals.</summary>
    string Instance()
    {
        var parameters = design.Parameters.Select(parameter => Binding(parameter.Name, parameter.Value));
        var settings = design.Parameters.Count == 0 ? "" : $"#({Commas(parameters)}) ";
        var ports = design.Ports.Select(port => Binding(port.Name, Connection(port)));
        return $"\\{design.Top} {settings}dut({Commas(ports)})";
    }

    string Connection(HdlPort port)
    {
        if (!connections.HasJoinedBits(port))
            return port.Direction == PortDirection.Inout ? "" : connections.WireOf(port);

        var bits = port.Bits().Reverse().Select(Connection).ToList();
        return bits is [var only] ? only : $"{{{Commas(bits)}}}";
    }

    string Connection(PortBit bit)
    {
        if (connections.SourceOf(bit) is { } source)
            return source;
        return bit.Port.IsInput ? $"{connections.WireOf(bit.Port)}[{bit.Index}]" : SpareWire(bit);
    }

    /// <summary>When one bit of a vector meets a pad, each of the others needs a wire that goes nowhere.</summary>
    IEnumerable<PortBit> SpareBits() =>
        design
            .Ports.Where(port => !port.IsInput && connections.HasJoinedBits(port))
            .SelectMany(port => port.Bits().Reverse())
            .Where(bit => !connections.IsJoined(bit));

    string SpareWire(PortBit bit) => $"{connections.WireOf(bit.Port)}_{bit.Index}";
}
