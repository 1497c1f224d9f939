namespace I2cConformance.Targets;

/// <summary>
/// Compiles a design and its bench into a shared library. Glue is built apart and links to that, so that an edit to the
/// glue does not compile the design again.
/// </summary>
internal sealed class HdlBuild(HdlSources sources, HdlWiring wiring)
{
    static readonly string[] CodeFlags =
    [
        "-std=gnu++17",
        "-fPIC",
        "-w",
        "-fno-semantic-interposition",
        "-ftls-model=local-dynamic",
        // The bench has its own vl_finish, vl_stop and vl_fatal.
        "-DVL_USER_FINISH",
        "-DVL_USER_STOP",
        "-DVL_USER_FATAL",
        "-DVM_COVERAGE=0",
        "-DVM_SC=0",
    ];

    readonly Verilator verilator = new(sources.Folder);

    /// <summary>The flags that the design and Verilator's runtime must share.</summary>
    string[] CommonFlags => [.. CodeFlags, $"-I{verilator.IncludeFolder}", $"-I{verilator.IncludeFolder}/vltstd"];

    /// <summary>Gives the path of the library, which is built if the cache does not have it.</summary>
    /// <param name="native">Has the compiler and the host.</param>
    /// <param name="isTraced">The library is to dump every signal of the design.</param>
    /// <exception cref="InputException">A tool is missing, or refuses the design.</exception>
    public string BuildLibrary(NativeBuild native, bool isTraced)
    {
        var design = verilator.Read(sources);
        var connections = new Connections(design, wiring);
        var wrapper = new Wrapper(design, connections).Text();
        var settings = BenchSource.Settings(wiring, connections);
        var key = BuildCache.Key([
            design.Key,
            wrapper,
            settings,
            native.Host,
            EmbeddedSources.Folder,
            .. DesignFlags(isTraced),
        ]);

        return BuildCache.GetOrMake(key, "design.so", draft =>
        {
            var runtime = Task.Run(() => CompileRuntime(native.Compiler, isTraced));
            verilator.Translate(VerilatorArguments(design, wrapper, isTraced), folder =>
            {
                var model = CompileModel(native.Compiler, folder, settings, isTraced);
                return Link(native, [model, .. runtime.GetAwaiter().GetResult()], draft);
            });
        });
    }

    static string[] VerilatorArguments(Design design, string wrapper, bool isTraced)
    {
        var wrapperPath = BuildCache.FileWithText($"{Wrapper.TopModule}.sv", wrapper);
        string[] arguments = [.. design.Arguments, wrapperPath, "--top-module", Wrapper.TopModule, "-O3"];
        return isTraced ? [.. arguments, "--trace"] : arguments;
    }

    // The library is never unloaded. Each case makes a new model in it, which costs less than a new load.
    static string Link(NativeBuild native, string[] objects, string output)
    {
        string[] arguments =
        [
            "-shared",
            .. objects,
            native.Host,
            "-Wl,-z,nodelete,--no-undefined",
            .. NativeBuild.ExportOnly("hdl_"),
            "-pthread",
            "-lstdc++",
            "-lm",
        ];
        return native.Compiler.Run([.. arguments, "-o", output], "cannot link the design");
    }

    string[] DesignFlags(bool isTraced) =>
        [
            .. CommonFlags,
            $"-DVM_TRACE={(isTraced ? 1 : 0)}",
            "-O2",
            $"-I{NativeBuild.HeaderFolder}",
            $"-I{NativeBuild.HostFolder}",
            $"-I{EmbeddedSources.Folder}/Hdl/Bench",
        ];

    /// <summary>Compiles the bench with the C++ that Verilator wrote to a folder, and gives the object file.</summary>
    string CompileModel(NativeCompiler compiler, string folder, string settings, bool isTraced)
    {
        var modelFiles = Directory.GetFiles(folder, "*.cpp").Order().ToList();
        var unit = Path.Combine(folder, "all.cc");
        File.WriteAllText(unit, BenchSource.Unit(modelFiles, settings, isTraced));

        var objectFile = Path.Combine(folder, "all.o");
        compiler.Run([.. DesignFlags(isTraced), "-c", unit, "-o", objectFile], "cannot compile the design");
        return objectFile;
    }

    /// <summary>Gives the object files of Verilator's runtime, which all designs share through the cache.</summary>
    string[] CompileRuntime(NativeCompiler compiler, bool isTraced)
    {
        List<string> parts = ["verilated", "verilated_threads"];
        if (isTraced)
            parts.Add("verilated_vcd_c");
        return [.. parts.Select(part => CompileRuntimePart(compiler, part))];
    }

    string CompileRuntimePart(NativeCompiler compiler, string name)
    {
        string[] arguments = [.. CommonFlags, "-Os", "-c", Path.Combine(verilator.IncludeFolder, $"{name}.cpp")];
        return BuildCache.GetOrMake(
            BuildCache.Key([verilator.Version, compiler.Version, .. arguments]),
            $"{name}.o",
            draft => compiler.Run([.. arguments, "-o", draft], "cannot compile Verilator's runtime")
        );
    }
}
