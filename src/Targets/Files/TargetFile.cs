namespace I2cConformance.Targets;

/// <summary>Reads a target file, and builds what it names.</summary>
internal static class TargetFile
{
    static readonly string[] TopKeys = ["role", "mode", "call_cost", "address", "behaviour", "cases"];

    /// <summary>The tables that name code. A design's glue is under [c] too.</summary>
    static readonly string[] Kinds = ["hdl", "c", "dotnet", "6502", "process"];

    static readonly OrderedDictionary<string, string[]> Tables = new()
    {
        ["c"] = ["sources", "includes", "defines", "flags", "library", "compiler"],
        ["dotnet"] = ["assembly", "type"],
        ["hdl"] = HdlTable.Keys,
        ["6502"] = FirmwareTable.Keys,
        ["process"] = ["command", "level"],
        ["bus"] = BusTable.Keys,
        ["model"] = ["assembly", "type"],
        ["supports"] = BenchSettings.SupportKeys,
        ["limits"] = [.. TimingParameter.All.Select(parameter => TomlTable.Plain(parameter.RuleId))],
        ["rules"] = PolicyTables.Keys,
        ["accept"] = PolicyTables.Keys,
    };

    public static Target Load(string path, Mode? mode)
    {
        if (
            NativeBuild.IsSource(path)
            || HdlSources.IsHdlFile(path)
            || Path.GetExtension(path) is ".dll" or ".so" or ".cs" or ".csproj" or ".py" or ".prg"
        )
            throw new InputException(
                $"{path}: this is code, not a target file. Name it in a .toml file, which 'i2c-conform init' can write."
            );
        var text = TextFile.Read(path);
        var file = TomlTable.Parse(text, path);
        var role = ReadRole(file);
        CheckKeys(file);
        var (paths, kind) = (new Paths(Path.GetDirectoryName(Path.GetFullPath(path))!), KindOf(file, path));
        var code = file.Table(kind)!;
        var firmware =
            kind == "6502"
                ? FirmwareTable.Read(
                    role == Role.Master ? code : throw code.Header.Error("6502 code can only be a master."),
                    paths
                )
                : null;
        var bench = BenchSettings.Read(file, role, mode, firmware?.Supports ?? new());
        var behaviour =
            role == Role.Slave
                ? ReadBehaviour(file, paths, bench.Supports)
                    .With(bench.Supports, bench.Supports.TenBit ? file.Required("address").Number(0, 0x3FF) : null)
                : null;
        Target target = kind switch
        {
            "6502" => new LocalTarget(path, bench, FirmwareMasters.Driver(firmware!)),
            "process" => new ProcessTarget(path, bench, ReadCommand(code, paths, role)),
            "dotnet" => new WorkerTarget(path, bench, new Payload.Managed(Assembly(code, paths), code["type"]?.Text)),
            "c" => new WorkerTarget(path, bench, Built(path, ReadProject(code, paths), native => native.Build())),
            _ => Design(path, bench, file, paths, role),
        };
        (target.Behaviour, target.Notes) = (behaviour, [.. BenchSettings.Notes(file, bench)]);
        (target.Kept, target.Fingerprint) = (new(() => KeptCases.Of(file, path, paths)), () =>
            Cache.Key(text, paths.Fingerprint)
        );
        return target;
    }

    /// <summary>What a file says of the rules and limits alone, for captures.</summary>
    public static (Policy Policy, Func<Limits, Limits> Change) LoadPolicy(string path)
    {
        var file = TomlTable.Parse(TextFile.Read(path), path);
        CheckKeys(file);
        BenchSettings.ReadLimits(file, Limits.Of(Mode.Standard));
        return (PolicyTables.Read(file), limits => BenchSettings.ReadLimits(file, limits));
    }

    static string KindOf(TomlTable file, string path) =>
        Kinds.Where(kind => file[kind] is not null).ToList() switch
        {
            [] => throw new InputException(
                $"{path}: the file names no code. Add one of the tables [c], [dotnet], [hdl], [6502] and [process]."
            ),
            [var only] => only,
            ["hdl", "c"] => "hdl",
            [.., var first, var second] => throw file[second]!.Error(
                $"a target has [{first}] or [{second}], not both."
            ),
        };

    static Role ReadRole(TomlTable file)
    {
        var role = file["role"]?.Choice("master", "slave") == 1 ? Role.Slave : Role.Master;
        return role == Role.Master && (file["address"] ?? file["behaviour"] ?? file["model"]) is { } stray
            ? throw stray.Error($"'{stray.Key}' is for a slave. Set role = \"slave\", or leave it out.")
            : role;
    }

