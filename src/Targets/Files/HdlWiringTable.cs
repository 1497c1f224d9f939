using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>Reads the keys of the <c>[hdl]</c> table that say what each port of a design is joined to.</summary>
internal static partial class HdlWiringTable
{
    const string ClockExample = "{ port = \"clk\", hz = 50_000_000 }";
    const string ResetExample = "{ port = \"rst_n\", active = \"low\" }";
    const double PicosecondsPerSecond = 1e12;

    /// <summary>A design runs for this many clocks between its reset and the case, unless the file says.</summary>
    const int DefaultSettlingCycles = 16;

    public static readonly string[] Keys = ["clock", "reset", "scl", "sda", "tie"];

    static readonly string[] ClockKeys = ["port", "hz"];
    static readonly string[] ResetKeys = ["port", "active", "cycles", "wait"];
    static readonly string[] PinKeys = ["in", "pull_low", "out", "enable", "push_pull", "inout"];

    /// <summary>The ways in which a design can drive a line. It may use only one for each line.</summary>
    static readonly string[] DriveKeys = ["pull_low", "out", "push_pull", "inout"];

    public static HdlWiring Read(TomlTable hdl, Role role)
    {
        var clock = hdl.InlineTable("clock", ClockExample, ClockKeys);
        var reset = hdl.InlineTable("reset", ResetExample, ResetKeys);
        if (clock is null && role == Role.Master)
            throw hdl.Header.Error($"a master needs its clock, like clock = {ClockExample}.");

        var wiring = new HdlWiring(ReadPin(hdl, "scl"), ReadPin(hdl, "sda"))
        {
            Clock = clock is null ? null : ReadClock(clock),
            Reset = reset is null ? null : ReadReset(reset),
            Ties = [.. hdl.EntriesOf("tie").Select(ReadTie)],
        };
        return wiring with
        {
            ResetCycles = reset?["cycles"]?.Number(least: 1, most: 1_000_000) ?? wiring.ResetCycles,
            Settling = reset?["wait"]?.Duration(Time.Zero, Time.Seconds(1)) ?? DefaultSettling(wiring),
        };
    }

    static (HdlSignal Port, double Hertz) ReadClock(TomlTable clock)
    {
        var port = ReadSignal(clock.Required("port"));
        var hertz = clock.Required("hz").Hertz(least: 1e3, most: 2e9);
        return (port, hertz);
    }

    static HdlSignal ReadReset(TomlTable reset)
    {
        var port = ReadSignal(reset.Required("port"));
        var isActiveLow = reset.Required("active").Choice(("high", false), ("low", true));
        return port with { IsInverted = isActiveLow };
    }

    /// <summary>A tie holds an input at a constant. Its key is the port.</summary>
    static (HdlSignal Port, long Value) ReadTie(TomlEntry entry)
    {
        var port = ParseSignal(entry.Key, entry);
        var value = entry.Value switch
        {
            BooleanValueSyntax flag => flag.Value ? 1 : 0,
            _ => entry.Long(0, long.MaxValue),
        };
        return (port, value);
    }

    static Time DefaultSettling(HdlWiring wiring) =>
        wiring.Clock is { } clock
            ? new Time((long)(DefaultSettlingCycles * PicosecondsPerSecond / clock.Hertz))
            : Time.Zero;

    /// <summary>A line is given as the name of one bidirectional port, or as a table of ports.</summary>
    static HdlPin ReadPin(TomlTable hdl, string line)
    {
        var example = $"{{ in = \"{line}_i\", pull_low = \"{line}_oe\" }}";
        var entry = hdl[line] ?? throw hdl.Header.Error($"[hdl] needs {line} = \"PORT\", or {line} = {example}.");
        if (entry.IsText)
            return new(entry) { Inout = ReadSignal(entry) };

        var ports = hdl.InlineTable(line, example, PinKeys)!;
        var pin = new HdlPin(entry)
        {
            In = ReadOptionalSignal(ports["in"]),
            PullLow = ReadOptionalSignal(ports["pull_low"]),
            Out = ReadOptionalSignal(ports["out"]),
            Enable = ReadOptionalSignal(ports["enable"]),
            PushPull = ReadOptionalSignal(ports["push_pull"]),
            Inout = ReadOptionalSignal(ports["inout"]),
        };
        CheckPorts(ports, line);
        return pin;
    }

    static void CheckPorts(TomlTable ports, string line)
    {
        if (ports.Has("enable") && !ports.Has("out"))
        {
            throw ports.Header.Error(
                "'enable' goes with 'out'. For an enable that pulls the line low, write pull_low."
            );
        }
        if (DriveKeys.Count(ports.Has) > 1)
            throw ports.Header.Error("a line has only one of pull_low, out, push_pull and inout.");
        if (!ports.Entries.Any())
            throw ports.Header.Error($"'{line}' names no port.");
    }

    static HdlSignal? ReadOptionalSignal(TomlEntry? entry) => entry is null ? null : ReadSignal(entry);

    static HdlSignal ReadSignal(TomlEntry entry) => ParseSignal(entry.Text, entry);

    static HdlSignal ParseSignal(string text, TomlEntry entry)
    {
        var match = SignalPattern().Match(text);
        if (!match.Success)
        {
            throw entry.Error(
                $"'{Words.Excerpt(text)}' is not a port. Write one like \"sda_oe\", \"!sda_t\" or \"uio_in[3]\"."
            );
        }
        var digits = match.Groups["bit"];
        int? bit = digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : null;
        return new(entry, match.Groups["port"].Value, bit, IsInverted: match.Groups["not"].Success);
    }

    /// <summary>
    /// A port, with <c>!</c> or <c>~</c> before it to invert it, and <c>[3]</c> or <c>(3)</c> for a bit.
    /// </summary>
    [GeneratedRegex(@"^\s*(?<not>[!~])?\s*(?<port>[\w$]+)\s*(?:[\[(]\s*(?<bit>[0-9]{1,6})\s*[\])])?\s*\z")]
    private static partial Regex SignalPattern();
}
