using System.Security;

namespace I2cConformance.Cli;

/// <summary>Targets that work as they are. They are copies of the examples, which are built into the command.</summary>
internal static class Starters
{
    static readonly OrderedDictionary<string, Example> ExampleOfKind = new()
    {
        ["c"] = new("c-master", "standard.toml", ["bitbang.c", "bitbang.h", "glue.c"]),
        ["c-slave"] = new("c-slave", "pins.toml", ["pins.c"]),
        ["csharp"] = new("csharp-master", "target.toml", ["BitBang.cs"]),
        ["verilog"] = new("verilog-master", "target.toml", ["i2c_master.v", "glue.c"]),
        ["verilog-slave"] = new("verilog-slave", "target.toml", ["i2c_slave.v"]),
        ["vhdl"] = new("vhdl-master", "target.toml", ["i2c_master.vhd", "glue.c"]),
        ["6502"] = new("c64", "target.toml", ["i2c.asm"]),
        ["arduino"] = new("arduino", "target.toml", ["PinWire.h", "PinWire.cpp", "glue.cpp"]),
        ["python"] = new("python-master", "target.toml", ["master.py"]),
        ["python-slave"] = new("python-slave", "target.toml", ["slave.py"]),
    };

    public static IEnumerable<string> Kinds => ExampleOfKind.Keys;

    /// <param name="word">The kind, as the user typed it.</param>
    /// <exception cref="InputException">There is no such kind.</exception>
    public static Starter Of(string word)
    {
        var kind = ParseKind(word);
        var example = ExampleOfKind[kind];
        var targetFile = new StarterFile(Starter.TargetFileName, example.Read(example.TargetFile));
        var sources = example.Sources.Select(name => new StarterFile(name, example.Read(name)));
        if (kind != "csharp")
            return new([targetFile, .. sources], ToDo: []);
        var project = new StarterFile("CSharpMaster.csproj", CSharpProject());
        return new([targetFile, .. sources, project], ToDo: ["Build it with 'dotnet build'."]);
    }

    /// <summary>The role that a kind gives to the user's own design, or null if it does not say.</summary>
    /// <exception cref="InputException">It is not a kind of HDL target.</exception>
    public static Role? RoleOfDesign(string word) =>
        ParseKind(word) switch
        {
            "verilog-slave" => Role.Slave,
            "verilog" or "vhdl" => word.EndsWith("-master", StringComparison.OrdinalIgnoreCase) ? Role.Master : null,
            _ => throw new InputException(
                $"'init {word}' takes no file. Only a design's ports can be read, as in 'init verilog core.v'."
            ),
        };

    static string ParseKind(string word)
    {
        var kind = WithoutAlias(word.ToLowerInvariant().Replace("-master", "", StringComparison.Ordinal));
        if (ExampleOfKind.ContainsKey(kind))
            return kind;
        var suggestion = Spelling.Suggestion(word, Kinds);
        throw new InputException(
            $"There is no kind '{Words.Excerpt(word)}'.{suggestion} The kinds are {string.Join(", ", Kinds)}."
        );
    }

    static string WithoutAlias(string kind) =>
        kind switch
        {
            "hdl" or "systemverilog" => "verilog",
            "hdl-slave" or "vhdl-slave" => "verilog-slave",
            "c#" or "dotnet" => "csharp",
            "process" => "python",
            _ => kind,
        };

    /// <summary>It refers to the command's own assemblies, so it builds with no package to restore.</summary>
    static string CSharpProject() =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <!-- One place for every configuration, so that target.toml can name it. -->
                <OutputPath>bin</OutputPath>
                <AppendTargetFrameworkToOutputPath>false</AppendTargetFrameworkToOutputPath>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{SecurityElement.Escape(typeof(Time).Assembly.Location)}" />
                <Reference Include="{SecurityElement.Escape(typeof(Pins).Assembly.Location)}" />
              </ItemGroup>
            </Project>

            """;

    /// <summary>A folder under examples/, with the files of it that make one target.</summary>
    sealed record Example(string Folder, string TargetFile, string[] Sources)
    {
        public string Read(string name)
        {
            var resource = typeof(Starters).Assembly.GetManifestResourceStream($"{Folder}/{name}")!;
            using var reader = new StreamReader(resource);
            return reader.ReadToEnd();
        }
    }
}
