using System.Text.RegularExpressions;

namespace I2cConformance.Targets;

/// <summary>A design that Verilator accepts.</summary>
/// <param name="Top">Its top module.</param>
/// <param name="Ports">Those of that module.</param>
/// <param name="Parameters">Those to set on it.</param>
/// <param name="Arguments">What Verilator needs to read it.</param>
/// <param name="Key">Changes whenever the design does.</param>
internal sealed record Design(
    string Top,
    ValueList<HdlPort> Ports,
    ValueList<(string Name, string Value)> Parameters,
    ValueList<string> Arguments,
    string Key
);

/// <summary>Runs Verilator, with only such options as both 5.006 and later versions have.</summary>
internal sealed partial class Verilator(string folder)
{
    public const string Prefix = "Vm";

    // Other people's code is taken as it is. The last three are errors by default, though simulators accept such code.
    static readonly string[] Lenient =
    [
        "--no-timing",
        "-Wno-fatal",
        "-Wno-lint",
        "-Wno-style",
        "--timescale-override",
        "1ps/1ps",
        "--x-initial",
        "0",
        "--x-assign",
        "0",
        "-Wno-BLKANDNBLK",
        "-Wno-PROCASSWIRE",
        "-Wno-CONTASSREG",
    ];

    /// <summary>Older code may use what SystemVerilog has since made keywords.</summary>
    const string PlainVerilog = "+1364-2005ext+v";

    public string Version => field ??= Run(["--version"]);

    public string IncludeFolder => field ??= Path.Combine(Run(["--getenv", "VERILATOR_ROOT"]).Trim(), "include");

    /// <exception cref="InputException">The sources have an error.</exception>
    public Design Read(HdlSources sources)
    {
        ValueList<string> folders =
        [
            .. sources.Includes.Concat(sources.Files.Select(file => Path.GetDirectoryName(file)!)).Distinct(),
        ];
        string[] arguments = sources.IsVhdl
            ? [.. Lenient, PlainVerilog, Ghdl.Translate(sources)]
            :
            [
                .. Lenient,
                .. folders.Select(include => $"-I{Relative(include)}"),
                .. sources.Defines.Select(define => $"-D{define}"),
                .. sources.Flags,
                .. sources.Files.Select(Relative),
            ];
        var text = Run(["-E", "-P", .. arguments]);

        // Verilator also looks in the include folders for a file named after a missing module.
        var nearby =
            sources.IsVhdl ? []
            : Missing(text)
                .SelectMany(name =>
                    folders.SelectMany(include => new[] { $"{include}/{name}.v", $"{include}/{name}.sv" })
                )
                .Any(File.Exists)
                ? folders.SelectMany(Directory.GetFiles).Where(HdlSources.IsHdlFile).Order().Select(File.ReadAllText)
            : [];
        var (top, parameters) = (TopOf(text, sources), sources.IsVhdl ? [] : sources.Parameters);
        var key = Cache.Key([
            Version,
            text,
            top,
            .. arguments,
            .. nearby,
            .. parameters.Select(parameter => $"{parameter}"),
        ]);
        var header = File.ReadAllText(Cache.Entry(key, "ports.h", draft =>
            {
                string[] alone =
                [
                    .. arguments,
                    "--top-module",
                    top,
                    .. parameters.Select(parameter => $"-G{parameter.Name}={parameter.Value}"),
                ];
                string Header(string[] language) =>
                    string.Concat(language)
                    + "\n"
                    + Translate([.. language, .. alone], output =>
                        File.ReadAllText(Path.Combine(output, $"{Prefix}.h"))
                    );
                try
                {
                    File.WriteAllText(draft, Header([]));
                }
                catch (InputException error)
                    when (error.Message.Contains("syntax error", StringComparison.Ordinal) && AcceptsAsPlain(alone))
                {
                    File.WriteAllText(draft, Header([PlainVerilog]));
                }
            }));
        HashSet<string> floating = [.. Floating().Matches(text).Select(match => match.Groups[1].Value)];
        return new(
            top,
            [.. HdlPort.Of(header).Select(port => port with { MayFloat = floating.Contains(port.Name) })],
            parameters,
            header.StartsWith(PlainVerilog, StringComparison.Ordinal) ? [PlainVerilog, .. arguments] : [.. arguments],
            key
        );
    }

