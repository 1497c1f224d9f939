namespace I2cConformance.Targets;

/// <summary>Writes the Verilog that gives any design the same few ports: a clock, a reset, the two lines, and its drive of each.</summary>
internal sealed class Wrapper
{
    public const string Top = "conform_top",
        Instance = "dut";

    readonly Design design;
    readonly Dictionary<(HdlPort Port, int Bit), string> feeds = [];
    readonly List<string> pads = [];
    readonly string drives;

    /// <exception cref="InputException">The wiring does not fit the design's ports.</exception>
    public Wrapper(Design design, HdlWiring wiring)
    {
        this.design = design;
        if (wiring.Clock is var (clock, _))
            Feed(clock, "clock");
        if (wiring.Reset is { } reset)
            Feed(reset, "resetting");
        var (scl, sda) = (Join(wiring.Scl, "scl"), Join(wiring.Sda, "sda"));
        drives = $"{{{sda.High}, {scl.High}, {sda.Low}, {scl.Low}}}";
        foreach (var (signal, value) in wiring.Ties)
            Tie(signal, value);
    }

    /// <summary>The ports that glue can reach, each with its name in the wrapper.</summary>
    public IEnumerable<(HdlPort Port, string Name)> Free =>
        design
            .Ports.Select((port, index) => (Port: port, Name: $"p{index}"))
            .Where(entry =>
                entry.Port.Direction != PortDirection.Inout
                && (
                    entry.Port.Direction == PortDirection.In
                        ? !Bits(entry.Port).All(feeds.ContainsKey)
                        : !IsFed(entry.Port)
                )
            );

    // Verilator resolves a three-state net with no trace of who drove it. But it compares a port with z by the drivers
    // inside that module alone, and a constant with a z in it makes it do so for the other bit too.
    public string Text()
    {
        var ports = string.Join(
            ", ",
            Free.Select(entry =>
                    $"{(entry.Port.Direction == PortDirection.In ? "input" : "output")} wire [{entry.Port.Width - 1}:0] {entry.Name}"
                )
                .Prepend("input wire clock, resetting, scl_line, sda_line, output wire [3:0] drives")
        );
        var loose = design
            .Ports.Index()
            .Where(entry => entry.Item.Direction != PortDirection.In && IsFed(entry.Item))
            .SelectMany(entry =>
                Bits(entry.Item)
                    .Where(bit => !feeds.ContainsKey(bit))
                    .Select(bit => $"  wire p{entry.Index}_{bit.Bit};\n")
            );
        var parameters =
            design.Parameters.Count == 0
                ? ""
                : $"#({string.Join(", ", design.Parameters.Select(parameter => $".\\{parameter.Name} ({parameter.Value})"))}) ";
        return $"""
            `timescale 1ps / 1ps
            module {Top}({ports});
            {string.Concat(
                pads.Select(line =>
                    $"  wire [1:0] {line}_pad;\n  pullup({line}_pad);\n  assign {line}_pad = {line}_line ? 2'b0z : 2'b00;\n"
                )
            )}  conform_shell shell(.*);
            endmodule
            module conform_shell({ports}{string.Concat(pads.Select(line => $", inout wire [1:0] {line}_pad"))});
            {string.Concat(loose)}  \{design.Top} {parameters}{Instance}({string.Join(
                ", ",
                design.Ports.Select((port, index) => $".\\{port.Name} ({Connection(port, $"p{index}")})")
            )});
              assign drives = {drives};
            endmodule

            """;
    }

    static IEnumerable<(HdlPort Port, int Bit)> Bits(HdlPort port) =>
        Enumerable.Range(0, port.Width).Reverse().Select(bit => (port, bit));

    bool IsFed(HdlPort port) => Bits(port).Any(feeds.ContainsKey);

    string Connection(HdlPort port, string name) =>
        !IsFed(port)
            ? port.Direction == PortDirection.Inout
                ? ""
                : name
            : port.Width == 1
                ? feeds[(port, 0)]
                : $"{{{string.Join(", ", Bits(port).Select(bit => feeds.GetValueOrDefault(bit) ?? (port.Direction == PortDirection.In ? $"{name}[{bit.Bit}]" : $"{name}_{bit.Bit}")))}}}";

