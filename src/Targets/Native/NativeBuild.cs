namespace I2cConformance.Targets;

/// <summary>The <c>[c]</c> table of a target file. Every path is absolute.</summary>
internal sealed record NativeProject(
    string Folder,
    ValueList<string> Sources,
    ValueList<string> Includes,
    ValueList<string> Defines,
    ValueList<string> Flags
)
{
    /// <summary>A shared library to use in place of sources.</summary>
    public string? Library { get; init; }

    public string? Compiler { get; init; }
}

/// <summary>Compiles a C or C++ target into a shared library. What the preprocessor gives decides whether the cache has it.</summary>
internal sealed class NativeBuild
{
    static readonly string[] CppExtensions = [".cc", ".cpp", ".cxx", ".c++"];
    static readonly string[] Wrapped = ["exit", "abort", "__assert_fail", "__stack_chk_fail"];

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
    readonly string compiler;

    /// <exception cref="InputException">There is no compiler.</exception>
    public NativeBuild(NativeProject project)
    {
        if (!OperatingSystem.IsLinux())
            throw new InputException("C, C++ and HDL targets run only on Linux. Use WSL or a container.");
        (this.project, compiler) = (project, project.Compiler ?? "cc");
        Version = Run(["--version"], "does not run");
        string[] arguments =
        [
            "-O2",
            "-shared",
            "-fPIC",
            "-pthread",
            "-Wl,-soname,libi2c_conform.so",
            $"-I{Bundle.Folder}/Include",
            $"{Bundle.Folder}/Native/host.c",
            "-ldl",
        ];
        Host = Cache.Entry(Cache.Key([Version, .. arguments]), "libi2c_conform.so", draft =>
            Run(["-x", "c", .. arguments, "-o", draft], "cannot build a shared library for this machine")
        );
    }

    public string Version { get; }

    /// <summary>The suite's side of the header.</summary>
    public string Host { get; }

    public static bool IsSource(string path) =>
        IsCpp(path) || Path.GetExtension(path).Equals(".c", StringComparison.OrdinalIgnoreCase);

    /// <param name="design">The library of an HDL design that the code is glue for. It may need none.</param>
    /// <exception cref="InputException">The compiler refuses the code.</exception>
    public Payload.Native Build(string? design = null) =>
        new(
            Host,
            project.Library
                ?? (
                    project.Sources.Count == 0
                        ? design!
                        : Link(design is null ? [Host] : [Host, "-Wl,--no-as-needed", design])
                ),
            project.Folder
        );

    static bool IsCpp(string path) => CppExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    // Only the target_ functions are exported, so code that they never reach is dropped, along with all it lacks.
    string Link(string[] libraries)
    {
        var exports = Cache.Text("exports.map", "{ global: target_*; local: *; };\n");
        string[] arguments =
        [
            "-shared",
            .. project.Sources.Select(Compile),
            .. libraries,
            "-Wl,--gc-sections,--no-undefined",
            "-Xlinker",
            $"--version-script={exports}",
            .. Wrapped.Select(name => $"-Wl,--wrap={name}"),
            .. project.Flags,
            .. project.Sources.Any(IsCpp) ? ["-lstdc++"] : Array.Empty<string>(),
            "-lm",
        ];

        // The content of archives and objects that the flags bring in is not part of the key.
        var linksMore = project.Flags.Any(flag =>
            flag.StartsWith("-L", StringComparison.Ordinal) || File.Exists(Path.Combine(project.Folder, flag))
        );
        return Cache.Entry(
            Cache.Key([Version, project.Folder, .. arguments]),
            "target.so",
            draft => Run([.. arguments, "-o", draft], "cannot link the target"),
            afresh: linksMore
        );
    }

    string Compile(string source)
    {
        var isCpp = IsCpp(source);
        string[] arguments =
        [
            .. CodeFlags,
            .. project
                .Includes.Append(project.Folder)
                .Concat(project.Sources.Select(path => Path.GetDirectoryName(path)!))
                .Prepend($"{Bundle.Folder}/Include")
                .Distinct()
                .Select(folder => $"-I{folder}"),
            "-idirafter",
            $"{Bundle.Folder}/Include/arduino",
            .. project.Defines.Select(define => $"-D{define}"),
            .. project.Flags.Where(flag =>
                !flag.StartsWith("-std=", StringComparison.Ordinal)
                || flag.Contains("++", StringComparison.Ordinal) == isCpp
            ),
            "-x",
            isCpp ? "c++" : "c",
            source,
        ];
        var failure = $"cannot compile {Path.GetFileName(source)}";
        return Cache.Entry(Cache.Key([Version, .. arguments, Run([.. arguments, "-E"], failure)]), "target.o", draft =>
            Run([.. arguments, "-c", "-o", draft], failure)
        );
    }

    public string Run(string[] arguments, string failure)
    {
        var result = Tool.TryRun(compiler, arguments, project.Folder)
            ?? throw new InputException(
                $"the compiler '{compiler}' was not found. Install gcc or clang (on Debian and Ubuntu: apt install build-essential), or set 'compiler' under [c]."
            );
        if (result.Succeeded)
            return result.Output;
        var lines = result
            .Errors.TrimEnd()
            .Split('\n')
            .Where(line => !line.StartsWith("collect2", StringComparison.Ordinal))
            .ToList();

        // Warnings may come first, and be many.
        var from =
            lines.Count > Tool.MostErrorLines
                ? Math.Max(0, lines.FindIndex(line => line.Contains("error", StringComparison.Ordinal)) - 2)
                : 0;
        throw new InputException(
            $"{compiler} {failure}:\n{string.Join('\n', lines.Skip(from).Take(Tool.MostErrorLines))}{Advice(result.Errors)}"
        );
    }

    static string Advice(string errors)
    {
        return Says("undefined reference") || Says("undefined symbol")
                ? "\nAdd the file that defines it to 'sources', or write a stand-in for it."
            : Says("cc1plus") && Says("exec") ? "\nInstall the C++ compiler (on Debian and Ubuntu: apt install g++)."
            : Says("fatal error") && (Says("No such file") || Says("file not found"))
                ? "\nAdd the header's folder to 'includes', or write a stand-in for it."
            : Says("null character")
                ? "\nA file seems to be saved as UTF-16, which compilers do not read. Save it as UTF-8."
            : "";

        bool Says(string words) => errors.Contains(words, StringComparison.Ordinal);
    }
}
