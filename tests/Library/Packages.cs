namespace I2cConformance.Tests;

/// <summary>The packages of the build under test, and ways to use packages from far outside the checkout.</summary>
internal static class Packages
{
    const string CSharpProgram = """
        using Expecto.CSharp;
        using I2cConformance.Targets;
        using I2cConformance.Testing;

        var tests = args.Select(path => TargetLoader.Load(path).ToTests(new() { Cases = 200 }));
        return Runner.RunTestsWithCLIArgs([], ["--no-spinner"], Runner.TestList("all", tests));
        """;

    static readonly Lazy<string> PackedOnce = new(Pack);

    /// <summary>The folder that holds them. Its command is the portable one, which needs no compiling.</summary>
    public static string Feed => PackedOnce.Value;

    /// <summary>Runs a program, requires it to succeed, and gives its output.</summary>
    public static string Succeeds(Scratch scratch, string program, params string[] arguments)
    {
        var ran = scratch.Run(program, arguments);
        Equal(ran.Code, 0, ran.Output + ran.Errors);
        return ran.Output;
    }

    /// <summary>Installs the command into a scratch folder, and gives its path.</summary>
    public static string InstallCommand(Scratch scratch, string feed)
    {
        Succeeds(scratch, "dotnet", "tool", "install", "i2c-conform", "--tool-path", "the tool", "--source", feed);
        return scratch["the tool/i2c-conform"];
    }

    /// <summary>Builds a C# program on the Expecto package, and requires these target files to pass in it.</summary>
    public static void PassInCSharpProgram(Scratch scratch, string feed, params string[] targetFiles)
    {
        var version = typeof(Time).Assembly.GetName().Version!.ToString(fieldCount: 3);
        var project = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <RestorePackagesPath>../packages</RestorePackagesPath>
                <RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="I2cConformance.Expecto" Version="{version}" />
              </ItemGroup>
            </Project>
            """;
        scratch.Write("app/app.csproj", project);
        scratch.Write("app/Program.cs", CSharpProgram);
        Contains(Succeeds(scratch, "dotnet", ["run", "--project", "app", "--", .. targetFiles]), "Success!");
    }

    static string Pack()
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        string[] pack = ["pack", Scratch.InRepository("Conformance.sln"), "--no-build", "-c", configuration];
        string[] portableOnly = ["-p:RuntimeIdentifiers=", "-p:PublishReadyToRun=false"];
        Succeeds(scratch, "dotnet", [.. pack, .. portableOnly, "-o", scratch["feed"]]);
        return scratch["feed"];
    }
}