    /// <summary>Writes a design's C++ to a folder that lasts only while it is used.</summary>
    public T Translate<T>(IEnumerable<string> arguments, Func<string, T> use)
    {
        var output = Directory.CreateTempSubdirectory("i2c-conform-");
        try
        {
            Run(["--cc", "--prefix", Prefix, "--Mdir", output.FullName, .. arguments]);
            return use(output.FullName);
        }
        finally
        {
            output.Delete(recursive: true);
        }
    }

    static IEnumerable<string> Modules(string text) =>
        Module().Matches(text).Select(match => match.Groups[1].Value).Distinct();

    static IEnumerable<string> Instantiated(string text) =>
        Instance().Matches(Module().Replace(text, ";")).Select(match => match.Groups[1].Value).Distinct();

    static IEnumerable<string> Missing(string text) => Instantiated(text).Except(Modules(text));

    static string TopOf(string text, HdlSources sources)
    {
        var modules = Modules(text).ToList();
        if (sources.Top is { } named)
            return modules.Find(module =>
                module.Equals(named, sources.IsVhdl ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
            )
                ?? throw new InputException(
                    $"the sources have no module '{Words.Excerpt(named)}'.{Spelling.Suggestion(named, modules)} They have {string.Join(", ", modules.DefaultIfEmpty("none"))}."
                );
        return modules.Except(Instantiated(text)).ToList() is var tops && tops is [var only]
            ? only
            : throw new InputException(
                modules.Count == 0
                    ? "the sources have no module."
                    : $"say which module is the top one: {string.Join(", ", tops.Count > 0 ? tops : modules)}."
            );
    }

    [GeneratedRegex(@"\bmodule\s+(?:automatic\s+|static\s+)?\\?([\w$]+)")]
    private static partial Regex Module();

    [GeneratedRegex(@"\b([A-Za-z_][\w$]*)(?=\s*#\s*\(|\s+\\?[A-Za-z_][\w$]*\s*(?:\[[^\]]{0,80}\]\s*)?\()")]
    private static partial Regex Instance();

    [GeneratedRegex(@"\bassign\s+([\w$]+)[^;]{0,400}'[bBhH]?[zZ]")]
    private static partial Regex Floating();

    /// <summary>Verilator's messages cut a path at its first space, and the folders above a project often have one.</summary>
    string Relative(string path) => Path.Combine(".", Path.GetRelativePath(folder, path));

    bool AcceptsAsPlain(string[] arguments) =>
        Tool.TryRun("verilator", ["--lint-only", PlainVerilog, .. arguments], folder)!.Succeeded;

    string Run(string[] arguments)
    {
        var result = Tool.TryRun("verilator", arguments, folder)
            ?? throw new InputException(
                "verilator was not found. Install version 5 or later (on Debian and Ubuntu: apt install verilator)."
            );
        if (result.Succeeded)
            return result.Output;

        // A message is a line that begins with %, and the indented ones after it.
        var errors = $"\n{result.Errors}"
            .Split("\n%")
            .Where(message =>
                message.StartsWith("Error", StringComparison.Ordinal)
                && !message.Contains("Exiting due to", StringComparison.Ordinal)
            );
        var lines = errors
            .Select(message => $"%{message}")
            .DefaultIfEmpty(result.Errors)
            .SelectMany(message => message.TrimEnd().Split('\n'))
            .Where(line => !line.Contains("https://", StringComparison.Ordinal));
        throw new InputException(
            $"verilator cannot read the design:\n{string.Join('\n', lines.Take(Tool.MostErrorLines))}"
        );
    }
}
