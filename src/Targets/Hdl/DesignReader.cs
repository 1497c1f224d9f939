namespace I2cConformance.Targets;

/// <summary>Finds a design's top module and its ports, and the arguments with which Verilator accepts it.</summary>
internal sealed class DesignReader(Verilator verilator, HdlSources sources)
{
    /// <summary>Reads .v files as Verilog-2005. Older code may use what SystemVerilog has made keywords.</summary>
    const string PlainVerilog = "+1364-2005ext+v";

    /// <summary>Other people's code is taken as it is.</summary>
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
        // These three are errors by default, though simulators accept such code.
        "-Wno-BLKANDNBLK",
        "-Wno-PROCASSWIRE",
        "-Wno-CONTASSREG",
    ];

    /// <summary>A VHDL design has none left, since GHDL has set its generics.</summary>
    ValueList<(string Name, string Value)> Parameters => sources.IsVhdl ? [] : sources.Parameters;

    IEnumerable<string> IncludeFolders =>
        sources.Includes.Concat(sources.Files.Select(file => Path.GetDirectoryName(file)!)).Distinct();

    /// <exception cref="InputException">The sources have an error.</exception>
    public Design Read()
    {
        var arguments = sources.IsVhdl ? ArgumentsForVhdl() : ArgumentsForVerilog();
        var verilog = verilator.Preprocess(arguments);
        var top = TopOf(verilog);
        var key = KeyOf(verilog, top, arguments);

        var headerPath = BuildCache.GetOrMake(key, "ports.h", draft =>
            File.WriteAllText(draft, MarkedHeader(top, arguments))
        );
        var header = File.ReadAllText(headerPath);
        if (header.StartsWith(PlainVerilog, StringComparison.Ordinal))
            arguments = [PlainVerilog, .. arguments];

        var floating = verilog.FloatingNets();
        var ports = ModelHeader.Ports(header).Select(port => port with { MayFloat = floating.Contains(port.Name) });
        return new(top, [.. ports], Parameters, [.. arguments], key);
    }

    string[] ArgumentsForVhdl() => [.. Lenient, PlainVerilog, Ghdl.Translate(sources)];

    string[] ArgumentsForVerilog() =>
        [
            .. Lenient,
            .. IncludeFolders.Select(folder => $"-I{verilator.Relative(folder)}"),
            .. sources.Defines.Select(define => $"-D{define}"),
            .. sources.Flags,
            .. sources.Files.Select(verilator.Relative),
        ];

    string TopOf(VerilogText verilog)
    {
        if (sources.Top is null)
            return verilog.TopModule();
        var comparison = sources.IsVhdl ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return verilog.Module(sources.Top, comparison);
    }

    string KeyOf(VerilogText verilog, string top, string[] arguments)
    {
        var parameters = Parameters.Select(parameter => $"{parameter}");
        var unlistedSources = UsesUnlistedFiles(verilog) ? NearbyFiles().Select(File.ReadAllText) : [];
        return BuildCache.Key([verilator.Version, verilog.Text, top, .. arguments, .. unlistedSources, .. parameters]);
    }

    /// <summary>Verilator looks in the include folders for a file that is named after an undefined module.</summary>
    bool UsesUnlistedFiles(VerilogText verilog) => !sources.IsVhdl && verilog.UndefinedModules().Any(HasOwnFile);

    bool HasOwnFile(string module) =>
        IncludeFolders.Any(folder => File.Exists($"{folder}/{module}.v") || File.Exists($"{folder}/{module}.sv"));

    IEnumerable<string> NearbyFiles() =>
        IncludeFolders.SelectMany(Directory.GetFiles).Where(HdlSources.IsHdlFile).Order();

    /// <summary>
    /// The C++ header of the design alone, with no wrapper. If it had to be read as plain Verilog, then that option
    /// comes first, so that the cache remembers this too.
    /// </summary>
    string MarkedHeader(string top, string[] sourceArguments)
    {
        var settings = Parameters.Select(parameter => $"-G{parameter.Name}={parameter.Value}");
        string[] arguments = [.. sourceArguments, "--top-module", top, .. settings];
        try
        {
            return Header(arguments);
        }
        catch (InputException error) when (error.Message.Contains("syntax error", StringComparison.Ordinal))
        {
            string[] asPlainVerilog = [PlainVerilog, .. arguments];
            var isPlainVerilog = verilator.Accepts(asPlainVerilog);
            if (!isPlainVerilog)
                throw;
            return $"{PlainVerilog}\n{Header(asPlainVerilog)}";
        }
    }

    string Header(string[] arguments) =>
        verilator.Translate(arguments, folder => File.ReadAllText(Path.Combine(folder, $"{Verilator.ModelClass}.h")));
}