    static Behaviour ReadBehaviour(TomlTable file, Paths paths, Capabilities supports)
    {
        var address =
            file["address"] is not { } given ? (int?)null
            : supports.TenBit ? 0x50
            : BenchSettings.Address(given) is > 0 and var number ? number
            : throw given.Error("0 is the general call, and no slave's own address.");
        var (named, model) = (file["behaviour"], file.Table("model"));
        if (model is not null && named is not null)
            throw named.Error("a slave has 'behaviour' or [model], not both.");
        var (name, assembly, type) = (
            named?.Text ?? "opaque",
            model is null ? null : Assembly(model, paths),
            model?["type"]?.Text
        );
        if (address is null && model is null && name.Split(',')[0].Trim().ToLowerInvariant() is "opaque" or "registers")
            throw file["role"]!.Error("a slave needs its 7-bit address, like address = 0x50.");
        try
        {
            return assembly is not null
                ? UserClasses.Model(new(assembly), type, address)
                : Behaviour.Named(
                    !supports.Write && name.Equals("opaque", StringComparison.OrdinalIgnoreCase)
                        ? "opaque,answers=read"
                        : name,
                    address
                );
        }
        catch (InputException error)
        {
            throw (model?.Header ?? named!).Error(error.Message);
        }
    }

    static string Assembly(TomlTable table, Paths paths) =>
        paths.File(
            table["assembly"]
                ?? throw table.Header.Error($"[{table.Header.Key}] needs assembly = \"path/to/Driver.dll\"."),
            " Build its project first."
        );

    static void CheckKeys(TomlTable file)
    {
        file.Allow([.. TopKeys, .. Tables.Keys], Home);
        foreach (var (name, keys) in Tables)
            file.Table(name)?.Allow(keys, Home);

        static string? Home(string key) =>
            TopKeys.Contains(key)
                ? "at the top of the file, before the first [table]"
                : Tables
                    .Where(table => table.Value.Contains(key))
                    .Select(table => $"under [{table.Key}]")
                    .FirstOrDefault();
    }

    static WorkerTarget Design(string path, Bench bench, TomlTable file, Paths paths, Role role)
    {
        var hdl = file.Table("hdl")!;
        var build = new HdlBuild(HdlTable.Sources(hdl, paths), HdlTable.Wiring(hdl, role));
        var glue = file.Table("c") is { } c
            ? c["library"] is { } library
                ? throw library.Error("a design's glue is built from 'sources'.")
                : ReadProject(c, paths)
            : role == Role.Slave
                ? new(paths.Folder, [], [], [], [])
                : throw hdl.Header.Error(
                    "a master needs glue that works its host side. Name it under [c], as sources = [\"glue.c\"]."
                );
        Payload.Native Build(bool isTraced) =>
            Built(path, glue, native => native.Build(build.Library(native, isTraced)));
        return new(path, bench, Build(isTraced: false)) { Traced = new(() => Build(isTraced: true)) };
    }

    static NativeProject ReadProject(TomlTable c, Paths paths)
    {
        if (c.Items("sources").Any() == c["library"] is not null)
            throw c.Header.Error("[c] needs either sources = [\"driver.c\"] or library = \"driver.so\".");
        ValueList<string> sources =
        [
            .. c.Items("sources")
                .Select(source =>
                    NativeBuild.IsSource(source.Text)
                        ? paths.File(source)
                        : throw source.Error(
                            $"'{Words.Excerpt(source.Text)}' is not a .c, .cc, .cpp or .cxx file. A header needs only its folder in 'includes', and an object or archive goes in 'flags'."
                        )
                )
                .Distinct(),
        ];
        return new(
            paths.Folder,
            sources,
            [.. c.Items("includes").Select(paths.Directory)],
            [.. c.Items("defines").Select(define => define.Word)],
            [.. c.Items("flags").Select(flag => flag.Word)]
        )
        {
            Library = c["library"] is { } library ? paths.File(library) : null,
            Compiler = c["compiler"] is { } compiler ? paths.Program(compiler) : null,
        };
    }

    static ChildCommand ReadCommand(TomlTable process, Paths paths, Role role)
    {
        var words = process.Items("command").ToList();
        var levels = role == Role.Master ? new[] { ChildLevel.Messages } : [ChildLevel.Bytes, ChildLevel.Edges];
        return words is [var program, .. var arguments]
            ? new(
                paths.Program(program),
                [.. arguments.Select(paths.Argument)],
                paths.Folder,
                levels[process["level"]?.Choice([.. levels.Select(level => $"{level}".ToLowerInvariant())]) ?? 0]
            )
            : throw process.Header.Error("[process] needs command = [\"python3\", \"master.py\"].");
    }

    static Payload.Native Built(string path, NativeProject project, Func<NativeBuild, Payload.Native> build)
    {
        try
        {
            return build(new(project));
        }
        catch (InputException error) when (!error.Message.StartsWith($"{path}:", StringComparison.Ordinal))
        {
            throw new InputException($"{path}: {error.Message}");
        }
    }
}
