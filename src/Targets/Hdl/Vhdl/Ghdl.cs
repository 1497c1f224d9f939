namespace I2cConformance.Targets;

/// <summary>Turns VHDL into Verilog, by GHDL's synthesis.</summary>
internal static class Ghdl
{
    const string Vhdl2008 = "--std=08";
    const string Vhdl93 = "--std=93c";

    /// <summary>Gives the path of the Verilog, which is in the cache.</summary>
    /// <exception cref="InputException">The sources have an error.</exception>
    public static string Translate(HdlSources sources)
    {
        var version = Run(["--version"], sources).Output;

        // What is cached has been mended, and another build of the suite may mend it differently.
        var suiteBuild = typeof(Ghdl).Module.ModuleVersionId.ToString();
        var texts = sources.Files.Select(File.ReadAllText);
        var key = BuildCache.Key([version, suiteBuild, .. Options(sources), .. Units(sources), .. texts]);
        return BuildCache.GetOrMake(key, "design.v", draft => File.WriteAllText(draft, MendedVerilog(sources)));
    }

    static string MendedVerilog(HdlSources sources)
    {
        var as2008 = Synthesise(sources, Vhdl2008, "verilog");
        if (as2008.Succeeded)
            return Mend(as2008.Output, sources, Vhdl2008);

        // Older code may use what VHDL-2008 has since made keywords.
        var as93 = Synthesise(sources, Vhdl93, "verilog");
        if (as93.Succeeded)
            return Mend(as93.Output, sources, Vhdl93);

        throw new InputException($"ghdl cannot synthesise the design:\n{Tool.Excerpt(as2008.ErrorLines)}");
    }

    static string Mend(string verilog, HdlSources sources, string standard)
    {
        var vhdl = Synthesise(sources, standard, "vhdl").Output;
        return GhdlNetlist.Mend(verilog, vhdl);
    }

    static ToolResult Synthesise(HdlSources sources, string standard, string outputLanguage) =>
        Run(["--synth", standard, .. Options(sources), $"--out={outputLanguage}", .. Units(sources)], sources);

    static string[] Options(HdlSources sources)
    {
        var generics = sources.Parameters.Select(generic => $"-g{generic.Name}={generic.Value}");
        return ["-fsynopsys", "-frelaxed", .. generics, .. sources.Flags];
    }

    /// <summary>With no entity after <c>-e</c>, GHDL finds the top one itself.</summary>
    static string[] Units(HdlSources sources) =>
        sources.Top is null ? [.. sources.Files, "-e"] : [.. sources.Files, "-e", sources.Top];

    static ToolResult Run(string[] arguments, HdlSources sources) =>
        Tool.TryRun("ghdl", arguments, sources.Folder)
        ?? throw new InputException(
            "ghdl was not found. Install version 2 or later (on Debian and Ubuntu: apt install ghdl)."
        );
}
