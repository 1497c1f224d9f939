using System.Text.RegularExpressions;

namespace I2cConformance.Cli;

/// <summary>Writes a target file for a user's own design, going by the names of its ports.</summary>
internal sealed partial class DesignStarter(Design design)
{
    readonly List<HdlPort> unused = [.. design.Ports];
    readonly List<string> steps = [];

    /// <param name="paths">The design's files.</param>
    /// <param name="top">Null if there is only one top module.</param>
    /// <param name="folder">Where the target file will be.</param>
    /// <param name="role">Null to go by the design.</param>
    public static Starter Of(string[] paths, string? top, string folder, Role? role)
    {
        if (paths.FirstOrDefault(path => !File.Exists(path) || !HdlSources.IsHdlFile(path)) is { } stray)
            throw new InputException(
                $"{stray}: {(File.Exists(stray) ? "this is not a .v, .sv, .vhd or .vhdl file." : "there is no such file.")}"
            );
        var sources = new HdlSources(Environment.CurrentDirectory, [.. paths.Select(Path.GetFullPath)]) { Top = top };
        return new DesignStarter(new Verilator(sources.Folder).Read(sources)).Write(
            [.. sources.Files.Select(path => Path.GetRelativePath(folder, path))],
            role
        );
    }

    static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}"))}\"";

    Starter Write(string[] paths, Role? given)
    {
        var drivesScl = design.Ports.Any(port =>
            port.Direction != PortDirection.In && port.Name.Contains("scl", StringComparison.OrdinalIgnoreCase)
        );
        var role = given
            ?? (
                SlaveName().IsMatch(design.Top) || !drivesScl && !MasterName().IsMatch(design.Top)
                    ? Role.Slave
                    : Role.Master
            );
        var (scl, sda) = (Pin("scl"), Pin("sda"));
        var (clock, reset) = (Take(ClockName(), PortDirection.In), Take(ResetName(), PortDirection.In));
        if (clock is not null)
            steps.Add("Set 'hz' to the clock that the design's parameters are meant for.");
        steps.Add(
            role == Role.Slave
                ? "Set the slave's address, and its behaviour if it has registers."
                : "Write target_transfer in glue.c."
        );
        var inputs = unused.Where(port => port.Direction == PortDirection.In).ToList();
        string?[] lines =
        [
            $"role = \"{role.Name()}\"",
            "mode = \"standard\"",
            role == Role.Slave ? "address = 0x50\nbehaviour = \"opaque\"" : null,
            "\n[hdl]",
            $"sources = [{string.Join(", ", paths.Select(Quoted))}]",
            $"top = {Quoted(design.Top)}",
            clock is null ? null : $"clock = {{ port = {Quoted(clock)}, hz = 50_000_000 }}",
            reset is null
                ? null
                : $"reset = {{ port = {Quoted(reset)}, active = \"{(ActiveLow().IsMatch(reset) ? "low" : "high")}\" }}",
            $"scl = {scl}",
            $"sda = {sda}",
            inputs.Count == 0
                ? null
                : $"\n# The other inputs are 0, unless {(role == Role.Master ? "the glue sets them or " : "")}they are tied here.\n# tie = {{ {string.Join(", ", inputs.Select(port => $"{port.Name} = 0"))} }}",
            role == Role.Master ? "\n[c]\nsources = [\"glue.c\"]" : null,
        ];
        return new(
            [
                (InitCommand.TargetName, string.Concat(lines.OfType<string>().Select(line => line + "\n"))),
                .. role == Role.Master ? [("glue.c", Glue(inputs))] : Array.Empty<(string, string)>(),
            ],
            [.. steps]
        );
    }

    string Glue(List<HdlPort> inputs) =>
        $$"""
            #include <i2c_conform_hdl.h>

            /*
             * Make one transaction of the messages, with hdl_set, hdl_get, hdl_tick, hdl_wait and the bus helpers. For a core
             * that takes byte commands, define the target_byte_ functions instead.
             *
             * Inputs:  {{string.Join(", ", inputs)}}
             * Outputs: {{string.Join(", ", unused.Where(port => port.Direction == PortDirection.Out))}}
             */
            conform_status target_transfer(conform_message *messages, size_t count)
            {
            #error "Write target_transfer."
            }

            """;

    string Pin(string line)
    {
        var named = new Regex(line == "scl" ? "scl|i2c_?cl(oc)?k" : "sda|i2c_?dat", RegexOptions.IgnoreCase);
        if (Take(named, PortDirection.Inout) is { } pad)
            return Quoted(pad);
        var input = Take(named, PortDirection.In);
        var enable = Take(named, PortDirection.Out, EnableName()) is { } name
            ? (Releases().IsMatch(name) ? "!" : "") + name
            : null;
        var output = Take(named, PortDirection.Out);
        if (input is null && enable is null)
        {
            steps.AddRange(
                output is null
                    ? [$"Name the port of {line.ToUpperInvariant()}. The ports are {string.Join(", ", design.Ports)}."]
                    : []
            );
            return Quoted(output ?? line);
        }
        steps.AddRange(
            enable is null
                ? []
                : [$"Check the polarity of '{enable.TrimStart('!')}'. A ! before a name makes it active low."]
        );
        (string Key, string? Port)[] parts =
        [
            ("in", input),
            ("out", output),
            (output is null ? "pull_low" : "enable", enable),
        ];
        return $"{{ {string.Join(", ", parts.Where(part => part.Port is not null).Select(part => $"{part.Key} = {Quoted(part.Port!)}"))} }}";
    }

    string? Take(Regex name, PortDirection direction, Regex? also = null)
    {
        var port = unused.Find(port =>
            port.Width == 1
            && port.Direction == direction
            && name.IsMatch(port.Name)
            && also?.IsMatch(port.Name) != false
        );
        unused.Remove(port!);
        return port?.Name;
    }

    [GeneratedRegex("slave|slv|target|periph|device", RegexOptions.IgnoreCase)]
    private static partial Regex SlaveName();

    [GeneratedRegex("master|host|controller", RegexOptions.IgnoreCase)]
    private static partial Regex MasterName();

    [GeneratedRegex("cl(oc)?k", RegexOptions.IgnoreCase)]
    private static partial Regex ClockName();

    [GeneratedRegex("re?se?t", RegexOptions.IgnoreCase)]
    private static partial Regex ResetName();

    [GeneratedRegex("t_?[nbl](_?i)?$|(^|_)n_?re?se?t", RegexOptions.IgnoreCase)]
    private static partial Regex ActiveLow();

    [GeneratedRegex("oe|en|dir|drive|pull|low|tri|_t(_o)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EnableName();

    [GeneratedRegex("oe_?[nb]|en_?n|tri|_[tn](_o)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Releases();
}
