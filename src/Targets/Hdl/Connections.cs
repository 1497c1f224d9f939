namespace I2cConformance.Targets;

/// <summary>How a design drives a line, as two Verilog expressions. If neither is true it has let go.</summary>
internal sealed record LineDrive(string IsLow, string IsHigh);

/// <summary>Checks a target file's wiring against a design's ports, and works out what each bit is joined to.</summary>
internal sealed class Connections
{
    const string False = "1'b0";

    /// <summary>The value of a tie is a long that is not negative.</summary>
    const int MostBitsInTie = 63;

    readonly Design design;
    readonly Dictionary<PortBit, string> sources = [];
    readonly List<string> linesWithPads = [];

    /// <exception cref="InputException">The wiring does not fit the design's ports.</exception>
    public Connections(Design design, HdlWiring wiring)
    {
        this.design = design;
        if (wiring.Clock is { } clock)
            FeedInput(clock.Port, "clock");
        if (wiring.Reset is { } reset)
            FeedInput(reset, "resetting");
        Scl = JoinLine("scl", wiring.Scl);
        Sda = JoinLine("sda", wiring.Sda);
        foreach (var (signal, value) in wiring.Ties)
            Tie(signal, value);
    }

    public LineDrive Scl { get; }

    public LineDrive Sda { get; }

    /// <summary>Those of "scl" and "sda" that meet a three-state port, and so need a pad with a pull-up.</summary>
    public IReadOnlyList<string> LinesWithPads => linesWithPads;

    /// <summary>The ports that glue can reach: inputs with a bit left to set, and outputs that meet no pad.</summary>
    public IEnumerable<HdlPort> GluePorts =>
        design.Ports.Where(port =>
            port.Direction switch
            {
                PortDirection.In => !port.Bits().All(IsJoined),
                PortDirection.Out => !HasJoinedBits(port),
                _ => false,
            }
        );

    /// <summary>The wrapper's name for a port. It is a number, so that it cannot clash with any other name.</summary>
    public string WireOf(HdlPort port) => $"p{design.Ports.ToList().IndexOf(port)}";

    /// <summary>The Verilog expression that the wiring joins a bit to, or null if it names none.</summary>
    public string? SourceOf(PortBit bit) => sources.GetValueOrDefault(bit);

    public bool IsJoined(PortBit bit) => sources.ContainsKey(bit);

    public bool HasJoinedBits(HdlPort port) => port.Bits().Any(IsJoined);

    static string Inversion(HdlSignal signal) => signal.IsInverted ? "!" : "";

    static InputException WrongDirection(HdlSignal signal, HdlPort port, string needed)
    {
        var actual = port.Direction switch
        {
            PortDirection.In => "an input.",
            PortDirection.Out => "an output.",
            _ => $"an inout. Write inout = \"{port.Name}\".",
        };
        return signal.Entry.Error($"'{signal.Entry.Key}' needs {needed}, and '{port.Name}' is {actual}");
    }

    LineDrive JoinLine(string line, HdlPin pin)
    {
        if (pin.In is { } input)
            FeedInput(input, $"{line}_line");
        return pin switch
        {
            { Inout: { } port } => JoinDirectly(line, port),
            { PullLow: { } pullLow } => new(IsLow: ValueOf(pullLow), IsHigh: False),
            { PushPull: { } level } => PushPull(level),
            { Out: { } level, Enable: { } enable } => ThreeState(level, enable),
            { Out: { } level } => new(IsLow: $"!{ValueOf(level)}", IsHigh: False),
            _ => new(IsLow: False, IsHigh: False),
        };
    }

