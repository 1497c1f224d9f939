using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>Reads the <c>[hdl]</c> table.</summary>
internal static partial class HdlTable
{
    public static readonly string[] Keys =
    [
        "sources",
        "top",
        "includes",
        "defines",
        "flags",
        "parameters",
        "clock",
        "reset",
        "scl",
        "sda",
        "tie",
    ];

    static readonly string[] PinKeys = ["in", "pull_low", "out", "enable", "push_pull", "inout"];

    public static HdlSources Sources(TomlTable hdl, Paths paths)
    {
        ValueList<string> files =
        [
            .. hdl.Items("sources")
                .Select(source =>
                    HdlSources.IsHdlFile(source.Text)
                        ? paths.File(source)
                        : throw source.Error(
                            $"'{Words.Excerpt(source.Text)}' is not a .v, .sv, .vhd or .vhdl file. Glue goes under [c]."
                        )
                )
                .Distinct(),
        ];
        if (files.Count == 0)
            throw hdl.Header.Error("[hdl] needs sources = [\"core.v\"].");
        var isVhdl = HdlSources.IsVhdlFile(files[0]);
        if (files.Any(file => HdlSources.IsVhdlFile(file) != isVhdl))
            throw hdl["sources"]!.Error("the sources are all VHDL or all Verilog. The two cannot be mixed.");
        if (isVhdl && (hdl["includes"] ?? hdl["defines"]) is { } stray)
            throw stray.Error($"VHDL has no '{stray.Key}'.");
        return new(paths.Folder, files)
        {
            Top = hdl["top"] is { } top ? Identifier(top, top.Text) : null,
            Includes = [.. hdl.Items("includes").Select(paths.Directory)],
            Defines = [.. hdl.Items("defines").Select(define => define.Word)],
            Flags = [.. hdl.Items("flags").Select(flag => flag.Word)],
            Parameters =
            [
                .. hdl.Table("parameters")
                    ?.Entries.Select(entry => (Identifier(entry, entry.Key), Value(entry, isVhdl)))
                    ?? [],
            ],
        };
    }

    public static HdlWiring Wiring(TomlTable hdl, Role role)
    {
        var (clock, reset) = (
            hdl.Table("clock", "{ port = \"clk\", hz = 50_000_000 }", "port", "hz"),
            hdl.Table("reset", "{ port = \"rst_n\", active = \"low\" }", "port", "active", "cycles", "wait")
        );
        if (clock is null && role == Role.Master)
            throw hdl.Header.Error("a master needs its clock, like clock = { port = \"clk\", hz = 50_000_000 }.");
        var wiring = new HdlWiring(Pin(hdl, "scl"), Pin(hdl, "sda"))
        {
            Clock = clock is null ? null : (Signal(clock.Required("port")), clock.Required("hz").Hertz(1e3, 2e9)),
            Reset = reset is null
                ? null
                : Signal(reset.Required("port")) with
                {
                    IsInverted = reset.Required("active").Choice("high", "low") == 1,
                },
            Ties =
            [
                .. hdl.Table("tie")
                    ?.Entries.Select(entry =>
                        (
                            Signal(entry, entry.Key),
                            entry.Value is BooleanValueSyntax
                                ? entry.Flag
                                    ? 1
                                    : 0
                                : entry.Long(0, long.MaxValue)
                        )
                    )
                    ?? [],
            ],
        };
        return wiring with
        {
            ResetCycles = reset?["cycles"]?.Number(1, 1_000_000) ?? wiring.ResetCycles,
            Settling = reset?["wait"]?.Duration(Time.Zero, Time.Seconds(1))
                ?? (wiring.Clock is var (_, hertz) ? new((long)(16e12 / hertz)) : Time.Zero),
        };
    }

    static Pin Pin(TomlTable hdl, string line)
    {
        var entry = hdl[line]
            ?? throw hdl.Header.Error(
                $"[hdl] needs {line} = \"PORT\", or {line} = {{ in = \"{line}_i\", pull_low = \"{line}_oe\" }}."
            );
        if (entry.Value is StringValueSyntax)
            return new(entry) { Inout = Signal(entry) };
        var table = hdl.Table(line, $"{{ in = \"{line}_i\", pull_low = \"{line}_oe\" }}", PinKeys)!;
        Signal? Named(string key) => table[key] is { } named ? Signal(named) : null;
        var pin = new Pin(entry)
        {
            In = Named("in"),
            PullLow = Named("pull_low"),
            Out = Named("out"),
            Enable = Named("enable"),
            PushPull = Named("push_pull"),
            Inout = Named("inout"),
        };
        return pin is { Enable: not null, Out: null }
                ? throw entry.Error("'enable' goes with 'out'. For an enable that pulls the line low, write pull_low.")
            : new[] { pin.PullLow, pin.Out, pin.PushPull, pin.Inout }.Count(drive => drive is not null) > 1
                ? throw entry.Error("a line has only one of pull_low, out, push_pull and inout.")
            : table.Entries.Any() ? pin
            : throw entry.Error($"'{line}' names no port.");
    }

    static Signal Signal(TomlEntry entry, string? text = null) =>
        SignalName().Match(text ?? entry.Text) is { Success: true, Groups: var parts }
            ? new(
                entry,
                parts[2].Value,
                parts[3].Success ? int.Parse(parts[3].Value, CultureInfo.InvariantCulture) : null,
                parts[1].Success
            )
            : throw entry.Error(
                $"'{Words.Excerpt(text ?? entry.Text)}' is not a port. Write one like \"sda_oe\", \"!sda_t\" or \"uio_in[3]\"."
            );

    static string Identifier(TomlEntry entry, string name) =>
        Plain().IsMatch(name)
            ? name
            : throw entry.Error($"'{Words.Excerpt(name)}' is not a name of letters, digits and underscores.");

    static string Value(TomlEntry entry, bool isVhdl) =>
        entry.Value switch
        {
            IntegerValueSyntax { Value: var number } => isVhdl || number is >= int.MinValue and <= int.MaxValue
                ? $"{number}"
                : $"64'h{number:x}",
            FloatValueSyntax { Value: var number } when double.IsFinite(number) => number.ToString(
                "0.0###############",
                CultureInfo.InvariantCulture
            ),
            BooleanValueSyntax { Value: var flag } => isVhdl
                ? flag
                    ? "true"
                    : "false"
                : flag
                    ? "1"
                    : "0",
            StringValueSyntax when isVhdl || Sized().IsMatch(entry.Text) => entry.Text,
            StringValueSyntax when !entry.Text.Any(letter => letter is '"' or '\\' || char.IsControl(letter)) =>
                $"\"{entry.Text}\"",
            _ => throw entry.Expected("a number, true or false, or text with no quote or backslash in it"),
        };

    [GeneratedRegex(@"^\s*([!~])?\s*([\w$]+)\s*(?:[\[(]\s*([0-9]{1,6})\s*[\])])?\s*\z")]
    private static partial Regex SignalName();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_$]*\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^[0-9]*'[sS]?[bodhBODH][0-9a-fA-F_]+\z")]
    private static partial Regex Sized();
}
