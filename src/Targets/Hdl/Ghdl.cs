namespace I2cConformance.Targets;

/// <summary>Turns VHDL into Verilog, by GHDL's synthesis.</summary>
internal static class Ghdl
{
    /// <summary>Gives the path of the Verilog.</summary>
    /// <exception cref="InputException">The sources have an error.</exception>
    public static string Translate(HdlSources sources)
    {
        var version = Run(["--version"], sources).Output;
        string[] options =
        [
            "-fsynopsys",
            "-frelaxed",
            .. sources.Parameters.Select(generic => $"-g{generic.Name}={generic.Value}"),
            .. sources.Flags,
        ];
        string[] units = [.. sources.Files, "-e", .. sources.Top is null ? [] : new[] { sources.Top }];
        var build = typeof(Ghdl).Module.ModuleVersionId.ToString();
        return Cache.Entry(
            Cache.Key([version, build, .. options, .. units, .. sources.Files.Select(File.ReadAllText)]),
            "design.v",
            draft =>
            {
                ToolResult Synthesise(string standard, string language) =>
                    Run(["--synth", standard, .. options, $"--out={language}", .. units], sources);

                // Older code may use what VHDL-2008 has since made keywords.
                var tries = ((string[])["--std=08", "--std=93c"]).Select(standard =>
                    (Standard: standard, Result: Synthesise(standard, "verilog"))
                );
                var (standard, verilog) = tries.FirstOrDefault(attempt => attempt.Result.Succeeded, default)
                    is { Result: not null } found
                    ? found
                    : throw new InputException(
                        $"ghdl cannot synthesise the design:\n{string.Join('\n', tries.First().Result.Errors.TrimEnd().Split('\n').Take(Tool.MostErrorLines))}"
                    );
                File.WriteAllText(draft, GhdlNetlist.Mend(verilog.Output, Synthesise(standard, "vhdl").Output));
            }
        );
    }

    static ToolResult Run(string[] arguments, HdlSources sources) =>
        Tool.TryRun("ghdl", arguments, sources.Folder)
        ?? throw new InputException(
            "ghdl was not found. Install version 2 or later (on Debian and Ubuntu: apt install ghdl)."
        );
}