    /// <summary>The target file names one port for the line, so the port's own kind decides how it is joined.</summary>
    LineDrive JoinDirectly(string line, HdlSignal signal)
    {
        var port = FindPort(signal);
        if (port.IsInput)
        {
            FeedInput(signal, $"{line}_line");
            return new(IsLow: False, IsHigh: False);
        }

        if (signal.IsInverted)
            throw signal.Entry.Error("a port that is joined straight to the line cannot be inverted.");
        if (port is { Direction: PortDirection.Out, MayFloat: false })
            return PushPull(signal);

        // Wrapper explains why these comparisons show the design's own drive.
        linesWithPads.Add(line);
        Join(signal, FindBit(signal), $"{line}_pad[0]");
        return new(IsLow: $"{line}_pad === 2'bz0", IsHigh: $"{line}_pad === 2'bz1");
    }

    LineDrive PushPull(HdlSignal level) => new(IsLow: $"!{ValueOf(level)}", IsHigh: ValueOf(level));

    LineDrive ThreeState(HdlSignal level, HdlSignal enable) =>
        new(IsLow: $"{ValueOf(enable)} && !{ValueOf(level)}", IsHigh: $"{ValueOf(enable)} && {ValueOf(level)}");

    /// <summary>The Verilog expression for one bit of an output.</summary>
    string ValueOf(HdlSignal output)
    {
        var (port, index) = FindBit(output);
        if (port.Direction != PortDirection.Out)
            throw WrongDirection(output, port, "an output");
        return $"({Inversion(output)}{WireOf(port)}[{index}])";
    }

    void FeedInput(HdlSignal input, string source)
    {
        RequireInput(input);
        Join(input, FindBit(input), Inversion(input) + source);
    }

    void Tie(HdlSignal input, long value)
    {
        RequireInput(input);
        var port = FindPort(input);
        List<PortBit> bits = input.Bit is null ? [.. port.Bits()] : [FindBit(input)];
        if (bits.Count < MostBitsInTie && (value >> bits.Count) != 0)
            throw input.Entry.Error($"{value} does not fit the {Words.Count(bits.Count, "bit")} of '{port.Name}'.");

        foreach (var (position, bit) in bits.Index())
        {
            // A tie of a whole vector leaves alone those of its bits that have another use, such as a reset.
            if (bits.Count > 1 && IsJoined(bit))
                continue;
            var level = position < MostBitsInTie ? (value >> position) & 1 : 0;
            Join(input, bit, $"1'b{level}");
        }
    }

    void Join(HdlSignal signal, PortBit bit, string source)
    {
        if (IsJoined(bit))
            throw signal.Entry.Error($"'{bit.Port.Name}' is already joined to something else.");
        sources.Add(bit, source);
    }

    void RequireInput(HdlSignal signal)
    {
        var port = FindPort(signal);
        if (!port.IsInput)
            throw WrongDirection(signal, port, "an input");
    }

    PortBit FindBit(HdlSignal signal)
    {
        var port = FindPort(signal);
        if (signal.Bit is null && port.Width == 1)
            return new(port, Index: 0);
        if (signal.Bit - port.LowestBit is { } index && index >= 0 && index < port.Width)
            return new(port, index);
        throw signal.Entry.Error($"name one bit of {port}, as in \"{port.Name}[{port.LowestBit}]\".");
    }

    /// <summary>VHDL's names have no case, so one that differs only in case will do if none is exact.</summary>
    HdlPort FindPort(HdlSignal signal)
    {
        HdlPort? Named(StringComparison comparison) =>
            design.Ports.FirstOrDefault(port => port.Name.Equals(signal.Port, comparison));

        return Named(StringComparison.Ordinal) ?? Named(StringComparison.OrdinalIgnoreCase) ?? throw NoSuchPort(signal);
    }

    InputException NoSuchPort(HdlSignal signal)
    {
        var suggestion = Spelling.Suggestion(signal.Port, design.Ports.Select(port => port.Name));
        return signal.Entry.Error(
            $"{design.Top} has no port '{Words.Excerpt(signal.Port)}'.{suggestion} "
                + $"Its ports are {string.Join(", ", design.Ports)}."
        );
    }
}