    (string Low, string High) Join(Pin pin, string line)
    {
        if (pin.In is { } input)
            Feed(input, $"{line}_line");
        if (pin.Inout is { } pad && Find(pad).Direction == PortDirection.In)
            Feed(pad, $"{line}_line");
        else if (pin.Inout is { IsInverted: true } inverted)
            throw inverted.Entry.Error("a port that is joined straight to the line cannot be inverted.");
        else if (pin.Inout is { } output && Find(output) is { Direction: PortDirection.Out, MayFloat: false })
            pin = pin with { PushPull = output };
        else if (pin.Inout is { } both)
        {
            pads.Add(line);
            Claim(both, OneBit(both), $"{line}_pad[0]");
            return ($"{line}_pad === 2'bz0", $"{line}_pad === 2'bz1");
        }
        return pin switch
        {
            { PullLow: { } low } => (Read(low), "1'b0"),
            { PushPull: { } level } => ($"!{Read(level)}", Read(level)),
            { Out: { } level, Enable: { } enable } => (
                $"{Read(enable)} && !{Read(level)}",
                $"{Read(enable)} && {Read(level)}"
            ),
            { Out: { } level } => ($"!{Read(level)}", "1'b0"),
            _ => ("1'b0", "1'b0"),
        };
    }

    string Read(Signal signal)
    {
        var (port, bit) = OneBit(signal);
        return port.Direction == PortDirection.Out
            ? $"({(signal.IsInverted ? "!" : "")}p{design.Ports.ToList().IndexOf(port)}[{bit}])"
            : throw WrongWay(signal, port, "an output");
    }

    void Feed(Signal signal, string source) =>
        Claim(
            signal,
            Find(signal) is { Direction: not PortDirection.In } port
                ? throw WrongWay(signal, port, "an input")
                : OneBit(signal),
            (signal.IsInverted ? "!" : "") + source
        );

    void Tie(Signal signal, long value)
    {
        var port = Find(signal) is { Direction: not PortDirection.In } other
            ? throw WrongWay(signal, other, "an input")
            : Find(signal);
        var bits = signal.Bit is null ? Bits(port).Reverse().ToList() : [OneBit(signal)];
        if (bits.Count < 63 && value >> bits.Count != 0)
            throw signal.Entry.Error($"{value} does not fit the {Words.Count(bits.Count, "bit")} of '{port.Name}'.");
        foreach (var (index, bit) in bits.Index().Where(entry => bits.Count == 1 || !feeds.ContainsKey(entry.Item)))
            Claim(signal, bit, index < 63 ? $"1'b{value >> index & 1}" : "1'b0");
    }

    void Claim(Signal signal, (HdlPort Port, int Bit) bit, string source)
    {
        if (!feeds.TryAdd(bit, source))
            throw signal.Entry.Error($"'{bit.Port.Name}' is already joined to something else.");
    }

    static InputException WrongWay(Signal signal, HdlPort port, string needed) =>
        signal.Entry.Error(
            $"'{signal.Entry.Key}' needs {needed}, and '{port.Name}' is an {port.Direction switch { PortDirection.In => "input", PortDirection.Out => "output", _ => $"inout. Write inout = \"{port.Name}\"" }}."
        );

    (HdlPort Port, int Bit) OneBit(Signal signal)
    {
        var port = Find(signal);
        return (signal.Bit - port.LowestBit ?? (port.Width == 1 ? 0 : -1)) is >= 0 and var bit && bit < port.Width
            ? (port, bit)
            : throw signal.Entry.Error($"name one bit of {port}, as in \"{port.Name}[{port.LowestBit}]\".");
    }

    HdlPort Find(Signal signal) =>
        design.Ports.FirstOrDefault(port => port.Name == signal.Port)
        ?? design.Ports.FirstOrDefault(port => port.Name.Equals(signal.Port, StringComparison.OrdinalIgnoreCase))
        ?? throw signal.Entry.Error(
            $"{design.Top} has no port '{Words.Excerpt(signal.Port)}'.{Spelling.Suggestion(signal.Port, design.Ports.Select(port => port.Name))} Its ports are {string.Join(", ", design.Ports)}."
        );
}
