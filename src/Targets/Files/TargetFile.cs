namespace I2cConformance.Targets;

/// <summary>Reads a target file, and builds the code that it names. Each table has a reader of its own.</summary>
internal static class TargetFile
{
    /// <summary>The tables that name a target's code.</summary>
    static readonly string[] CodeTables = ["hdl", "c", "dotnet", "6502", "process"];

    static readonly string[] SlaveKeys = ["address", "behaviour", "model"];

    /// <summary>The target that a file describes, ready to run.</summary>
    /// <param name="path">The file.</param>
    /// <param name="mode">Overrides the file's own speed mode.</param>
    /// <exception cref="InputException">The file is wrong, or its code does not build.</exception>
    public static Target Load(string path, Mode? mode)
    {
        RefuseCodeFile(path);
        var text = TextFile.Read(path);
        var file = TomlReader.Read(text, path);
        var role = ReadRole(file);
        TargetFileKeys.Check(file);

        var paths = new PathResolver(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var kind = KindOfCode(file, path);
        var code = file.Table(kind)!;

        // Firmware is read before the bench, because its routines decide what it supports by default.
        var firmware = kind == "6502" ? FirmwareTable.Read(code, paths, role) : null;
        var bench = BenchSettings.Read(file, role, mode, firmware?.Supports ?? new());
        var behaviour = role == Role.Slave ? BehaviourSettings.Read(file, paths, bench.Supports) : null;

        Target target = kind switch
        {
            "6502" => new InProcessTarget(path, bench, firmware!.Driver()),
            "process" => new ProcessTarget(path, bench, ProcessTable.Read(code, paths, role)),
            "dotnet" => new WorkerTarget(path, bench, ClassTable.Read(code, paths)),
            "c" => BuildC(path, bench, CTable.Read(code, paths)),
            _ => BuildHdl(path, bench, file, paths, role),
        };
        target.Behaviour = behaviour;
        target.Notes = [.. BenchSettings.Notes(file, bench)];
        target.SavedCasesSource = new(() => KeptCases.Load(file, path, paths));
        target.Fingerprint = () => BuildCache.Key(text, paths.Fingerprint());
        return target;
    }

    /// <summary>What a file says of the rules and the limits alone, which is all that applies to a capture.</summary>
    public static (Policy Policy, Func<Limits, Limits> Change) LoadPolicy(string path)
    {
        var file = TomlReader.Read(TextFile.Read(path), path);
        TargetFileKeys.Check(file);

        // The limits depend on each capture's mode. Reading them once now reports a mistake before any capture is read.
        LimitsTable.Apply(file, Limits.Of(Mode.Standard));
        return (PolicyTables.Read(file), limits => LimitsTable.Apply(file, limits));
    }

    static void RefuseCodeFile(string path)
    {
        var isOtherCode = Path.GetExtension(path) is ".dll" or ".so" or ".cs" or ".csproj" or ".py" or ".prg";
        if (NativeBuild.IsSource(path) || HdlSources.IsHdlFile(path) || isOtherCode)
        {
            throw new InputException(
                $"{path}: this is code, not a target file. Name it in a .toml file, which 'i2c-conform init' can write."
            );
        }
    }

    static Role ReadRole(TomlTable file)
    {
        var role = file["role"]?.Choice(("master", Role.Master), ("slave", Role.Slave)) ?? Role.Master;
        if (role == Role.Master && file.FirstOf(SlaveKeys) is { } stray)
            throw stray.Error($"'{stray.Key}' is for a slave. Set role = \"slave\", or leave it out.");
        return role;
    }

    /// <summary>The name of the table that holds the code. Beside <c>[hdl]</c>, <c>[c]</c> is only its glue.</summary>
    static string KindOfCode(TomlTable file, string path) =>
        Array.FindAll(CodeTables, file.Has) switch
        {
            [] => throw new InputException(
                $"{path}: the file names no code. Add one of the tables [c], [dotnet], [hdl], [6502] and [process]."
            ),
            [var only] => only,
            ["hdl", "c"] => "hdl",
            [.., var one, var other] => throw file[other]!.Error($"a target has [{one}] or [{other}], not both."),
        };

    static WorkerTarget BuildC(string path, Bench bench, NativeProject project)
    {
        var library = NamingFileInErrors(path, () => new NativeBuild(project).Build());
        return new(path, bench, library);
    }

    static WorkerTarget BuildHdl(string path, Bench bench, TomlTable file, PathResolver paths, Role role)
    {
        var hdl = file.Table("hdl")!;
        var design = new HdlBuild(HdlTable.ReadSources(hdl, paths), HdlWiringTable.Read(hdl, role));
        var glue = CTable.ReadGlue(file.Table("c"), hdl, paths, role);
        var library = NamingFileInErrors(path, () => BuildWithGlue(design, glue, isTraced: false));
        return new(path, bench, library)
        {
            TracedBuild = new(() => NamingFileInErrors(path, () => BuildWithGlue(design, glue, isTraced: true))),
        };
    }

    static TargetCode.Native BuildWithGlue(HdlBuild design, NativeProject glue, bool isTraced)
    {
        var native = new NativeBuild(glue);
        var designLibrary = design.BuildLibrary(native, isTraced);
        return native.Build(designLibrary);
    }

    /// <summary>Puts the target file's name before any error of a build that does not already have it.</summary>
    static TargetCode.Native NamingFileInErrors(string path, Func<TargetCode.Native> build)
    {
        try
        {
            return build();
        }
        catch (InputException error) when (!error.Message.StartsWith($"{path}:", StringComparison.Ordinal))
        {
            throw new InputException($"{path}: {error.Message}");
        }
    }
}
