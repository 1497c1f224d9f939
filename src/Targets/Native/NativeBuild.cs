namespace I2cConformance.Targets;

/// <summary>Compiles a C or C++ target into a shared library, or finds that in the cache.</summary>
internal sealed class NativeBuild
{
    const string HostName = "libi2c_conform.so";

    static readonly string[] HostSources = ["host.c", "guard.c", "loader.c"];
    static readonly string[] CppExtensions = [".cc", ".cpp", ".cxx", ".c++"];

    /// <summary>A target's calls of these go to guard.c, which ends the case and not the process.</summary>
    static readonly string[] FatalFunctions = ["exit", "abort", "__assert_fail", "__stack_chk_fail"];

    // Low optimisation keeps the empty loops and wrap-arounds that firmware relies on, and keeps lines findable.
    static readonly string[] CodeFlags =
    [
        "-Og",
        "-g",
        "-fPIC",
        "-fwrapv",
        "-fno-strict-aliasing",
        "-fstack-protector-strong",
        "-ffunction-sections",
        "-fdata-sections",
    ];

    readonly NativeProject project;

    /// <exception cref="InputException">There is no compiler.</exception>
    public NativeBuild(NativeProject project)
    {
        if (!OperatingSystem.IsLinux())
            throw new InputException("C, C++ and HDL targets run only on Linux. Use WSL or a container.");
        this.project = project;
        Compiler = new(project.Compiler ?? "cc", project.Folder);
        Host = BuildHost(Compiler);
    }

    /// <summary>Where the headers for users are.</summary>
    public static string HeaderFolder => $"{EmbeddedSources.Folder}/Include";

    /// <summary>Where the host's sources are.</summary>
    public static string HostFolder => $"{EmbeddedSources.Folder}/Native/Host";

    public NativeCompiler Compiler { get; }

    /// <summary>The path of the host: the library that gives a target the functions of i2c_conform.h.</summary>
    public string Host { get; }

    public static bool IsSource(string path) =>
        IsCpp(path) || Path.GetExtension(path).Equals(".c", StringComparison.OrdinalIgnoreCase);

    /// <summary>Linker arguments that keep all of a library's symbols private, but those with a prefix.</summary>
    public static string[] ExportOnly(string prefix)
    {
        var script = BuildCache.FileWithText("exports.map", $"{{ global: {prefix}*; local: *; }};\n");
        return ["-Xlinker", $"--version-script={script}"];
    }

    /// <param name="design">The library of an HDL design, if the code is its glue. Then there may be no code.</param>
    /// <exception cref="InputException">The compiler refuses the code.</exception>
    public TargetCode.Native Build(string? design = null) => new(Host, LibraryFor(design), project.Folder);

    static bool IsCpp(string path) => CppExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    static string BuildHost(NativeCompiler compiler)
    {
        string[] arguments =
        [
            "-O2",
            "-shared",
            "-fPIC",
            "-pthread",
            $"-Wl,-soname,{HostName}",
            $"-I{HeaderFolder}",
            "-x",
            "c",
            .. HostSources.Select(source => $"{HostFolder}/{source}"),
            "-ldl",
        ];
        return BuildCache.GetOrMake(BuildCache.Key([compiler.Version, .. arguments]), HostName, draft =>
            compiler.Run([.. arguments, "-o", draft], "cannot build a shared library for this machine")
        );
    }

    /// <summary>A project may mix C and C++, and a <c>-std=</c> flag is for only one of them.</summary>
    static bool SuitsLanguage(string flag, bool isCpp)
    {
        var isStandard = flag.StartsWith("-std=", StringComparison.Ordinal);
        return !isStandard || flag.Contains("++", StringComparison.Ordinal) == isCpp;
    }

    string LibraryFor(string? design)
    {
        if (project.Library is { } readyMade)
            return readyMade;
        if (design is null)
            return Link([Host]);

        // The suite finds the design's functions through the glue, so the link must stay even if the glue calls none.
        return project.Sources.Count == 0 ? design : Link([Host, "-Wl,--no-as-needed", design]);
    }

    // Only the target_ functions are exported, so code that they never reach is dropped, along with all it lacks.
    string Link(string[] libraries)
    {
        string[] runtimes = project.Sources.Any(IsCpp) ? ["-lstdc++", "-lm"] : ["-lm"];
        string[] arguments =
        [
            "-shared",
            .. project.Sources.Select(Compile),
            .. libraries,
            "-Wl,--gc-sections,--no-undefined",
            .. ExportOnly("target_"),
            .. FatalFunctions.Select(name => $"-Wl,--wrap={name}"),
            .. project.Flags,
            .. runtimes,
        ];
        return BuildCache.GetOrMake(
            BuildCache.Key([Compiler.Version, project.Folder, .. arguments]),
            "target.so",
            draft => Compiler.Run([.. arguments, "-o", draft], "cannot link the target"),
            afresh: project.Flags.Any(BringsInCode)
        );
    }

    /// <summary>The key does not cover the content of an archive or object that a flag brings in.</summary>
    bool BringsInCode(string flag) =>
        flag.StartsWith("-L", StringComparison.Ordinal) || File.Exists(Path.Combine(project.Folder, flag));

    /// <summary>Gives the path of the object file. Its key has the preprocessed text, so headers count too.</summary>
    string Compile(string source)
    {
        var arguments = CompileArguments(source);
        var failure = $"cannot compile {Path.GetFileName(source)}";
        var preprocessed = Compiler.Run([.. arguments, "-E"], failure);
        return BuildCache.GetOrMake(BuildCache.Key([Compiler.Version, .. arguments, preprocessed]), "target.o", draft =>
            Compiler.Run([.. arguments, "-c", "-o", draft], failure)
        );
    }

    string[] CompileArguments(string source)
    {
        var isCpp = IsCpp(source);
        var sourceFolders = project.Sources.Select(path => Path.GetDirectoryName(path)!);
        string[] includeFolders = [HeaderFolder, .. project.Includes, project.Folder, .. sourceFolders];
        return
        [
            .. CodeFlags,
            .. includeFolders.Distinct().Select(folder => $"-I{folder}"),
            // The stand-in for the Arduino core comes last, so that a user's own Arduino.h wins.
            "-idirafter",
            $"{HeaderFolder}/arduino",
            .. project.Defines.Select(define => $"-D{define}"),
            .. project.Flags.Where(flag => SuitsLanguage(flag, isCpp)),
            "-x",
            isCpp ? "c++" : "c",
            source,
        ];
    }
}
