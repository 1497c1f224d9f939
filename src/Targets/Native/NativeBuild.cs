namespace I2cConformance.Targets;

/// <summary>The <c>[c]</c> table of a target file. Every path is absolute.</summary>
internal sealed record NativeProject(string Folder, ValueList<string> Sources, ValueList<string> Includes, ValueList<string> Defines, ValueList<string> Flags)
{
    /// <summary>A shared library to use in place of sources.</summary>
    public string? Library { get; init; }

    public string? Compiler { get; init; }
}

/// <summary>Compiles a C or C++ target into a shared library. What the preprocessor gives decides whether the cache has it.</summary>
internal sealed class NativeBuild
{
    const int MostErrorLines = 40;

    static readonly string[] CppExtensions = [".cc", ".cpp", ".cxx", ".c++"];
    static readonly string[] Wrapped = ["exit", "abort", "__assert_fail", "__stack_chk_fail"];

    // Low optimisation keeps the empty loops and wrap-arounds that firmware relies on, and keeps lines findable.
    static readonly string[] CodeFlags = ["-Og", "-g", "-fPIC", "-fwrapv", "-fno-strict-aliasing", "-fstack-protector-strong", "-ffunction-sections", "-fdata-sections"];

    readonly NativeProject project;
    readonly string compiler, version, headerFolder;

    NativeBuild(NativeProject project)
    {
        this.project = project;
        compiler = project.Compiler ?? "cc";
        version = Run(["--version"], "does not run");
        headerFolder = Path.GetDirectoryName(Unpack("i2c_conform.h"))!;
    }

    public static bool IsSource(string path) => IsCpp(path) || Path.GetExtension(path).Equals(".c", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">There is no compiler, or it refuses the code.</exception>
    public static Payload.Native Of(NativeProject project)
    {
        if (!OperatingSystem.IsLinux())
            throw new InputException("C and C++ targets run only on Linux. Use WSL or a container.");
        var build = new NativeBuild(project);
        var host = build.Host();
        return new(host, project.Library ?? build.Link(host));
    }

    static bool IsCpp(string path) => CppExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    static string Unpack(string name)
    {
        using var reader = new StreamReader(typeof(NativeBuild).Assembly.GetManifestResourceStream(name)!);
        return Cache.Text(name, reader.ReadToEnd());
    }

    string Host()
    {
        string[] arguments = ["-O2", "-shared", "-fPIC", "-pthread", "-Wl,-soname,libi2c_conform.so", "-I", headerFolder, "-x", "c", Unpack("host.c"), "-ldl"];
        return Cache.Entry(Cache.Key([version, .. arguments]), "libi2c_conform.so", draft => Run([.. arguments, "-o", draft], "cannot build a shared library for this machine"));
    }

    // Only the target_ functions are exported, so code that they never reach is dropped, along with all it lacks.
    string Link(string host)
    {
        var exports = Cache.Text("exports.map", "{ global: target_*; local: *; };\n");
        string[] arguments =
        [
            "-shared", .. project.Sources.Select(Compile), host, "-Wl,--gc-sections,--no-undefined", "-Xlinker", $"--version-script={exports}",
            .. Wrapped.Select(name => $"-Wl,--wrap={name}"), .. project.Flags, .. project.Sources.Any(IsCpp) ? ["-lstdc++"] : Array.Empty<string>(), "-lm",
        ];

        // The content of archives and objects that the flags bring in is not part of the key.
        var linksMore = project.Flags.Any(flag => flag.StartsWith("-L", StringComparison.Ordinal) || File.Exists(Path.Combine(project.Folder, flag)));
        return Cache.Entry(Cache.Key([version, project.Folder, .. arguments]), "target.so", draft => Run([.. arguments, "-o", draft], "cannot link the target"), afresh: linksMore);
    }

    string Compile(string source)
    {
        var isCpp = IsCpp(source);
        string[] arguments =
        [
            .. CodeFlags,
            .. project.Includes.Append(project.Folder).Concat(project.Sources.Select(path => Path.GetDirectoryName(path)!)).Prepend(headerFolder).Distinct().Select(folder => $"-I{folder}"),
            .. project.Defines.Select(define => $"-D{define}"),
            .. project.Flags.Where(flag => !flag.StartsWith("-std=", StringComparison.Ordinal) || flag.Contains("++", StringComparison.Ordinal) == isCpp),
            "-x", isCpp ? "c++" : "c", source,
        ];
        var failure = $"cannot compile {Path.GetFileName(source)}";
        return Cache.Entry(Cache.Key([version, .. arguments, Run([.. arguments, "-E"], failure)]), "target.o", draft => Run([.. arguments, "-c", "-o", draft], failure));
    }

    string Run(string[] arguments, string failure)
    {
        var result = Tool.TryRun(compiler, arguments, project.Folder) ?? throw new InputException(
            $"the compiler '{compiler}' was not found. Install gcc or clang (on Debian and Ubuntu: apt install build-essential), or set 'compiler' under [c].");
        if (result.Succeeded)
            return result.Output;
        var lines = result.Errors.TrimEnd().Split('\n').Where(line => !line.StartsWith("collect2", StringComparison.Ordinal)).ToList();

        // Warnings may come first, and be many.
        var from = lines.Count > MostErrorLines ? Math.Max(0, lines.FindIndex(line => line.Contains("error", StringComparison.Ordinal)) - 2) : 0;
        throw new InputException($"{compiler} {failure}:\n{string.Join('\n', lines.Skip(from).Take(MostErrorLines))}{Advice(result.Errors)}");
    }

    static string Advice(string errors)
    {
        return Says("undefined reference") || Says("undefined symbol") ? "\nAdd the file that defines it to 'sources', or write a stand-in for it."
            : Says("cc1plus") && Says("exec") ? "\nInstall the C++ compiler (on Debian and Ubuntu: apt install g++)."
            : Says("fatal error") && (Says("No such file") || Says("file not found")) ? "\nAdd the header's folder to 'includes', or write a stand-in for it."
            : Says("null character") ? "\nA file seems to be saved as UTF-16, which compilers do not read. Save it as UTF-8."
            : "";

        bool Says(string words) => errors.Contains(words, StringComparison.Ordinal);
    }
}
