namespace I2cConformance.Targets;

/// <summary>Reads a target file, and builds what it names.</summary>
internal static class TargetFile
{
    static readonly string[] TopKeys = ["role", "mode", "call_cost", "address", "behaviour"];

    static readonly OrderedDictionary<string, string[]> Tables = new()
    {
        ["c"] = ["sources", "includes", "defines", "flags", "library", "compiler"],
        ["dotnet"] = ["assembly", "type"],
        ["model"] = ["assembly", "type"],
        ["supports"] = BenchSettings.SupportKeys,
        ["limits"] = [.. TimingParameter.All.Select(parameter => TomlTable.Plain(parameter.RuleId))],
    };

    public static Target Load(string path, Mode? mode)
    {
        if (NativeBuild.IsSource(path) || Path.GetExtension(path) is ".dll" or ".so" or ".cs" or ".csproj")
            throw new InputException($"{path}: this is code, not a target file. Name it in a .toml file, under [c] as sources = [\"driver.c\"] or under [dotnet] as assembly = \"Driver.dll\".");
        var file = TomlTable.Parse(TextFile.Read(path), path);
        var role = ReadRole(file);
        CheckKeys(file);
        var bench = BenchSettings.Read(file, role, mode);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var behaviour = role == Role.Slave ? ReadBehaviour(file, folder, bench.Supports) : null;
        Payload payload = (file.Table("c"), file.Table("dotnet")) switch
        {
            ({ } c, null) => Build(ReadProject(c, folder), path),
            (null, { } dotnet) => new Payload.Managed(Assembly(dotnet, folder), dotnet["type"]?.Text),
            (null, null) => throw new InputException($"{path}: the file names no code. Add a [c] table with 'sources', or a [dotnet] table with 'assembly'."),
            (_, { } second) => throw second.Header.Error("a target has [c] or [dotnet], not both."),
        };
        return new WorkerTarget(path, bench, payload) { Behaviour = behaviour, Notes = [.. BenchSettings.Notes(file, bench)] };
    }

    static Role ReadRole(TomlTable file)
    {
        var role = file["role"]?.Text.ToLowerInvariant() switch { null or "master" => Role.Master, "slave" => Role.Slave, _ => throw file["role"]!.Expected("\"master\" or \"slave\"") };
        if (file["hdl"] is { } hdl)
            throw hdl.Error("this release tests C, C++ and C# code only.");
        return role == Role.Master && (file["address"] ?? file["behaviour"] ?? file["model"]) is { } stray ? throw stray.Error($"'{stray.Key}' is for a slave. Set role = \"slave\", or leave it out.") : role;
    }

    static Behaviour ReadBehaviour(TomlTable file, string folder, Capabilities supports)
    {
        var address = file["address"] is not { } given ? (int?)null : BenchSettings.Address(given) is > 0 and var number ? number : throw given.Error("0 is the general call, and no slave's own address.");
        var (named, model) = (file["behaviour"], file.Table("model"));
        if (model is not null && named is not null)
            throw named.Error("a slave has 'behaviour' or [model], not both.");
        var (name, assembly, type) = (named?.Text ?? "opaque", model is null ? null : Assembly(model, folder), model?["type"]?.Text);
        if (address is null && model is null && name.Split(',')[0].Trim().ToLowerInvariant() is "opaque" or "registers")
            throw file["role"]!.Error("a slave needs its 7-bit address, like address = 0x50.");
        try
        {
            return assembly is not null ? UserClasses.Model(new(assembly), type, address)
                : Behaviour.Named(!supports.Write && name.Equals("opaque", StringComparison.OrdinalIgnoreCase) ? "opaque,answers=read" : name, address);
        }
        catch (InputException error)
        {
            throw (model?.Header ?? named!).Error(error.Message);
        }
    }

    static string Assembly(TomlTable table, string folder) =>
        Existing(table["assembly"] ?? throw table.Header.Error($"[{table.Header.Key}] needs assembly = \"path/to/Driver.dll\"."), folder, " Build its project first.");

    static void CheckKeys(TomlTable file)
    {
        file.Allow([.. TopKeys, .. Tables.Keys], Home);
        foreach (var (name, keys) in Tables)
            file.Table(name)?.Allow(keys, Home);

        static string? Home(string key) =>
            TopKeys.Contains(key) ? "at the top of the file, before the first [table]"
            : Tables.Where(table => table.Value.Contains(key)).Select(table => $"under [{table.Key}]").FirstOrDefault();
    }

    static NativeProject ReadProject(TomlTable c, string folder)
    {
        IEnumerable<TomlEntry> Items(string key) => c[key]?.Items ?? [];
        if (Items("sources").Any() == c["library"] is not null)
            throw c.Header.Error("[c] needs either sources = [\"driver.c\"] or library = \"driver.so\".");
        ValueList<string> sources =
        [
            .. Items("sources").Select(source => NativeBuild.IsSource(source.Text)
                ? Existing(source, folder)
                : throw source.Error($"'{Words.Excerpt(source.Text)}' is not a .c, .cc, .cpp or .cxx file. A header needs only its folder in 'includes', and an object or archive goes in 'flags'.")).Distinct(),
        ];
        ValueList<string> includes =
        [
            .. Items("includes").Select(include => Resolve(include, folder) is var path && Directory.Exists(path) ? path : throw include.Error($"there is no folder {path}.")),
        ];
        return new(folder, sources, includes, [.. Items("defines").Select(Word)], [.. Items("flags").Select(Word)])
        {
            Library = c["library"] is { } library ? Existing(library, folder) : null,
            Compiler = c["compiler"] is not { } compiler ? null : compiler.Text.Contains('/') ? Existing(compiler, folder) : Word(compiler),
        };

        static string Word(TomlEntry entry) => entry.Text.Trim() is "" ? throw entry.Error($"'{entry.Key}' has an empty item.") : entry.Text;
    }

    static Payload.Native Build(NativeProject project, string path)
    {
        try
        {
            return NativeBuild.Of(project);
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}");
        }
    }

    static string Resolve(TomlEntry entry, string folder) =>
        entry.Text.Any(char.IsControl) ? throw entry.Error("in a path, write / in place of \\.") : Path.GetFullPath(entry.Text.Replace('\\', '/'), folder);

    static string Existing(TomlEntry entry, string folder, string advice = " Paths are relative to the target file.") =>
        Resolve(entry, folder) is var path && File.Exists(path) ? path : throw entry.Error($"there is no file {path}.{advice}");
}
