using System.Security;

namespace I2cConformance.Cli;

/// <summary>The files of a new target, and what is left for its user to do.</summary>
internal sealed record Starter(ValueList<(string Name, string Text)> Files, ValueList<string> Steps);

/// <summary>Targets that work as they are. They are the examples, which are built into the command.</summary>
internal static class Starters
{
    /// <summary>The first file of each is its target file.</summary>
    static readonly OrderedDictionary<string, (string Example, string[] Files)> Examples = new()
    {
        ["c"] = ("c-master", ["standard.toml", "bitbang.c", "bitbang.h", "glue.c"]),
        ["c-slave"] = ("c-slave", ["pins.toml", "pins.c"]),
        ["csharp"] = ("csharp-master", ["target.toml", "BitBang.cs"]),
        ["verilog"] = ("verilog-master", ["target.toml", "i2c_master.v", "glue.c"]),
        ["verilog-slave"] = ("verilog-slave", ["target.toml", "i2c_slave.v"]),
        ["vhdl"] = ("vhdl-master", ["target.toml", "i2c_master.vhd", "glue.c"]),
        ["6502"] = ("c64", ["target.toml", "i2c.asm"]),
        ["arduino"] = ("arduino", ["target.toml", "PinWire.h", "PinWire.cpp", "glue.cpp"]),
        ["python"] = ("python-master", ["target.toml", "master.py"]),
        ["python-slave"] = ("python-slave", ["target.toml", "slave.py"]),
    };

    public static IEnumerable<string> Kinds => Examples.Keys;

    public static Starter Of(string named)
    {
        var kind = KindOf(named);
        var (example, names) = Examples[kind];
        ValueList<(string, string)> files =
        [
            .. names.Select((name, index) => (index == 0 ? InitCommand.TargetName : name, Text($"{example}/{name}"))),
        ];
        return kind == "csharp"
            ? new([.. files, ("CSharpMaster.csproj", Project())], ["Build it with 'dotnet build'."])
            : new(files, []);
    }

    /// <summary>Null if the kind does not say.</summary>
    public static Role? RoleOfDesign(string named) =>
        KindOf(named) switch
        {
            "verilog-slave" => Role.Slave,
            "verilog" or "vhdl" => named.EndsWith("-master", StringComparison.OrdinalIgnoreCase) ? Role.Master : null,
            _ => throw new InputException(
                $"'init {named}' takes no file. Only a design's ports can be read, as in 'init verilog core.v'."
            ),
        };

    static string KindOf(string named) =>
        named.ToLowerInvariant().Replace("-master", "", StringComparison.Ordinal) switch
        {
            "hdl" or "systemverilog" => "verilog",
            "hdl-slave" or "vhdl-slave" => "verilog-slave",
            "c#" or "dotnet" => "csharp",
            "process" => "python",
            var kind => Examples.ContainsKey(kind)
                ? kind
                : throw new InputException(
                    $"There is no kind '{Words.Excerpt(named)}'.{Spelling.Suggestion(named, Kinds)} The kinds are {string.Join(", ", Kinds)}."
                ),
        };

    static string Text(string resource)
    {
        using var reader = new StreamReader(typeof(Starters).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }

    static string Project() =>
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
}
